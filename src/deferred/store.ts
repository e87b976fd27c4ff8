import { decodeValue } from "../base/short-strings.js";
import { roomForAttachments, type SideTable } from "./attachment.js";
import type { EditWatcher } from "./editing.js";
import { decodeEscaped, type Escaping, LineEnds } from "./escaping.js";
import { Field, Flag, Layout, Link } from "./layout.js";
import { LONG_VALUE, LongValues } from "./long-values.js";
import { type Name, NameTable } from "./names.js";
import { isContainer, NodeType, Row } from "./row.js";
import type { SideColumn } from "./side-column.js";
import { Tables } from "./tables.js";
import { ValuePool } from "./value-pool.js";

const NO_BYTES = new Uint8Array(0);
const NONE: readonly never[] = [];

/** Whether a head is that of an attribute that a default supplied. */
export function isDefaultHead(head: number): boolean {
  return (head & (Layout.TypeMask | Flag.Supplied)) === (NodeType.Attribute | Flag.Supplied);
}

/** The tables of one document, with the names, source bytes and pooled values that its rows refer to. */
export class Store extends Tables implements Escaping {
  /** The store whose row 0 is the document: this one, unless it is a side store, which holds nodes outside the tree. */
  readonly home: Store;
  names: NameTable;
  /** The input as UTF-8, byte order mark included. */
  source: Uint8Array = NO_BYTES;
  entityTexts: Map<string, string> | null = null;
  lineEnds: LineEnds = LineEnds.Xml10;
  pool = new ValuePool();
  private view: DataView | null = null;
  /** What `view` shows. A stream replaces its source as that grows. */
  private viewed: Uint8Array | null = null;
  private longValues: LongValues | null = null;
  /** The origins of Linked elements, which `editing.ts` puts here. */
  origins: SideColumn<number> | null = null;

  // Only `editing.ts` changes these four.
  /** Counts every change, so that whatever caches a result can tell that it is stale. */
  version = 0;
  /** In a home store: counts the changes to the document's nodes, but not the making of nodes or a sweep. */
  editCount = 0;
  /** Counts the changes that add, remove or move a row. */
  shapeVersion = 0;
  /** True while every row is in the document and row order is document order, as after parsing. */
  ordered = true;

  /** The rows that wait to be reused. Each holds the next in its Value field. */
  firstFree: number = Row.None;
  freeCount = 0;
  /** What edits have allocated since the last sweep, counted in rows. */
  allocated = 0;
  /** In a home store: whether the document has had entities, or references to them, as nodes. */
  hasEntityRows = false;

  /** See `attachment.ts`. */
  readonly attachments = roomForAttachments();
  sideTables: readonly SideTable[] = NONE;
  /** The side table of the facades. A walk asks for it at every step, so it is not only among the attachments. */
  facades: SideTable | null = null;
  /** See `watchEdits`. */
  watchers: readonly EditWatcher[] = NONE;

  constructor(home?: Store) {
    super();
    this.home = home ?? this;
    this.names = home?.names ?? new NameTable();
    if (home !== undefined) {
      this.source = home.source;
      this.entityTexts = home.entityTexts;
      this.lineEnds = home.lineEnds;
    }
    this.addRow(NodeType.Document, Row.None, Row.None, Row.None, 0);
  }

  /** The rows in use. */
  get nodeCount(): number {
    return this.rowCount - this.freeCount;
  }

  /** A stream does this before it uses the source's offsets for other bytes. */
  override truncate(count: number): void {
    super.truncate(count);
    this.longValues = null;
  }

  name(row: number): Name {
    return this.names.list[this.nameId(row)];
  }

  /** The first attribute of an element. `nextSibling` gives the others. */
  firstAttribute(element: number): number {
    const head = this.head(element);
    if ((head & Flag.Linked) !== 0) return this.field(element, Field.Value);
    return (head & Flag.HasAttributes) !== 0 ? element + 1 : Row.None;
  }

  /** The value of an attribute, text, CDATA section, comment or instruction. */
  value(row: number): string {
    // The three fields come from one look-up of the chunk, which the engine does not merge by itself.
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const head = chunk[at + Field.Head];
    if ((head & Flag.Pooled) !== 0) return this.pool.values[chunk[at + Field.Value]];
    const start = chunk[at + Field.Value] >>> 0;
    const code = chunk[at + Field.Forward] >>> 16;
    // One byte, such as the line end between two tags, skips the decoder (the parse benchmark's walk).
    if (code === 2 && (head & Flag.Escaped) === 0) return String.fromCharCode(this.source[start]);
    const end = start + (code === Link.FarExtent ? this.extent(row) >>> 0 : code - 1);
    return end - start < LONG_VALUE ? this.decode(head, start, end) : this.longValue(head, start, end);
  }

  private longValue(head: number, start: number, end: number): string {
    this.longValues ??= new LongValues();
    return this.longValues.read(start, end, () => this.decode(head, start, end));
  }

  private decode(head: number, start: number, end: number): string {
    if ((head & Flag.Escaped) === 0) return decodeValue(this.source, this.sourceView(), start, end);
    return decodeEscaped(this.source, start, end, head & Layout.TypeMask, this, this.sourceView());
  }

  /** Where a value that is not pooled starts in the source. */
  valueStart(row: number): number {
    return this.field(row, Field.Value) >>> 0;
  }

  valueEnd(row: number): number {
    return this.valueStart(row) + (this.extent(row) >>> 0);
  }

