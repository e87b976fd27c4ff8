import { allocate } from "../base/platform.js";
import { Field, Layout } from "./layout.js";
import { isContainer, type NodeType, Row } from "./row.js";

/** Rows in chunks, and the steps between them. `layout.ts` says what the fields hold. */
export class Tables {
  readonly chunks: Int32Array[] = [];
  /** Rows in use or free. Those beyond are room to grow. */
  rowCount = 0;
  private capacity = 0;

  field(row: number, field: Field): number {
    return this.chunks[row >> Layout.ChunkShift][(row & Layout.ChunkMask) * Layout.RowWidth + field];
  }

  setField(row: number, field: Field, value: number): void {
    this.chunks[row >> Layout.ChunkShift][(row & Layout.ChunkMask) * Layout.RowWidth + field] = value;
  }

  head(row: number): number {
    return this.field(row, Field.Head);
  }

  type(row: number): NodeType {
    return this.field(row, Field.Head) & Layout.TypeMask;
  }

  nameId(row: number): number {
    return this.field(row, Field.Head) >>> Layout.NameShift;
  }

  hasFlag(row: number, flags: number): boolean {
    return (this.field(row, Field.Head) & flags) !== 0;
  }

  setFlag(row: number, flags: number): void {
    this.setField(row, Field.Head, this.head(row) | flags);
  }

  clearFlag(row: number, flags: number): void {
    this.setField(row, Field.Head, this.head(row) & ~flags);
  }

  /** For an attribute, its element. */
  parent(row: number): number {
    return this.field(row, Field.Parent);
  }

  /** For an attribute, the attribute before. */
  previousSibling(row: number): number {
    return this.field(row, Field.Previous);
  }

  /** For an attribute, the attribute after. */
  nextSibling(row: number): number {
    const next = this.field(row, Field.Next);
    return next | (next >> 31);
  }

  /** The Length field of a leaf or an attribute. */
  extent(row: number): number {
    return this.field(row, Field.Length);
  }

  setExtent(row: number, extent: number): void {
    this.setField(row, Field.Length, extent);
  }

  setParent(row: number, parent: number): void {
    this.setField(row, Field.Parent, parent);
  }

  setPrevious(row: number, previous: number): void {
    this.setField(row, Field.Previous, previous);
  }

  /** `next` is -1 for the last attribute, and for a row without a parent. */
  setNext(row: number, next: number): void {
    this.setField(row, Field.Next, next);
  }

  setLastChild(container: number, child: number): void {
    this.setField(container, Field.LastChild, child);
  }

  /** Makes `last` the last of its siblings, from which `first` is one step away. */
  closeRing(last: number, first: number): void {
    this.setField(last, Field.Next, ~first);
  }

  /** The first sibling of a last child. */
  firstOfRing(last: number): number {
    return ~this.field(last, Field.Next);
  }

  lastChild(row: number): number {
    return isContainer(this.type(row)) ? this.field(row, Field.LastChild) : Row.None;
  }

  firstChild(row: number): number {
    const last = this.lastChild(row);
    return last < 0 ? Row.None : this.firstOfRing(last);
  }

  /** The next node in document order that is below `root`. Attributes are passed over. */
  following(row: number, root: number): number {
    const child = this.firstChild(row);
    return child >= 0 ? child : this.afterSubtree(row, root);
  }

  /** As `following`, but past the row's own descendants. */
  afterSubtree(row: number, root: number): number {
    for (let at = row; at !== root && at >= 0; at = this.parent(at)) {
      const next = this.field(at, Field.Next);
      if (next >= 0) return next;
    }
    return Row.None;
  }

  /** Adds a row at the end. `length` is the Length or LastChild field. */
  addRow(head: number, parent: number, previous: number, length: number, value: number): number {
    const row = this.rowCount++;
    if (row >= this.capacity) this.grow(row + 1);
    this.writeRow(row, head, parent, previous, length, value);
    return row;
  }

  writeRow(row: number, head: number, parent: number, previous: number, length: number, value: number): void {
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    chunk[at + Field.Head] = head;
    chunk[at + Field.Parent] = parent;
    chunk[at + Field.Previous] = previous;
    chunk[at + Field.Next] = Row.None;
    chunk[at + Field.Length] = length;
    chunk[at + Field.Value] = value;
  }

  /** Adds finished rows at the end, in bulk, from `cells` at `start`. */
  addRows(cells: Int32Array, start: number, count: number): void {
    const total = this.rowCount + count;
    if (total > this.capacity) this.grow(total);
    for (let row = this.rowCount, from = start; row < total; ) {
      const first = row & Layout.ChunkMask;
      const rows = Math.min(total - row, Layout.ChunkRows - first);
      const to = from + rows * Layout.RowWidth;
      const chunk = this.chunks[row >> Layout.ChunkShift];
      if (rows > 8) chunk.set(cells.subarray(from, to), first * Layout.RowWidth);
      else for (let at = first * Layout.RowWidth; from < to; ) chunk[at++] = cells[from++];
      from = to;
      row += rows;
    }
    this.rowCount = total;
  }

  /** Makes `chunk` the last one, with the rows that the last one held. */
  replaceLastChunk(chunk: Int32Array): void {
    const index = Math.max(this.chunks.length - 1, 0);
    const used = Math.min(this.rowCount, this.capacity) - index * Layout.ChunkRows;
    const old = this.chunks[index];
    if (used > 8) chunk.set(old.subarray(0, used * Layout.RowWidth));
    else for (let i = 0; i < used * Layout.RowWidth; i++) chunk[i] = old[i];
    this.chunks[index] = chunk;
    this.capacity = index * Layout.ChunkRows + chunk.length / Layout.RowWidth;
  }

  /** Forgets the rows from `count` on. */
  truncate(count: number): void {
    this.rowCount = count;
  }

  /** Makes these tables show the rows of `other`: a copy of them if `isCopy`, and else the same memory. */
  showRowsOf(other: Tables, isCopy: boolean): void {
    this.chunks.length = 0;
    for (const chunk of other.chunks) this.chunks.push(isCopy ? chunk.slice() : chunk);
    this.rowCount = this.capacity = other.rowCount;
  }

  /** Gives back the room beyond the last row. */
  trim(): void {
    const last = (this.rowCount - 1) >> Layout.ChunkShift;
    if (this.chunks.length > last + 1) this.chunks.length = last + 1;
    const cells = (this.rowCount - last * Layout.ChunkRows) * Layout.RowWidth;
    if (this.chunks[last].length > cells) this.chunks[last] = this.chunks[last].slice(0, cells);
    this.capacity = this.rowCount;
  }

  get tableBytes(): number {
    return this.capacity * Layout.RowBytes;
  }

  /** Only a last chunk that is short of full size is ever copied. */
  private grow(rows: number): void {
    if (this.capacity === 0 || (this.capacity & Layout.ChunkMask) !== 0) {
      const size = Math.min(Math.max(rows, this.capacity * 2, 2), Layout.ChunkRows);
      this.replaceLastChunk(new Int32Array(size * Layout.RowWidth));
    }
    for (; this.capacity < rows; this.capacity += Layout.ChunkRows) {
      this.chunks.push(new Int32Array(allocate(Layout.ChunkRows * Layout.RowBytes)));
    }
  }
}
