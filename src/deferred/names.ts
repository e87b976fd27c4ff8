import { XmlError } from "../base/errors.js";

/** A row has 23 bits for the id of its name. */
export const MAX_NAMES = 2 ** 23;

// Both are random, so that nobody can prepare names that collide.
const HASH_SEED = (Math.random() * 0x100000000) | 0;
const HASH_FACTOR = (Math.random() * 0x100000000) | 0x40000001;

export function mixHash(hash: number, unit: number): number {
  const product = Math.imul(hash ^ unit, HASH_FACTOR);
  return product ^ (product >>> 15);
}

export function hashText(text: string | null): number {
  let hash = HASH_SEED;
  if (text !== null) for (let i = 0; i < text.length; i++) hash = mixHash(hash, text.charCodeAt(i));
  return hash;
}

/** Real namespaces are shorter than this. */
export const LONGEST_PLAIN_KEY = 256;

/**
 * A short string that stands for a text of any length, in comparisons and as the key of a Map. A short text is its own
 * key. A long one gets its length and 96 bits of hashes, which nobody can make collide without this process's seeds.
 */
export function shortKey(text: string): string {
  if (text.length <= LONGEST_PLAIN_KEY) return text;
  let [first, second, third] = [HASH_SEED, ~HASH_SEED, HASH_FACTOR];
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    first = mixHash(first, unit);
    second = mixHash(second + first, unit);
    third = mixHash(third + second, unit);
  }
  return ["\0", text.length, first, second, third].join();
}

/** The `shortKey` of a namespace, or "" for none. It reads all of a long one, so ask once and keep the answer. */
export function namespaceKeyOf(namespaceURI: string | null): string {
  return namespaceURI === null ? "" : shortKey(namespaceURI);
}

/** A name with its namespace. It is immutable, so documents share it. */
export class Name {
  constructor(
    readonly qName: string,
    readonly prefix: string | null,
    /** The whole of `qName` where the name is not `namespaceAware`. */
    readonly localName: string,
    readonly namespaceURI: string | null,
    /** False for a name that was never split at its colon, as from `createElement`. */
    readonly namespaceAware: boolean,
    /** Compare this and not `namespaceURI`: a document can bind megabytes once, and use them in every name. */
    readonly namespaceKey: string = namespaceKeyOf(namespaceURI),
    readonly hash: number = mixHash(hashText(qName), hashText(namespaceKey)),
  ) {}

  static plain(qName: string): Name {
    return new Name(qName, null, qName, null, false);
  }

  static qualified(namespaceURI: string | null, qName: string): Name {
    const colon = qName.indexOf(":");
    return new Name(qName, colon < 0 ? null : qName.slice(0, colon), qName.slice(colon + 1), namespaceURI, true);
  }

  equals(other: Name): boolean {
    return (
      this.hash === other.hash &&
      this.qName === other.qName &&
      this.namespaceKey === other.namespaceKey &&
      (this.namespaceURI === null) === (other.namespaceURI === null) &&
      this.namespaceAware === other.namespaceAware
    );
  }
}

const NO_NAME = Name.plain("");
const NO_SLOTS: number[] = [];
/** Copying a small array is quicker than filling one. */
const FREE_SLOTS: number[] = new Array(256).fill(0);

/** Interns names to ids. Id 0 is the empty name, which rows without a name have. */
export class NameTable {
  readonly list: Name[] = [NO_NAME];
  /** Open addressing over ids; 0 is a free slot. */
  private slots = NO_SLOTS;

  intern(name: Name): number {
    const slot = this.slotOf(name);
    if (this.slots[slot] !== 0) return this.slots[slot];
    const id = this.list.length;
    if (id === MAX_NAMES) {
      throw new XmlError(
        "limit-names",
        `A document holds at most ${MAX_NAMES - 1} distinct names; read a larger one with records()`,
      );
    }
    this.list.push(name);
    this.slots[slot] = id;
    return id;
  }

  /** The id of the name, or 0 if no row has had it. */
  find(name: Name): number {
    const slot = this.slotOf(name);
    return this.slots[slot];
  }

  /** Frees the index, which most documents never need again. The next look-up rebuilds it. */
  dropIndex(): void {
    this.slots = NO_SLOTS;
  }

  private slotOf(name: Name): number {
    if (this.list.length * 2 > this.slots.length) this.rebuildIndex();
    const { list, slots } = this;
    const mask = slots.length - 1;
    let slot = name.hash & mask;
    for (let id = slots[slot]; id !== 0 && list[id] !== name && !list[id].equals(name); id = slots[slot]) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rebuildIndex(): void {
    const { list } = this;
    let size = 64;
    while (size < list.length * 3) size *= 2;
    const slots: number[] = size <= FREE_SLOTS.length ? FREE_SLOTS.slice(0, size) : new Array(size).fill(0);
    for (let id = 1; id < list.length; id++) {
      let slot = list[id].hash & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = id;
    }
    this.slots = slots;
  }
}