  /** The source offset of a container's markup or of a leaf's value; -1 for a row that an edit made. */
  origin(row: number): number {
    const head = this.head(row);
    let origin: number;
    if ((head & Flag.Pooled) === 0) origin = this.field(row, Field.Value);
    else if (isContainer(head & Layout.TypeMask)) origin = this.origins?.get(row) ?? -1;
    else origin = this.extent(row);
    return origin === -1 ? -1 : origin >>> 0;
  }

  /** Whether the row has a value that is a string of its own, and no range of the source. */
  isPooled(row: number): boolean {
    const head = this.head(row);
    return (head & Flag.Pooled) !== 0 && (head & Layout.TypeMask) !== NodeType.Element;
  }

  /** Whether the row has a range of the source with references or line ends that reading has to resolve. */
  isEscaped(row: number): boolean {
    const head = this.head(row);
    return (head & (Flag.Escaped | Flag.Pooled)) === Flag.Escaped && (head & Layout.TypeMask) !== NodeType.Element;
  }

  /** For a row with a value: whether that is exactly its range of the source. */
  isVerbatim(row: number): boolean {
    return !this.hasFlag(row, Flag.Pooled | Flag.Escaped);
  }

  /** Whether the row, or something below it, no longer says what its source says. */
  isEdited(row: number): boolean {
    return this.hasFlag(row, Flag.Edited);
  }

  /** Whether the row is an attribute that a DTD's or a schema's default supplied. */
  isDefaulted(row: number): boolean {
    return isDefaultHead(this.head(row));
  }

  /** Whether an element or attribute, or the one that it is a copy of, got its name from a document's text. */
  hasParsedName(row: number): boolean {
    const isElement = this.type(row) === NodeType.Element;
    const flags = isElement ? Flag.CopyOfParsedElement : Flag.CopyOfParsedAttribute | Flag.Supplied;
    return this.hasFlag(row, flags) || this.origin(row) >= 0;
  }

  /** Whether the row is a child that an entity supplied. Its origin is then the reference. */
  isFromEntity(row: number): boolean {
    const head = this.head(row);
    return (head & Flag.Supplied) !== 0 && (head & Layout.TypeMask) !== NodeType.Attribute;
  }

  /** Whether the row is an attribute that a DTD, a schema or a program has given the type ID. */
  hasIdType(row: number): boolean {
    return this.isTypeWithFlag(row, NodeType.Attribute, Flag.Id);
  }

  /** Whether the row is a piece of a CDATA section that goes on in the next row, as in a stream. */
  isUnfinished(row: number): boolean {
    return this.isTypeWithFlag(row, NodeType.CData, Flag.Unfinished);
  }

  /** Whether the row is a reference to an entity whose content was not read. */
  isUnread(row: number): boolean {
    return this.isTypeWithFlag(row, NodeType.EntityReference, Flag.Unread);
  }

  /** Whether the row is text that was copied from, or validated as, white space in element content. */
  isMarkedIgnorable(row: number): boolean {
    return this.isTypeWithFlag(row, NodeType.Text, Flag.Ignorable);
  }

  // None of the following counts as an edit. `editing.ts` has those that do.

  setIdType(attribute: number, isId: boolean): void {
    this.switchFlag(attribute, Flag.Id, isId);
  }

  setUnread(reference: number, isUnread: boolean): void {
    this.switchFlag(reference, Flag.Unread, isUnread);
  }

  markIgnorable(text: number): void {
    this.setFlag(text, Flag.Ignorable);
  }

  /** Keeps the row's source from being copied as it stands. Its ancestors are the caller's concern. */
  markDiffersFromSource(row: number): void {
    this.setFlag(row, Flag.Edited);
  }

  /** Replaces a value and keeps its origin. A default is none afterwards. */
  writeValue(row: number, value: string): void {
    this.touch(row);
    const head = this.head(row);
    const isDefault = isDefaultHead(head);
    if ((head & Flag.Pooled) !== 0 && !isDefault) {
      this.pool.values[this.field(row, Field.Value)] = value;
      return;
    }
    this.setExtent(row, isDefault ? -1 : this.origin(row));
    this.setField(row, Field.Value, this.pool.add(value));
    this.setField(row, Field.Head, (head | Flag.Pooled) & ~(isDefault ? Flag.Supplied : Flag.Escaped));
  }

  /** Tells the watchers of a change. */
  touch(row: number): void {
    const { watchers } = this;
    for (let i = 0; i < watchers.length; i++) watchers[i].touched(row);
  }

  /** Gives up the slot that the row owns in the pool, if it has one. */
  freeValue(row: number): void {
    if (this.isPooled(row) && !this.isDefaulted(row)) this.pool.free(this.field(row, Field.Value));
  }

  private sourceView(): DataView {
    return this.viewed === this.source ? (this.view as DataView) : this.newSourceView();
  }

  private newSourceView(): DataView {
    const { source } = this;
    this.viewed = source;
    this.view = new DataView(source.buffer, source.byteOffset, source.length);
    return this.view;
  }

  private isTypeWithFlag(row: number, type: NodeType, flag: Flag): boolean {
    return (this.head(row) & (Layout.TypeMask | flag)) === (type | flag);
  }

  private switchFlag(row: number, flag: Flag, isOn: boolean): void {
    if (isOn) this.setFlag(row, flag);
    else this.clearFlag(row, flag);
  }
}
