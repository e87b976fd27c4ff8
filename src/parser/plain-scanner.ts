import { Char } from "../base/char.js";
import { BYTE_CLASSES, ByteClass } from "../base/characters.js";
import { NodeType } from "../deferred/row.js";
import type { ContentScanner } from "./content.js";
import { skipOrdinary } from "./ordinary-characters.js";
import { LONGEST_CACHED_NAME, mayBeInName, type NameSymbol, nameEnd, symbolAt } from "./symbols.js";

const enum Plain {
  /** In place of an offset: the construct is not plain. */
  Declined = -1,
  MostAttributes = 24,
  /** Words are read a little past a name, so the last bytes of the input are left alone. */
  Margin = 8,
  GuessBits = 12,
}

/** Four bytes at once. */
const enum Word {
  Ones = 0x01010101,
  TopBits = 0x80808080 | 0,
}

/** The name that last stood in each context. Shared by all parses, as the symbols are. */
const guesses: (NameSymbol | undefined)[] = new Array(1 << Plain.GuessBits).fill(undefined);

/**
 * Takes the kernel's place where there is none. Like the kernel, it scans only the plainest text and tags, with names
 * that were checked and resolved before, and leaves anything else, or anything wrong, to the `ContentScanner`.
 */
export class PlainScanner {
  private bytes: Uint8Array;
  private view: DataView;
  private limit = 0;
  private lastNameHash = 0;
  private readonly localHashes: number[] = new Array(Plain.MostAttributes).fill(0);
  private readonly mostAttributes: number;

  constructor(private readonly content: ContentScanner) {
    const { bytes, settings } = content.reader;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.mostAttributes = Math.min(Plain.MostAttributes, settings.limits.maxAttributes);
  }

  run(): void {
    const { reader, openNames, listener, rules } = this.content;
    if (listener !== null || rules !== null) return;
    const { bytes } = reader;
    if (bytes !== this.bytes) this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bytes = bytes;
    const limit = reader.end - Plain.Margin;
    this.limit = limit;
    let { pos } = reader;
    while (pos < limit && openNames.length > 0) {
      let next: number;
      if (bytes[pos] !== Char.LessThan) next = this.text(pos);
      else next = bytes[pos + 1] === Char.Slash ? this.endTag(pos) : this.startTag(pos);
      if (next === Plain.Declined) break;
      pos = next;
    }
    reader.pos = pos;
  }

  private text(start: number): number {
    const { content, bytes, limit } = this;
    let isEscaped = false;
    for (let pos = start; pos < limit; pos++) {
      pos = this.skipValue(pos, ByteClass.Text, Char.CloseBracket);
      if (bytes[pos] === Char.LessThan) {
        content.builder.addLeaf(NodeType.Text, 0, start, pos, isEscaped);
        return pos;
      }
      if (bytes[pos] !== Char.CarriageReturn) break;
      isEscaped = true;
    }
    return Plain.Declined;
  }

  /** As `skipOrdinary`, but takes printable ASCII a word at a time, and so may pass `limit` by three bytes. */
  private skipValue(start: number, within: ByteClass, stop: number): number {
    const { view, limit } = this;
    const stops = Math.imul(stop, Word.Ones);
    let pos = start;
    while (pos < limit) {
      const word = view.getInt32(pos, true);
      // The top bit is set in the first byte that is below a space, above "~", or is "<", "&" or `stop`.
      const unusual =
        ((word - Char.Space * Word.Ones) |
          (word + Word.Ones) |
          ((word ^ (Char.LessThan * Word.Ones)) - Word.Ones) |
          ((word ^ (Char.Ampersand * Word.Ones)) - Word.Ones) |
          ((word ^ stops) - Word.Ones)) &
        Word.TopBits;
      if (unusual === 0) pos += 4;
      else {
        pos += (31 - Math.clz32(unusual & -unusual)) >> 3;
        const byte = this.bytes[pos];
        if (byte >= 0x80) return skipOrdinary(this.content.reader, pos, limit, within, stop);
        if ((BYTE_CLASSES[byte] & within) === 0) break;
        pos++;
      }
    }
    return pos;
  }

