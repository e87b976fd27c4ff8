import { RowBuilder } from "../deferred/builder.js";
import { LineEnds } from "../deferred/escaping.js";
import { Field, Flag, Layout, NodeType, Row } from "../deferred/layout.js";
import type { NameTable } from "../deferred/names.js";
import { Store } from "../deferred/store.js";
import { Tables } from "../deferred/tables.js";
import type { Binding } from "./ancestry.js";

/** Copies the rows of one record after another out of the scanner's store, each into a store of its own. */
export class RecordBuilder {
  /** Where the current record starts in the scanner's source. */
  start = 0;
  /** There are entity references or cut text. */
  hasRawRows = false;
  private record = new Store();
  /** Rows gather here, so that a record's own tables are made once, at their final size. */
  private readonly draft = new Tables();
  private readonly builder = new RowBuilder(this.draft);
  /** For each of the scanner's name ids: the serial of the record that last had it, and its id there. */
  private readonly serials: number[] = [];
  private readonly ids: number[] = [];
  private serial = 0;
  /** The scanner's names when the record began. Until it replaces them, different ids are different names. */
  private sourceNames: NameTable | null = null;

  constructor(private readonly from: Store) {
    this.draft.addRow(NodeType.Document, Row.None, Row.None, Row.None, 0);
  }

  /** Opens the record's element, and declares on it the namespaces that it inherits. */
  begin(element: number, inherited: readonly Binding[]): void {
    const { from, builder } = this;
    this.record = new Store();
    this.serial++;
    this.sourceNames = from.names;
    this.start = from.origin(element);
    this.hasRawRows = false;
    builder.recycle();
    this.draft.clearFlag(Row.Document, Flag.Edited);
    this.addContainer(element);
    if (inherited.length > 0) this.inherit(element, inherited);
    this.addAttributes(element);
    builder.enter();
  }

  open(row: number, type: NodeType): void {
    this.addContainer(row);
    if (type === NodeType.Element) this.addAttributes(row);
    else this.hasRawRows = true;
    this.builder.enter();
  }

  leaf(row: number, type: NodeType): void {
    const { builder, draft } = this;
    // Text that follows text was cut, as was CDATA with this flag.
    if (
      type === NodeType.Text
        ? builder.last >= 0 && draft.type(builder.last) === type
        : this.from.hasFlag(row, Flag.Unfinished)
    )
      this.hasRawRows = true;
    this.addValued(row);
  }

  /** Returns whether that was the end of the record. */
  close(): boolean {
    this.builder.leave();
    return this.builder.parent === Row.Document;
  }

  /** The record's raw store, which shares no rows or bytes with anything. `end` is the offset after its markup. */
  finish(end: number): Store {
    const { from, record } = this;
    this.builder.closeRing();
    this.moveOut(from.source.subarray(this.start, end));
    record.entityTexts = from.entityTexts;
    record.lineEnds = from.lineEnds;
    const { info } = record;
    info.isRecord = true;
    // A record has no declaration of its own, but what it holds may need that of XML 1.1.
    if (from.lineEnds === LineEnds.Xml11) info.declaration = from.info.declaration;
    info.inputEncoding = from.info.inputEncoding;
    info.uri = from.info.uri;
    info.dtd = from.info.dtd;
    info.namespaceAware = from.info.namespaceAware;
    info.scanner = from.info.scanner;
    return record;
  }

  /** Allocating is most of what a small record costs, so its rows and its source share one buffer. */
  private moveOut(source: Uint8Array): void {
    const { record, draft } = this;
    const { rowCount } = draft;
    const firstRows = Math.min(rowCount, Layout.ChunkRows);
    const buffer = new ArrayBuffer(firstRows * Layout.RowBytes + source.length);
    record.replaceLastChunk(new Int32Array(buffer, 0, firstRows * Layout.RowWidth));
    record.rowCount = 0;
    for (let row = 0; row < rowCount; row += Layout.ChunkRows)
      record.addRows(draft.chunks[row >> Layout.ChunkShift], 0, Math.min(rowCount - row, Layout.ChunkRows));
    record.source = new Uint8Array(buffer, firstRows * Layout.RowBytes, source.length);
    record.source.set(source);
    if (rowCount > firstRows) {
      // Gives back what a huge record took.
      draft.rowCount = firstRows;
      draft.trim();
    }
  }

  private inherit(element: number, inherited: readonly Binding[]): void {
    const { from, record, builder, draft } = this;
    let own: Set<string> | undefined;
    for (let row = from.firstAttribute(element); row >= 0; row = from.nextSibling(row)) {
      const { qName } = from.name(row);
      if (qName.startsWith("xmlns")) own = (own ?? new Set<string>()).add(qName);
    }
    for (const { name, uri } of inherited) {
      if (own?.has(name.qName)) continue;
      // Interned, as an element further in may declare the same prefix.
      const id = this.idOf(from.names.intern(name));
      builder.addAttribute(NodeType.Attribute | Flag.Pooled | (id << Layout.NameShift), -1, record.addToPool(uri));
      // The start tag no longer says what its source says.
      draft.setFlag(builder.last, Flag.Edited);
      draft.setFlag(Row.Document, Flag.Edited);
    }
  }

  private addContainer(row: number): void {
    const { from } = this;
    this.builder.add(this.renamed(from.head(row)), Row.None, from.valueStart(row) - this.start);
  }

  private addAttributes(element: number): void {
    const { from } = this;
    for (let row = from.firstAttribute(element); row >= 0; row = from.nextSibling(row)) this.addValued(row);
  }

  /** Adds a leaf or an attribute. */
  private addValued(row: number): void {
    const { from, builder } = this;
    const chunk = from.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const head = this.renamed(chunk[at + Field.Head]);
    let length = chunk[at + Field.Length];
    let value = chunk[at + Field.Value];
    if ((head & Flag.Pooled) === 0) value -= this.start;
    else {
      value = this.record.addToPool(from.pool[value]);
      if (length !== -1) length -= this.start;
    }
    if ((head & Layout.TypeMask) === NodeType.Attribute) builder.addAttribute(head, length, value);
    else builder.add(head, length, value);
  }

  private renamed(head: number): number {
    const id = head >>> Layout.NameShift;
    return id === 0 ? head : (head & Layout.KindMask) | (this.idOf(id) << Layout.NameShift);
  }

  private idOf(sourceId: number): number {
    const { serials, ids } = this;
    const { names } = this.from;
    if (names !== this.sourceNames) return this.record.names.intern(names.list[sourceId]);
    while (serials.length <= sourceId) {
      serials.push(0);
      ids.push(0);
    }
    if (serials[sourceId] !== this.serial) {
      serials[sourceId] = this.serial;
      // A new table has no index yet, and builds one from its list if it is ever searched.
      ids[sourceId] = this.record.names.list.push(names.list[sourceId]) - 1;
    }
    return ids[sourceId];
  }
}
