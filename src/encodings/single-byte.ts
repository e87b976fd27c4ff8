import { canonicalEncoding } from "./labels.js";
import { isPrivateUse, platformLookup } from "./platform.js";

const SINGLE_BYTE = /^(?:US-ASCII|ISO-8859-|windows-|KOI8-|IBM866|macintosh|x-mac-)/;

const tables = new Map<string, Int32Array | undefined>();

/** What the bytes from 0x80 up stand for. */
function upperHalfOf(encoding: string): ((byte: number) => number) | undefined {
  if (encoding === "US-ASCII") return () => -1;
  if (encoding === "ISO-8859-1") return (byte) => byte;
  const lookUp = platformLookup(encoding);
  if (lookUp === undefined) return undefined;
  const isIso = encoding.startsWith("ISO-");
  return (byte) => {
    // Every part of ISO 8859 leaves these to the C1 controls, even where the platform has a windows table for it.
    if (isIso && byte < 0xa0) return byte;
    const codePoint = lookUp(Uint8Array.of(byte));
    // Otherwise a control or a private-use character means that the byte is undefined. The exception is the Macintosh
    // encoding, whose Apple logo really is a private-use character.
    return codePoint < 0xa0 || (isPrivateUse(codePoint) && encoding !== "macintosh") ? -1 : codePoint;
  };
}

/** The code point of each of the 256 bytes, or -1. Undefined unless the label names an available single-byte encoding. */
export function singleByteTable(label: string): Int32Array | undefined {
  const encoding = canonicalEncoding(label);
  if (encoding === undefined || !SINGLE_BYTE.test(encoding)) return undefined;
  if (!tables.has(encoding)) {
    const upperHalf = upperHalfOf(encoding);
    tables.set(encoding, upperHalf && new Int32Array(256).map((_, byte) => (byte < 0x80 ? byte : upperHalf(byte))));
  }
  return tables.get(encoding);
}