  private endTag(start: number): number {
    const { content } = this;
    const name = content.openNames[content.openNames.length - 1];
    const end = start + 2 + name.spelling.length;
    if (end >= this.limit || this.bytes[end] !== Char.GreaterThan || !name.isSpeltIn(this.view, start + 2))
      return Plain.Declined;
    content.leaveElement();
    return end + 1;
  }

  private startTag(start: number): number {
    const { content, bytes } = this;
    const { builder } = content;
    const { scope } = content.resolver;
    const name = this.nameAt(start + 1);
    if (name?.elementStamp !== scope.stamp || content.openNames.length >= content.reader.settings.limits.maxDepth)
      return Plain.Declined;
    let pos = start + 1 + name.spelling.length;
    builder.addElement(name.elementId, start, false);
    if (bytes[pos] !== Char.GreaterThan) pos = this.attributes(pos);
    if (pos === Plain.Declined) {
      builder.retractElement();
      return pos;
    }
    if (bytes[pos] === Char.Slash) return pos + 2;
    content.enterElement(name, scope, start);
    return pos + 1;
  }

  /** Returns where the `>` or `/>` is. */
  private attributes(start: number): number {
    const { content, bytes, limit, localHashes } = this;
    const { builder } = content;
    const { stamp } = content.resolver.scope;
    const classes = BYTE_CLASSES;
    for (let pos = start, count = 0; ; count++) {
      const spaceStart = pos;
      while (pos < limit && (classes[bytes[pos]] & ByteClass.Space) !== 0) pos++;
      const byte = bytes[pos];
      if (byte === Char.GreaterThan || (byte === Char.Slash && bytes[pos + 1] === Char.GreaterThan)) return pos;
      if (pos === spaceStart || count >= this.mostAttributes) return Plain.Declined;

      const name = this.nameAt(pos);
      if (name?.attributeStamp !== stamp || name.declaresNamespace) return Plain.Declined;
      for (let i = 0; i < count; i++) if (localHashes[i] === name.localHash) return Plain.Declined;
      localHashes[count] = name.localHash;
      const value = pos + name.spelling.length + 2;
      const quote = bytes[value - 1];
      if (value >= limit || bytes[value - 2] !== Char.Equals || (quote !== Char.Quote && quote !== Char.Apostrophe))
        return Plain.Declined;
      pos = this.skipValue(value, ByteClass.AttributeValue, quote);
      if (bytes[pos] !== quote) return Plain.Declined;

      builder.addAttribute(name.attributeId, value, pos, false);
      pos++;
    }
  }

  /**
   * Guesses the name from the previous name and its own first two bytes. Checking a guess is quicker than a look-up.
   */
  private nameAt(start: number): NameSymbol | undefined {
    const { view } = this;
    const slot = Math.imul(this.lastNameHash ^ view.getUint16(start, true), 0x9e3779b1) >>> (32 - Plain.GuessBits);
    const guess = guesses[slot];
    const name = guess !== undefined && this.standsAt(guess, start) ? guess : this.lookUpName(start, slot);
    if (name !== undefined) this.lastNameHash = name.textHash;
    return name;
  }

  private standsAt(name: NameSymbol, start: number): boolean {
    const { stamp } = this.content.resolver.scope;
    // Reject a guess that is not resolved in this scope. The symbol cache may have replaced it with another symbol of
    // the same spelling, and only that one gets resolved from now on.
    if (name.elementStamp !== stamp && name.attributeStamp !== stamp) return false;
    const end = start + name.spelling.length;
    return end < this.limit && name.isSpeltIn(this.view, start) && !mayBeInName(this.bytes[end]);
  }

  private lookUpName(start: number, slot: number): NameSymbol | undefined {
    const { bytes } = this;
    const limit = Math.min(this.limit, start + LONGEST_CACHED_NAME);
    const end = nameEnd(bytes, start, limit);
    if (end === start || end >= limit) return undefined;
    guesses[slot] = symbolAt(bytes, start, end);
    return guesses[slot];
  }
}
