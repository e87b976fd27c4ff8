import { type NameIds, RowBuilder } from "../deferred/builder.js";
import { LineEnds } from "../deferred/escaping.js";
import type { NameTable } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import { ScratchRows } from "../deferred/scratch-rows.js";
import { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { copyPatches } from "../parser/repairer.js";
import type { Binding } from "./ancestry.js";

/** Copies the rows of one record after another out of the scanner's store, each into a store of its own. */
export class RecordBuilder implements NameIds {
  /** Where the current record starts in the scanner's source. */
  start = 0;
  /** There are entity references or cut text. */
  hasRawRows = false;
  private record = new Store();
  private builder = new RowBuilder(this.record);
  private readonly scratch = new ScratchRows();
  /** For each of the scanner's name ids: the serial of the record that last had it, and its id there. */
  private readonly serials: number[] = [];
  private readonly ids: number[] = [];
  private serial = 0;
  /** The scanner's names when the record began. Until it replaces them, different ids are different names. */
  private sourceNames: NameTable | null = null;

  /** `from` is the scanner's store. Each document of a stream has another. */
  constructor(public from: Store) {}

  /** Opens the record's element, and declares on it the namespaces that it inherits. */
  begin(element: number, inherited: readonly Binding[]): void {
    const { from } = this;
    this.record = new Store();
    this.scratch.lendTo(this.record);
    this.builder = new RowBuilder(this.record);
    this.serial++;
    this.sourceNames = from.names;
    this.start = from.origin(element);
    this.hasRawRows = false;
    this.addCopy(element);
    if (inherited.length > 0) this.inherit(element, inherited);
    this.addAttributes(element);
    this.builder.enter();
  }

  open(row: number, type: NodeType): void {
    this.addCopy(row);
    if (type === NodeType.Element) this.addAttributes(row);
    else this.hasRawRows = true;
    this.builder.enter();
  }

  leaf(row: number, type: NodeType): void {
    const { builder, record } = this;
    // Text that follows text was cut, as was unfinished CDATA.
    if (type === NodeType.Text ? builder.last >= 0 && record.type(builder.last) === type : this.from.isUnfinished(row))
      this.hasRawRows = true;
    this.addCopy(row);
  }

  /** Returns whether that was the end of the record. */
  close(): boolean {
    this.builder.leave();
    return this.builder.parent === Row.Document;
  }

  /** The record's raw store, which shares no rows or bytes with anything. `end` is the offset after its markup. */
  finish(end: number): Store {
    const { from, record } = this;
    this.builder.finish();
    this.scratch.takeBack(record, from.source.subarray(this.start, end));
    copyPatches(from, this.start, end, record);
    record.entityTexts = from.entityTexts;
    record.lineEnds = from.lineEnds;
    const info = infoOf(record);
    const streamInfo = infoOf(from);
    info.isRecord = true;
    // A record has no declaration of its own, but what it holds may need that of XML 1.1.
    if (from.lineEnds === LineEnds.Xml11) info.declaration = streamInfo.declaration;
    info.inputEncoding = streamInfo.inputEncoding;
    info.uri = streamInfo.uri;
    info.dtd = streamInfo.dtd;
    info.namespaceAware = streamInfo.namespaceAware;
    info.scanner = streamInfo.scanner;
    return record;
  }

  private inherit(element: number, inherited: readonly Binding[]): void {
    const { from, record, builder } = this;
    let own: Set<string> | undefined;
    for (let row = from.firstAttribute(element); row >= 0; row = from.nextSibling(row)) {
      const { qName } = from.name(row);
      if (qName.startsWith("xmlns")) own = (own ?? new Set<string>()).add(qName);
    }
    for (const { name, uri } of inherited) {
      if (own?.has(name.qName)) continue;
      // Interned, as an element further in may declare the same prefix.
      const id = this.idOf(from.names.intern(name));
      builder.addPooledAttribute(id, uri, -1);
      // The start tag no longer says what its source says.
      record.markDiffersFromSource(builder.last);
      record.markDiffersFromSource(Row.Document);
    }
  }

  private addAttributes(element: number): void {
    const { from } = this;
    for (let row = from.firstAttribute(element); row >= 0; row = from.nextSibling(row)) this.addCopy(row);
  }

  private addCopy(row: number): void {
    this.builder.addCopy(this.from, row, this, this.start);
  }

  idOf(sourceId: number): number {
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
