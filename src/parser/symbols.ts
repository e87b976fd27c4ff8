import { BYTE_CLASSES, ByteClass, isName, isQName } from "../base/characters.js";
import { decodeUtf8, encodeUtf8 } from "../base/utf8.js";
import { hashText, type Name } from "../deferred/names.js";

/** Nearly all names. A first parse meets them while our loops are still interpreted, and a pattern is quick at once. */
const ASCII_QNAME = /^[A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?$/;

/** A name as it is spelt, before its prefix is resolved. */
export class NameSymbol {
  readonly prefix: string | null;
  readonly localName: string;
  readonly isName: boolean;
  readonly isQName: boolean;
  /** `xmlns` or `xmlns:…`. */
  readonly declaresNamespace: boolean;
  readonly textHash: number;
  readonly localHash: number;
  /** The spelling in little-endian words of four bytes, and which bits of the last one count. */
  private readonly words: number[] = [];
  private readonly lastMask: number;
  /** The name that it last resolved to, which the next document is likely to want too. */
  lastName: Name | null = null;
  /** The ids that it last resolved to, each valid while the resolver's stamp is the one beside it. */
  elementId = 0;
  elementStamp = -1;
  attributeId = 0;
  attributeStamp = -1;

  constructor(
    readonly text: string,
    /** Its UTF-8. A plain array is cheaper to make than a typed one, and faster to read than a string. */
    readonly spelling: number[],
  ) {
    const colon = text.indexOf(":");
    this.prefix = colon < 0 ? null : text.slice(0, colon);
    this.localName = text.slice(colon + 1);
    const isUsual = ASCII_QNAME.test(text);
    // Bytes that are not UTF-8 decode to something, which may pass for a name.
    this.isName = isUsual || (isName(text) && encodeUtf8(text).join() === spelling.join());
    this.isQName = isUsual || (colon < 0 ? this.isName : isQName(text));
    this.declaresNamespace = (this.prefix ?? text) === "xmlns";
    this.textHash = hashText(text);
    this.localHash = colon < 0 ? this.textHash : hashText(this.localName);
    for (let at = 0; at < spelling.length; at++) this.words[at >> 2] |= spelling[at] << ((at & 3) * 8);
    this.lastMask = (-1 >>> ((-spelling.length & 3) * 8)) | 0;
  }

  /** Whether the bytes at `start` begin with this name. The caller has checked that there are enough. */
  isSpeltAt(bytes: Uint8Array, start: number): boolean {
    const { spelling } = this;
    for (let i = 0; i < spelling.length; i++) if (spelling[i] !== bytes[start + i]) return false;
    return true;
  }

  /** The same, a word at a time. It reads up to three bytes past the name. */
  isSpeltIn(view: DataView, start: number): boolean {
    const { words } = this;
    const last = words.length - 1;
    for (let i = 0; i < last; i++) if (view.getInt32(start + i * 4, true) !== words[i]) return false;
    return (view.getInt32(start + last * 4, true) & this.lastMask) === words[last];
  }
}

const enum Cache {
  Size = 4096,
  SizeByEnds = 1024,
}

export const LONGEST_CACHED_NAME = 200;

/** Shared by all parses, so that a small message rarely makes a string. Each hash has two slots. */
const cache: (NameSymbol | undefined)[] = new Array(Cache.Size).fill(undefined);

/** Quick and unseeded: names that collide only miss the cache. */
export function hashSpelling(hash: number, byte: number): number {
  return ((hash << 5) + hash + byte) | 0;
}

/** `hash` is `hashSpelling` over the bytes. They need not be a name, nor even UTF-8. */
export function symbolWithHash(bytes: Uint8Array, start: number, end: number, hash: number): NameSymbol {
  const length = end - start;
  const slot = (Math.imul(hash, 0x9e3779b1) >>> 20) & (Cache.Size - 2);
  const first = cache[slot];
  if (first !== undefined && first.spelling.length === length && first.isSpeltAt(bytes, start)) return first;
  const second = cache[slot + 1];
  if (second !== undefined && second.spelling.length === length && second.isSpeltAt(bytes, start)) return second;

  const spelling: number[] = new Array(length);
  for (let i = 0; i < length; i++) spelling[i] = bytes[start + i];
  const symbol = new NameSymbol(decodeUtf8(bytes, start, end), spelling);
  if (length <= LONGEST_CACHED_NAME) {
    cache[slot + 1] = first;
    cache[slot] = symbol;
  }
  return symbol;
}

/** Any byte beyond ASCII may be; only a symbol tells whether the whole is a name. */
export function mayBeInName(byte: number): boolean {
  return byte >= 0x80 || (BYTE_CLASSES[byte] & ByteClass.Name) !== 0;
}

export function nameEnd(bytes: Uint8Array, start: number, end: number): number {
  let pos = start;
  while (pos < end && mayBeInName(bytes[pos])) pos++;
  return pos;
}

export function symbolAt(bytes: Uint8Array, start: number, end: number): NameSymbol {
  let hash = 0;
  for (let at = start; at < end; at++) hash = hashSpelling(hash, bytes[at]);
  return symbolWithHash(bytes, start, end, hash);
}

/** In front of `cache`, and found by a name's length and its first and last four bytes. */
const byEnds: (NameSymbol | undefined)[] = new Array(Cache.SizeByEnds).fill(undefined);

/**
 * As `symbolAt`, for bytes that `view` covers too, with three to spare after the name. Reading words and not bytes
 * saves a tenth of the time of a small message (the messages benchmark).
 */
export function symbolIn(view: DataView, bytes: Uint8Array, start: number, end: number): NameSymbol {
  const length = end - start;
  if (length < 4 || length > LONGEST_CACHED_NAME) return symbolAt(bytes, start, end);
  const ends = Math.imul(view.getInt32(start, true) + length, 0x85ebca6b) ^ view.getInt32(end - 4, true);
  const slot = (Math.imul(ends, 0x9e3779b1) >>> 20) & (Cache.SizeByEnds - 1);
  const known = byEnds[slot];
  if (known !== undefined && known.spelling.length === length && known.isSpeltIn(view, start)) return known;
  byEnds[slot] = symbolAt(bytes, start, end);
  return byEnds[slot];
}

export function symbolFor(name: string): NameSymbol {
  const spelling = encodeUtf8(name);
  return symbolAt(spelling, 0, spelling.length);
}
