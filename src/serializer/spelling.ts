import { encodeUtf8 } from "../base/utf8.js";
import type { Name } from "../deferred/names.js";

/** A name as UTF-8, in little-endian words, so that it is written four bytes at a time. */
export class Spelling {
  readonly words: number[] = [];
  readonly length: number;
  /** The two parts of the name as a reader sees them, however it was made. The prefix is "" if there is none. */
  readonly prefix: string;
  readonly localName: string;
  /** The stamp of the namespace scope in which it was last found to be right for an element, or for an attribute. */
  elementStamp = 0;
  attributeStamp = 0;

  constructor(readonly name: Name) {
    const bytes = encodeUtf8(name.qName);
    this.length = bytes.length;
    const colon = name.qName.indexOf(":");
    this.prefix = name.prefix ?? name.qName.slice(0, Math.max(colon, 0));
    this.localName = name.namespaceAware ? name.localName : name.qName.slice(colon + 1);
    for (let i = 0; i < bytes.length; i++) this.words[i >> 2] = (this.words[i >> 2] ?? 0) | (bytes[i] << (i * 8));
  }

  /** Returns the position after the name. */
  writeTo(view: DataView, pos: number): number {
    const { words } = this;
    for (let i = 0; i < words.length; i++) view.setInt32(pos + i * 4, words[i], true);
    return pos + this.length;
  }
}

const enum Cache {
  Size = 1024,
}

/** Shared by all documents and of fixed size, so that a small node of a large document costs little. */
const recent: (Spelling | null)[] = new Array(Cache.Size).fill(null);

export function spellingOf(names: readonly Name[], id: number): Spelling {
  const known = recent[id & (Cache.Size - 1)];
  if (known !== null && known.name === names[id]) return known;
  const spelling = new Spelling(names[id]);
  recent[id & (Cache.Size - 1)] = spelling;
  return spelling;
}
