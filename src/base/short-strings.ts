// Decodes the values of rows. Most are short, and indentation and enumerated values come again and again.
import { decodeUtf8 } from "./utf8.js";

const enum Recent {
  SlotBits = 11,
  /** A slot has the length, and then the bytes in words of four. The last word may overlap the one before. */
  Words = 8,
  MaxLength = 28,
}

const keys = new Int32Array(Recent.Words << Recent.SlotBits);
const strings: string[] = new Array(1 << Recent.SlotBits).fill("");

/** As `decodeUtf8`. `view` shows the same bytes: comparing a value with a recent one by words costs less than decoding it. */
export function decodeValue(bytes: Uint8Array, view: DataView, start: number, end: number): string {
  const length = end - start;
  if (length <= 1 || length > Recent.MaxLength) return decodeUtf8(bytes, start, end);
  const last = length < 4 ? view.getUint16(start, true) | (bytes[end - 1] << 16) : view.getInt32(end - 4, true);
  let hash = last + length;
  for (let at = start; at < end - 4; at += 4) hash = (Math.imul(hash, 0x01000193) + view.getInt32(at, true)) | 0;
  const slot = Math.imul(hash, 0x9e3779b1) >>> (32 - Recent.SlotBits);
  const key = slot * Recent.Words;
  if (keys[key] === length && keys[key + 1] === last) {
    let at = start;
    for (let word = key + 2; at < end - 4 && keys[word] === view.getInt32(at, true); at += 4) word++;
    if (at >= end - 4) return strings[slot];
  }
  keys[key] = length;
  keys[key + 1] = last;
  for (let at = start, word = key + 2; at < end - 4; at += 4) keys[word++] = view.getInt32(at, true);
  strings[slot] = decodeUtf8(bytes, start, end);
  return strings[slot];
}
