import { writeUtf8 } from "../base/utf8.js";
import { FAULT_BYTE, joinBytes, NO_BYTES } from "./bytes.js";
import { type CharacterReader, Read } from "./character-reader.js";
import { Iso2022JpReader } from "./iso-2022-jp.js";
import { MultiByteReader, multiByteTable } from "./multi-byte.js";
import { singleByteTable } from "./single-byte.js";
import { Utf16Reader, Utf32Reader } from "./unicode.js";

const BLOCK_BYTES = 65_536;

/** The UTF-8 of one block. No byte of input gives more than three, and the last character may reach beyond the block. */
let block: Uint8Array | undefined;

function readerOf(encoding: string): CharacterReader | undefined {
  if (encoding.startsWith("UTF-16")) return new Utf16Reader(encoding.endsWith("LE"));
  if (encoding.startsWith("UTF-32")) return new Utf32Reader(encoding.endsWith("LE"));
  const codePoints = singleByteTable(encoding);
  if (codePoints) return { extendsAscii: true, width: 1, read: (bytes, at) => codePoints[bytes[at]] };
  const hasShifts = encoding === "ISO-2022-JP";
  const table = multiByteTable(hasShifts ? "EUC-JP" : encoding);
  return table && (hasShifts ? new Iso2022JpReader(table) : new MultiByteReader(table));
}

/** Turns one encoding, in chunks cut anywhere, into UTF-8. The output ends in `FAULT_BYTE` at the first fault. */
export class Transcoder {
  /** What that fault is. */
  fault: string | null = null;
  /** The start of a character that the last chunk cut. */
  private rest = NO_BYTES;
  private pos = 0;
  /** Why the last block ended early, if it did. */
  private stop: Read | null = null;

  private constructor(
    private readonly encoding: string,
    private readonly reader: CharacterReader,
  ) {}

  /** `encoding` is a canonical name. Undefined where the platform lacks it. */
  static from(encoding: string): Transcoder | undefined {
    const reader = readerOf(encoding);
    return reader && new Transcoder(encoding, reader);
  }

  decode(chunk: Uint8Array, final: boolean): Uint8Array {
    const bytes = joinBytes([this.rest, chunk]);
    const parts: Uint8Array[] = [];
    this.pos = 0;
    this.stop = null;
    while (this.pos < bytes.length && this.stop === null) parts.push(this.decodeBlock(bytes));
    this.rest = NO_BYTES;
    if (this.stop === Read.Invalid) this.fault = this.describe(bytes.subarray(this.pos, this.pos + this.reader.width));
    else if (this.stop === Read.Cut) {
      if (final) this.fault = `The input ends inside a character of ${this.encoding}; it looks truncated`;
      else this.rest = new Uint8Array(bytes.subarray(this.pos));
    }
    if (this.fault !== null) parts.push(Uint8Array.of(FAULT_BYTE));
    return joinBytes(parts);
  }

  private decodeBlock(bytes: Uint8Array): Uint8Array {
    block ??= new Uint8Array(BLOCK_BYTES * 3 + 4);
    const output = block;
    const { reader } = this;
    const asciiBelow = reader.extendsAscii ? 0x80 : 0;
    const end = Math.min(bytes.length, this.pos + BLOCK_BYTES);
    let { pos } = this;
    let length = 0;
    while (pos < end) {
      if (bytes[pos] < asciiBelow) {
        output[length++] = bytes[pos++];
        continue;
      }
      const code = reader.read(bytes, pos);
      if (code >= 0) length = writeUtf8(output, length, code);
      else if (code !== Read.Shift) {
        this.stop = code;
        break;
      }
      pos += reader.width;
    }
    this.pos = pos;
    return output.slice(0, length);
  }

  private describe(sequence: Uint8Array): string {
    const hex = Array.from(sequence, (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(" ");
    const subject = sequence.length === 1 ? `The byte ${hex} is` : `The bytes ${hex} are`;
    return `${subject} not valid ${this.encoding} here; if the input is in another encoding, name it with the encoding option`;
  }
}
