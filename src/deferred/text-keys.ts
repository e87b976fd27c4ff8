import { shortKey } from "./names.js";

/** V8 hashes a longer string by its length alone, so a Map with many such keys is searched one key at a time. */
export const LONGEST_HASHED = 16_383;
/** So many keys of that length do no harm. */
export const FEW_UNHASHED = 64;

/** Gives the keys for one Map of a document's values, so that very long values cannot make it slow. */
export class TextKeys {
  /** These are their own keys. A default is one string that is used often, and is then found without being read. */
  private unhashed: Set<string> | null = null;

  keyOf(text: string): string {
    if (text.length <= LONGEST_HASHED) return text;
    this.unhashed ??= new Set();
    if (this.unhashed.size < FEW_UNHASHED) this.unhashed.add(text);
    return this.unhashed.has(text) ? text : shortKey(text);
  }
}

/** A set of a document's values. */
export class TextSet implements Iterable<string> {
  private readonly keys = new TextKeys();
  private readonly texts = new Map<string, string>();

  constructor(texts: Iterable<string> = []) {
    for (const text of texts) this.add(text);
  }

  get size(): number {
    return this.texts.size;
  }

  add(text: string): void {
    this.texts.set(this.keys.keyOf(text), text);
  }

  has(text: string): boolean {
    return this.texts.has(this.keys.keyOf(text));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.texts.values();
  }
}
