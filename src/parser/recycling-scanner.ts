import { Char } from "../base/char.js";
import { NameTable } from "../deferred/names.js";
import { setSourceBase } from "../model/positions.js";
import { countDroppedLines } from "./dropped-lines.js";
import { DocumentPart, Scanner } from "./scanner.js";

/** Once its names hold about this many bytes, recycling starts a new name table. */
const NAME_BYTES_KEPT = 2 ** 21;
const BYTES_PER_NAME = 128;

function opensText(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes[start] !== Char.LessThan) return true;
  return start + 2 < end && bytes[start + 1] === Char.Exclamation && bytes[start + 2] === Char.OpenBracket;
}

/** A scanner that can drop the rows and bytes behind it, for inputs that are not held whole. */
export class RecyclingScanner extends Scanner {
  /** How many of the store's names have been counted towards `NAME_BYTES_KEPT`, and about how many bytes they hold. */
  private namesWeighed = 0;
  private nameBytes = 0;

  /** The source offset up to which everything has been scanned. */
  get consumed(): number {
    const { reader } = this;
    return reader.inDocument ? reader.pos : reader.document.pos;
  }

  /** Whether what waits for more input is text or CDATA, which `inPieces` will cut. */
  get awaitsText(): boolean {
    const { reader } = this;
    return this.part === DocumentPart.Root && (this.content.inCData || opensText(reader.bytes, reader.pos, reader.end));
  }

  /** Drops all rows and pooled values. Ids of names may change too: a listener keeps `Name`s, not ids. */
  recycle(): void {
    const { store, content } = this;
    if (content.builder.recycle()) this.kernel?.forget();
    for (const { list } = store.names; this.namesWeighed < list.length; this.namesWeighed++) {
      const { qName, namespaceURI } = list[this.namesWeighed];
      this.nameBytes += BYTES_PER_NAME + qName.length + (namespaceURI?.length ?? 0);
    }
    if (this.nameBytes > NAME_BYTES_KEPT) {
      this.namesWeighed = this.nameBytes = 0;
      store.names = new NameTable();
      content.resolver.forgetIds();
      this.kernel?.forget();
    }
  }

  /**
   * After `recycle`, and outside entities: the caller is about to drop the first `count` bytes, at most `consumed`, and
   * offsets count from the byte after them.
   */
  discard(count: number): void {
    const { reader, store } = this;
    const { document } = reader;
    const dropped =
      this.kernel !== null && document.lines === null ? countDroppedLines(document.bytes, count, document.base) : null;
    this.content.rebase(count, dropped?.lineAt ?? ((offset) => reader.locateIn(document, offset).line));
    document.base = dropped?.end ?? reader.locateIn(document, count);
    document.lines = null;
    setSourceBase(store, document.base);
    reader.repairer?.discard(count);
    reader.pos -= count;
    this.kernel?.forgetWindow();
  }
}
