// XML 1.0 appendix F: what the first bytes of an entity say about its encoding.
import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import { startsWithByteOrderMark } from "../base/utf8.js";

export const SIGNATURE_BYTES = 4;

const UNUSUAL_UCS4 = "UCS-4 in an unusual byte order";

/**
 * Whether the bytes start as most documents do. That rules out a byte order mark, so no more bytes are needed to tell.
 */
export function startsAsAscii(bytes: Uint8Array): boolean {
  return bytes.length >= 2 && bytes[0] === Char.LessThan && bytes[1] !== 0;
}

/** The encoding that a byte order mark names, if there is one. */
export function encodingOfMark(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "UTF-32LE" : "UTF-16LE";
  if (a === 0xfe && b === 0xff) return c === 0 && d === 0 ? UNUSUAL_UCS4 : "UTF-16BE";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "UTF-32BE";
  if (a === 0 && b === 0 && c === 0xff && d === 0xfe) return UNUSUAL_UCS4;
  return startsWithByteOrderMark(bytes) ? "UTF-8" : undefined;
}

/** The encoding that the first character is spelt in, unless it is one that extends ASCII. */
export function encodingOfFirstCharacter(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  const opens = (byte: number): boolean => byte === Char.LessThan || isSpace(byte);
  if (b === 0 && opens(a)) return c === 0 && d === 0 ? "UTF-32LE" : "UTF-16LE";
  if (a === 0 && opens(b)) return c === 0 && d === 0 ? UNUSUAL_UCS4 : "UTF-16BE";
  if (a === 0 && b === 0 && c === 0 && opens(d)) return "UTF-32BE";
  if (a === 0 && b === 0 && d === 0 && opens(c)) return UNUSUAL_UCS4;
  return a === 0x4c && b === 0x6f && c === 0xa7 && d === 0x94 ? "EBCDIC" : undefined;
}

const OPENING = "<?xml ";
const LONGEST_LABEL = 64;

/**
 * Picks the label out of a declaration in ASCII as its chunks pass, and holds none of them. It checks
 * nothing: where it is misled the declaration is malformed, and the scanner says so.
 */
export class LabelFinder {
  /** Empty if there is none. */
  label = "";
  private seen = 0;
  private inValue = false;
  /** The name of the current pseudo-attribute starts with "e". */
  private inEncoding = false;
  private startsName = true;

  /** Whether the search is over. Until then, all bytes were ASCII. */
  search(bytes: Uint8Array): boolean {
    for (let at = 0; at < bytes.length; at++) if (this.endsAt(bytes[at])) return true;
    return false;
  }

  private endsAt(byte: number): boolean {
    // A declaration after white space is an error, unless that is repaired. Either way its label is the one that counts.
    if (this.seen === 0 && isSpace(byte)) return false;
    if (this.seen < OPENING.length) return (isSpace(byte) ? Char.Space : byte) !== OPENING.charCodeAt(this.seen++);
    if (byte >= 0x80 || byte === Char.GreaterThan) {
      this.label = "";
      return true;
    }
    if (byte === Char.Quote || byte === Char.Apostrophe) {
      this.startsName = this.inValue;
      this.inValue = !this.inValue;
      return this.inEncoding && !this.inValue;
    }
    if (this.inValue) {
      if (this.inEncoding && this.label.length <= LONGEST_LABEL) this.label += String.fromCharCode(byte);
    } else if (this.startsName && !isSpace(byte)) {
      this.startsName = false;
      this.inEncoding = byte === 0x65;
    }
    return false;
  }
}
