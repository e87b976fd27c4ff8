import { decodeUtf8 } from "../base/utf8.js";
import type { Doctype } from "../model/declarations.js";
import type { IdTable } from "../model/ids.js";
import type { LineIndex } from "../model/lines.js";
import type { Ranking } from "../model/order.js";
import { SourceInfo } from "../model/source-info.js";
import type { AttributeIndex } from "./attribute-index.js";
import { decodeEscaped, type Escaping, LineEnds } from "./escaping.js";
import type { Anchor, RowHolder } from "./holders.js";
import { Field, Flag, Layout, NodeType, Row } from "./layout.js";
import { type Name, NameTable } from "./names.js";
import { SideColumn } from "./side-column.js";
import { isContainer, Tables } from "./tables.js";

const NO_BYTES = new Uint8Array(0);

/** The WHATWG DOM, or the W3C's DOM Level 3. */
export type DialectName = "web" | "dom3";

/** What the live lists of `src/dom` need to hear when rows move to another store. */
export interface ListRegistry {
  move(row: number, to: Store, newRow: number): void;
  dismiss(store: Store): void;
}

/** The tables of one document, with the names, source bytes and pooled values that its rows refer to. */
export class Store extends Tables implements Escaping {
  names: NameTable;
  /** The input as UTF-8, byte order mark included. */
  source: Uint8Array = NO_BYTES;
  /** Values that are not a range of the source. */
  pool: (string | Doctype)[] = [];
  info: SourceInfo;
  entityTexts: Map<string, string> | null = null;
  lineEnds: LineEnds = LineEnds.Xml10;
  lineIndex: LineIndex | null = null;
  /** The origins of Linked elements. */
  origins: SideColumn<number> | null = null;
  /** In a home store, by origin: the limits of joined texts that have lost their next sibling; see `runs.ts`. */
  textLimits: Map<number, number> | null = null;
  /** Whether a line break followed the XML declaration, where that came from another store's source. */
  declarationEndsLine: boolean | null = null;
  /** Counts edits, so that whatever caches a result can tell that it is stale. */
  version = 0;
  /** In a home store: counts the changes to the document's nodes, but not the making of nodes or a sweep. */
  editCount = 0;
  /** Counts the edits that add, remove or move a row. */
  shapeVersion = 0;
  /** True while every row is in the document and row order is document order, as after parsing. */
  ordered = true;
  /** Node objects by row. Only `src/dom` makes and reads them; here they are only told when their row moves. */
  readonly facades = new SideColumn<Anchor>();
  facadeCount = 0;
  /** The store whose row 0 is the document: this one, unless a sweep made it to hold removed nodes. */
  readonly home: Store;
  dialect: DialectName = "web";
  /** Rows that wait to be reused. */
  freeCount = 0;
  /** The first of them. Each leads to the next by its Next field. */
  firstFree: number = Row.None;
  freeSlots: number[] | null = null;
  /** The slots that defaults share, for those that edits have supplied. */
  sharedSlots: Map<string, number> | null = null;
  /** What edits have allocated since the last sweep, counted in rows. */
  allocated = 0;
  /** Whether the document has had entities or references to them as nodes; undefined until someone asks. */
  hasEntityRows: boolean | undefined = undefined;
  /** The last child of each attribute that has child nodes, as in DOM Level 3. */
  attributeChildren: Map<number, number> | null = null;
  attributeIndexes: Map<number, AttributeIndex> | null = null;
  ranking: Ranking | null = null;
  ids: IdTable | null = null;
  /** What `src/xpath` keeps about the store. Opaque here. */
  queries: object | null = null;
  /** Opaque here: only `type-info.ts` reads it. */
  schemaTypes: object | null = null;
  lists: ListRegistry | null = null;
  /** What else `src/dom` keeps about the document. Only a home store has it. */
  documentState: object | null = null;
  /** Cursors that stand on rows, and what leads the idle ones back to theirs. */
  holders: RowHolder[] | null = null;
  anchors: Map<number, Anchor> | null = null;

  constructor(home?: Store) {
    super();
    this.home = home ?? this;
    this.names = home?.names ?? new NameTable();
    this.info = home?.info ?? new SourceInfo();
    if (home !== undefined) {
      this.source = home.source;
      this.entityTexts = home.entityTexts;
      this.lineEnds = home.lineEnds;
      this.dialect = home.dialect;
    }
    this.addRow(NodeType.Document, Row.None, Row.None, Row.None, 0);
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
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const head = chunk[at + Field.Head];
    if ((head & Flag.Pooled) !== 0) return this.pool[chunk[at + Field.Value]] as string;
    const start = chunk[at + Field.Value] >>> 0;
    const end = start + (chunk[at + Field.Length] >>> 0);
    if ((head & Flag.Escaped) === 0) return decodeUtf8(this.source, start, end);
    return decodeEscaped(this.source, start, end, head & Layout.TypeMask, this);
  }

  /** Where the value of a leaf that is not Pooled starts in the source. */
  valueStart(row: number): number {
    return this.field(row, Field.Value) >>> 0;
  }

  valueEnd(row: number): number {
    return this.valueStart(row) + (this.field(row, Field.Length) >>> 0);
  }

  doctype(row: number): Doctype {
    return this.pool[this.field(row, Field.Value)] as Doctype;
  }

  /** The source offset of a container's markup or of a leaf's value; -1 for a row that an edit made. */
  origin(row: number): number {
    const head = this.head(row);
    let origin: number;
    if ((head & Flag.Pooled) === 0) origin = this.field(row, Field.Value);
    else if (isContainer(head & Layout.TypeMask)) origin = this.origins?.get(row) ?? -1;
    else origin = this.field(row, Field.Length);
    return origin === -1 ? -1 : origin >>> 0;
  }

  /** Returns the value's slot. */
  addToPool(value: string | Doctype): number {
    const slot = this.freeSlots?.pop();
    if (slot === undefined) return this.pool.push(value) - 1;
    this.pool[slot] = value;
    return slot;
  }

  /** Replaces a leaf's value and keeps its origin. It is no edit yet: the caller marks and counts that. */
  writeValue(row: number, value: string): void {
    const head = this.head(row);
    const sharesSlot = (head & Flag.Supplied) !== 0 && (head & Layout.TypeMask) === NodeType.Attribute;
    if ((head & Flag.Pooled) !== 0 && !sharesSlot) {
      this.pool[this.field(row, Field.Value)] = value;
      return;
    }
    this.setField(row, Field.Length, sharesSlot ? -1 : this.origin(row));
    this.setField(row, Field.Value, this.addToPool(value));
    this.setField(row, Field.Head, (head | Flag.Pooled) & ~(sharesSlot ? Flag.Supplied : Flag.Escaped));
  }

  /** Makes `attribute`, or none, the first of the element's attributes. */
  setFirstAttribute(element: number, attribute: number): void {
    const head = this.head(element);
    if ((head & Flag.Linked) === 0) {
      const origin = this.field(element, Field.Value);
      if (origin !== -1 || this.origins !== null) {
        this.origins ??= new SideColumn();
        this.origins.set(element, origin);
      }
      this.setField(element, Field.Head, (head | Flag.Linked) & ~Flag.HasAttributes);
    }
    this.setField(element, Field.Value, attribute);
  }
}
