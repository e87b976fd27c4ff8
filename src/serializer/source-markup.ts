// Finds the places in a source that its rows do not record. The source is known to be well-formed.

import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import { codePointAt, decodeUtf8, startsWithByteOrderMark, utf8Length } from "../base/utf8.js";
import { LineEnds } from "../deferred/escaping.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";

export interface SourceAttribute {
  /** Of the white space before its name. */
  readonly start: number;
  readonly nameStart: number;
  readonly valueStart: number;
  readonly valueEnd: number;
}

export interface SourceTag {
  readonly attributes: Map<string, SourceAttribute>;
  /** The white space before the ">" or "/>". */
  readonly tailStart: number;
  readonly tailEnd: number;
}

const isQuote = (byte: number): boolean => byte === Char.Quote || byte === Char.Apostrophe;

/** For each source, what `unusualEnd` has found. */
const unusualEnds = new WeakMap<Uint8Array, Map<number, number>>();

export class SourceMarkup {
  private readonly source: Uint8Array;
  private readonly xml11: boolean;
  private readonly emptyOrigins: ReadonlySet<number> | null;

  constructor(store: Store) {
    this.source = store.source;
    this.xml11 = store.lineEnds === LineEnds.Xml11;
    this.emptyOrigins = infoOf(store).emptyOrigins;
  }

  /** Past the byte order mark and the XML declaration. */
  get declarationEnd(): number {
    const start = startsWithByteOrderMark(this.source) ? 3 : 0;
    return this.has("<?xml", start) && isSpace(this.source[start + 5]) ? this.endOf(start) : start;
  }

  has(ascii: string, at: number): boolean {
    for (let i = 0; i < ascii.length; i++) if (this.source[at + i] !== ascii.charCodeAt(i)) return false;
    return true;
  }

  skipSpace(from: number): number {
    let at = from;
    for (let length = this.spaceLength(at); length > 0; length = this.spaceLength(at)) at += length;
    return at;
  }

  /** Where the white space starts that ends at `end`. */
  spaceBefore(end: number): number {
    for (let at = end; ; ) {
      const length = [1, 2, 3].find((length) => this.spaceLength(at - length) === length);
      if (length === undefined) return at;
      at -= length;
    }
  }

  /** The end of the tag, comment, instruction, CDATA section or doctype whose "<" is at `start`. */
  endOf(start: number): number {
    const { source } = this;
    const second = source[start + 1];
    if (second === Char.Question) return this.past("?>", start + 2);
    if (second === Char.Exclamation && source[start + 2] === Char.Hyphen) return this.past("-->", start + 4);
    if (second === Char.Exclamation && source[start + 2] === Char.OpenBracket) return this.past("]]>", start + 9);
    let at = start + 1;
    for (let byte = source[at]; byte !== Char.GreaterThan; byte = source[at]) {
      // Only a doctype holds further markup, one level deep.
      if (byte === Char.LessThan) at = this.endOf(at);
      else at = isQuote(byte) ? this.find(byte, at + 1) + 1 : at + 1;
    }
    return at + 1;
  }

  /** The end of the whole element that starts at `start`. `onEndTag` gets the bounds of each element that has one. */
  endOfElement(start: number, onEndTag?: (startTag: number, end: number) => void): number {
    const { source } = this;
    const open: number[] = [];
    for (let at = start; ; ) {
      const second = source[at + 1];
      const end = this.endOf(at);
      if (second === Char.Slash) {
        const startTag = open.pop() as number;
        onEndTag?.(startTag, end);
      } else if (second !== Char.Exclamation && second !== Char.Question && source[end - 2] !== Char.Slash)
        open.push(at);
      if (open.length === 0) return end;
      at = this.find(Char.LessThan, end);
    }
  }

  /** Passes text, references and CDATA sections, up to other markup or to `limit`. */
  endOfCharacterData(start: number, limit: number): number {
    let at = start;
    while (at < limit) {
      if (this.source[at] !== Char.LessThan) at++;
      else if (this.has("<![", at)) at = this.endOf(at);
      else break;
    }
    return at;
  }

  /**
   * The end of the element that starts at `start`, if its end tag holds white space or stands before something that
   * left no node. One scan finds these for all elements.
   */
  unusualEnd(start: number): number | undefined {
    const { source } = this;
    if (!unusualEnds.has(source)) {
      const ends = new Map<number, number>();
      const note = (startTag: number, end: number): void => {
        const last = source[end - 2];
        const isSpaced = (isSpace(last) || last > Char.Delete) && this.spaceBefore(end - 1) < end - 1;
        if (isSpaced || this.emptyOrigins?.has(end)) ends.set(startTag, end);
      };
      for (let at = this.find(Char.LessThan, 0); at < source.length; )
        at = this.find(Char.LessThan, this.endOfElement(at, note));
      unusualEnds.set(source, ends);
    }
    return unusualEnds.get(source)?.get(start);
  }

  /** Passes what left no node: references to empty entities, and empty CDATA sections that were coalesced. */
  skipEmpty(from: number): number {
    let at = from;
    while (this.emptyOrigins?.has(at))
      at = this.source[at] === Char.Ampersand ? this.endOfReference(at) : this.endOf(at);
    return at;
  }

  endOfReference(start: number): number {
    return this.find(Char.Semicolon, start) + 1;
  }

  /** The name in the start tag at `start`. */
  tagName(start: number): string {
    return this.text(start + 1, this.endOfName(start + 1));
  }

  text(start: number, end: number): string {
    return decodeUtf8(this.source, start, end);
  }

  startTag(start: number): SourceTag {
    const { source } = this;
    const attributes = new Map<string, SourceAttribute>();
    for (let at = this.endOfName(start + 1); ; ) {
      const nameStart = this.skipSpace(at);
      const nameEnd = this.endOfName(nameStart);
      if (nameEnd === nameStart) return { attributes, tailStart: at, tailEnd: nameStart };
      const valueStart = this.skipSpace(this.skipSpace(nameEnd) + 1) + 1;
      const valueEnd = this.find(source[valueStart - 1], valueStart);
      attributes.set(this.text(nameStart, nameEnd), { start: at, nameStart, valueStart, valueEnd });
      at = valueEnd + 1;
    }
  }

  /** The length of the source if the byte is not there. Most distances are too short to pay for `indexOf`. */
  find(byte: number, from: number): number {
    const { source } = this;
    let at = from;
    while (at < source.length && source[at] !== byte) at++;
    return at;
  }

  private past(terminator: string, from: number): number {
    const first = terminator.charCodeAt(0);
    let at = this.find(first, from);
    while (!this.has(terminator, at)) at = this.find(first, at + 1);
    return at + terminator.length;
  }

  private endOfName(start: number): number {
    for (let at = start; ; at++) {
      const byte = this.source[at];
      if (byte === Char.Equals || byte === Char.Slash || byte === Char.GreaterThan || this.spaceLength(at) > 0)
        return at;
    }
  }

  /** The bytes of the white space character at `at`, or 0. The line ends of XML 1.1 §2.11 count. */
  private spaceLength(at: number): number {
    const byte = this.source[at];
    if (isSpace(byte)) return 1;
    if (!this.xml11 || !(byte >= 0xc0)) return 0;
    const code = codePointAt(this.source, at);
    return code === Char.NextLine || code === Char.LineSeparator ? utf8Length(code) : 0;
  }
}
