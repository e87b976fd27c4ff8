import { type SideTable, takeSideTables } from "./attachment.js";
import { type NameIds, RowBuilder } from "./builder.js";
import { Flag } from "./layout.js";
import { isContainer, NodeType, Row } from "./row.js";
import { Store } from "./store.js";
import { ValuePool } from "./value-pool.js";

const SAME_IDS: NameIds = { idOf: (id) => id };

/**
 * Writes the rows of a store that is fresh from the parser again, and joins text that then touches.
 * The rows stay in document order, and get new numbers.
 */
export class Rewriter {
  /** The rows as they were. Those before the current one have been overwritten. */
  readonly old: Store;
  private readonly builder: RowBuilder;
  private readonly sideTables: readonly SideTable[];
  /** The old number of each open container; complemented if it was unwrapped. */
  private readonly open: number[] = [];
  /** The text that the last row is to get, while more may join it. */
  private pieces: string[] = [];
  private nextRow = 1;

  constructor(private readonly store: Store) {
    this.old = new Store(store);
    this.old.takeRowsOf(store);
    this.old.pool = store.pool;
    this.sideTables = takeSideTables(store);
    this.builder = new RowBuilder(store);
    store.pool = new ValuePool();
    store.hasEntityRows = false;
  }

  /**
   * Shows `visit` each old row but the attributes. It calls `keep`, `keepAsText` or `unwrap`, or nothing to drop a leaf.
   * `depth` is 0 for a child of the document.
   */
  run(visit: (row: number, depth: number) => void): void {
    const { old } = this;
    while (this.nextRow < old.rowCount) {
      const row = this.nextRow++;
      this.closeTo(old.parent(row));
      visit(row, this.open.length);
    }
    this.closeTo(Row.Document);
    this.builder.finish();
  }

  /** Returns the new row. A container is open afterwards, and an element has its attributes. */
  keep(row: number): number {
    const { old, builder } = this;
    const type = old.type(row);
    if (this.continuesLast(type)) return this.join(row);
    this.flushText();
    const copy = this.copy(row);
    if (!isContainer(type)) return copy;
    while (this.nextRow < old.rowCount && old.type(this.nextRow) === NodeType.Attribute) this.copy(this.nextRow++);
    this.open.push(row);
    builder.enter();
    return copy;
  }

  /** Keeps a CDATA section as text that starts at `origin`. Returns false if it was empty, and so left no node. */
  keepAsText(row: number, origin: number): boolean {
    if (this.continuesLast(NodeType.Text)) {
      this.join(row);
      return true;
    }
    this.flushText();
    const text = this.old.value(row);
    if (text !== "") this.builder.addPooledLeaf(NodeType.Text, 0, text, origin, this.old.isFromEntity(row));
    return text !== "";
  }

  /** Keeps a container's children in its place. */
  unwrap(row: number): void {
    this.open.push(~row);
  }

  /** Says that the source of the open containers can no longer be copied whole. */
  markOpenEdited(): void {
    const { store } = this;
    for (let row = this.builder.parent; row >= 0 && !store.isEdited(row); row = store.parent(row))
      store.markDiffersFromSource(row);
  }

  private copy(row: number): number {
    const copy = this.builder.addCopy(this.old, row, SAME_IDS, 0);
    for (const table of this.sideTables) table.copy(row, this.store, copy);
    return copy;
  }

  private closeTo(parent: number): void {
    const { open } = this;
    for (let top = open.at(-1); top !== undefined && top !== parent && ~top !== parent; top = open.at(-1)) {
      if ((open.pop() as number) < 0) continue;
      this.flushText();
      this.builder.leave();
    }
  }

  private continuesLast(type: NodeType): boolean {
    const { last } = this.builder;
    if (last < 0) return false;
    return type === NodeType.Text
      ? this.store.type(last) === type
      : type === NodeType.CData && this.store.isUnfinished(last);
  }

  private join(row: number): number {
    const { store, old, pieces } = this;
    const { last } = this.builder;
    const areRanges =
      pieces.length === 0 && old.type(row) === store.type(last) && !old.isPooled(row) && !store.isPooled(last);
    if (areRanges && store.valueEnd(last) === old.valueStart(row)) {
      store.setExtent(last, old.valueEnd(row) - store.valueStart(last));
      store.setFlag(last, old.head(row) & Flag.Escaped);
    } else {
      if (pieces.length === 0) pieces.push(store.value(last));
      pieces.push(old.value(row));
    }
    store.setFlag(last, old.head(row) & Flag.Supplied);
    if (!old.isUnfinished(row)) store.clearFlag(last, Flag.Unfinished);
    return last;
  }

  private flushText(): void {
    if (this.pieces.length === 0) return;
    this.store.writeValue(this.builder.last, this.pieces.join(""));
    this.pieces = [];
  }
}
