import { codePointAt, utf8Length } from "../base/utf8.js";
import { canonicalEncoding } from "../encodings/labels.js";
import { singleByteTable } from "../encodings/single-byte.js";

/**
 * A `Uint8Array` over an `ArrayBuffer`, as `Response` and `crypto.subtle` want it.
 * It is not spelt `Uint8Array<ArrayBuffer>`, which TypeScript before 5.7 cannot read.
 */
export type Bytes = ReturnType<Uint8Array["slice"]>;

export interface OutputEncoding {
  /** For the declaration. */
  readonly name: string;
  /** Null for an encoding of all Unicode. */
  readonly lacks: ((codePoint: number) => boolean) | null;
  /** Makes new bytes of whole characters, none of which it lacks. */
  encode(utf8: Uint8Array): Bytes;
}

export const UTF8: OutputEncoding = { name: "UTF-8", lacks: null, encode: (utf8) => new Uint8Array(utf8) };

/** `put` writes one character, of at most `width` bytes for each byte of UTF-8, and returns where it ends. */
function transcoder(width: number, put: (view: DataView, pos: number, code: number) => number) {
  return (utf8: Uint8Array): Bytes => {
    const view = new DataView(new ArrayBuffer(utf8.length * width));
    let pos = 0;
    for (let at = 0; at < utf8.length; ) {
      const code = codePointAt(utf8, at);
      pos = put(view, pos, code);
      at += utf8Length(code);
    }
    return new Uint8Array(pos === view.byteLength ? view.buffer : view.buffer.slice(0, pos));
  };
}

function utf16(name: string, littleEndian: boolean): OutputEncoding {
  const encode = transcoder(2, (view, pos, code) => {
    view.setUint16(pos, code > 0xffff ? 0xd7c0 + (code >> 10) : code, littleEndian);
    if (code <= 0xffff) return pos + 2;
    view.setUint16(pos + 2, 0xdc00 | (code & 0x3ff), littleEndian);
    return pos + 4;
  });
  return { name, lacks: null, encode };
}

function utf32(name: string, littleEndian: boolean): OutputEncoding {
  const encode = transcoder(4, (view, pos, code) => {
    view.setUint32(pos, code, littleEndian);
    return pos + 4;
  });
  return { name, lacks: null, encode };
}

function singleByte(name: string, table: Int32Array): OutputEncoding {
  const bytes = new Map(Array.from(table, (code, byte) => [code, byte]));
  const encode = transcoder(1, (view, pos, code) => {
    view.setUint8(pos, code < 0x80 ? code : (bytes.get(code) as number));
    return pos + 1;
  });
  return { name, lacks: (code) => !bytes.has(code), encode };
}

const singleByteEncodings = new Map<string, OutputEncoding | undefined>();

/** Undefined for an encoding that we cannot write. Where the label names no byte order, it is little-endian. */
export function outputEncoding(label: string): OutputEncoding | undefined {
  const name = canonicalEncoding(label);
  if (name === undefined) return undefined;
  if (name === "UTF-8") return UTF8;
  if (name.startsWith("UTF-")) return (name.startsWith("UTF-16") ? utf16 : utf32)(name, !name.endsWith("BE"));
  if (!singleByteEncodings.has(name)) {
    const table = singleByteTable(name);
    singleByteEncodings.set(name, table && singleByte(name, table));
  }
  return singleByteEncodings.get(name);
}
