import { type CharacterReader, Read } from "./character-reader.js";
import type { MultiByteTable } from "./multi-byte.js";

const ESCAPE = 0x1b;

/** A character set, by the two bytes after the escape that selects it. */
const enum Charset {
  Ascii = 0x2842,
  Roman = 0x284a,
  Katakana = 0x2849,
  Kanji1978 = 0x2440,
  Kanji = 0x2442,
}

const CHARSETS = [Charset.Ascii, Charset.Roman, Charset.Katakana, Charset.Kanji1978, Charset.Kanji];

/** RFC 1468. Its kanji are those of EUC-JP, without the high bits. */
export class Iso2022JpReader implements CharacterReader {
  readonly extendsAscii = false;
  width = 1;
  private charset: Charset = Charset.Ascii;

  constructor(private readonly eucJp: MultiByteTable) {}

  read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    this.width = 1;
    if (byte === ESCAPE) return this.shift(bytes, at);
    if (byte >= 0x80) return Read.Invalid;
    if (this.charset === Charset.Ascii) return byte;
    if (this.charset === Charset.Roman) return byte === 0x5c ? 0xa5 : byte === 0x7e ? 0x203e : byte;
    if (byte <= 0x20) return Read.Invalid;
    if (this.charset === Charset.Katakana) return byte < 0x60 ? 0xff61 + byte - 0x21 : Read.Invalid;
    if (at + 2 > bytes.length) return Read.Cut;
    this.width = 2;
    return bytes[at + 1] < 0x80 ? this.eucJp.short((byte << 8) | bytes[at + 1] | 0x8080) : Read.Invalid;
  }

  private shift(bytes: Uint8Array, at: number): Read {
    if (at + 3 > bytes.length) return Read.Cut;
    this.width = 3;
    const charset = (bytes[at + 1] << 8) | bytes[at + 2];
    if (!CHARSETS.includes(charset)) return Read.Invalid;
    this.charset = charset;
    return Read.Shift;
  }
}
