import { allocate } from "../base/platform.js";
import { FarLinks } from "./far-links.js";
import { Field, Layout, Link } from "./layout.js";
import { isContainer, type NodeType, Row } from "./row.js";

function isNear(row: number, other: number): boolean {
  return Math.abs(other - row) <= Link.Reach;
}

/** Rows in chunks, and the steps between them. `layout.ts` says what the fields hold. */
export class Tables {
  readonly chunks: Int32Array[] = [];
  /** Rows in use or free. Those beyond are room to grow. */
  rowCount = 0;
  private capacity = 0;
  private far: FarLinks | null = null;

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
    this.chunks[row >> Layout.ChunkShift][(row & Layout.ChunkMask) * Layout.RowWidth + Field.Head] |= flags;
  }

  clearFlag(row: number, flags: number): void {
    this.setField(row, Field.Head, this.head(row) & ~flags);
  }

  /** For an attribute, its element. */
  parent(row: number): number {
    const code = (this.field(row, Field.Back) << 16) >> 16;
    if (code < -Link.Reach) return this.farParent(row, code);
    return code === 0 ? Row.None : row + code;
  }

  /** For an attribute, the attribute before. */
  previousSibling(row: number): number {
    const code = this.field(row, Field.Back) >> 16;
    if (code === Link.Far) return this.farLinks().previous.get(row);
    return code === 0 ? Row.None : row + code;
  }

  /** For an attribute, the attribute after. */
  nextSibling(row: number): number {
    const code = (this.field(row, Field.Forward) << 16) >> 16;
    if (code > 0) return row + code;
    return code === Link.Far ? Math.max(this.farNext(row), Row.None) : Row.None;
  }

  /**
   * Takes up to `steps` steps to the next sibling. Returns the row reached or, if the siblings end first, the complement
   * of how many there are from `first` on. It keeps the chunk at hand, which halves the cost of a step (the users benchmark).
   */
  skipSiblings(first: number, steps: number): number {
    let chunk = this.chunks[first >> Layout.ChunkShift];
    let row = first;
    for (let taken = 1; taken <= steps; taken++) {
      const code = (chunk[(row & Layout.ChunkMask) * Layout.RowWidth + Field.Forward] << 16) >> 16;
      const next = code > 0 ? row + code : code === Link.Far ? this.farNext(row) : Row.None;
      if (next < 0) return ~taken;
      if ((next ^ row) > Layout.ChunkMask) chunk = this.chunks[next >> Layout.ChunkShift];
      row = next;
    }
    return row;
  }

  /** The first sibling of a last child. */
  firstOfRing(last: number): number {
    const code = (this.field(last, Field.Forward) << 16) >> 16;
    return code === Link.Far ? ~this.farNext(last) : last + code;
  }

  lastChild(row: number): number {
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const code = isContainer(chunk[at + Field.Head] & Layout.TypeMask) ? chunk[at + Field.Forward] >> 16 : 0;
    if (code === 0) return Row.None;
    return code === Link.Far ? this.farLastOrExtent(row) : row + code;
  }

  /** Of a leaf or an attribute. From 2 GiB on it reads as negative. */
  extent(row: number): number {
    const code = this.field(row, Field.Forward) >>> 16;
    return code === Link.FarExtent ? this.farLastOrExtent(row) : code - 1;
  }

  setParent(row: number, parent: number): void {
    this.setLow(row, Field.Back, this.parentCode(row, parent));
  }

  setParentAndPrevious(row: number, parent: number, previous: number): void {
    this.setField(row, Field.Back, (this.parentCode(row, parent) & 0xffff) | (this.previousCode(row, previous) << 16));
  }

  /** Leaves the row without a parent and without siblings. */
  clearLinks(row: number): void {
    this.setField(row, Field.Back, 0);
    this.setLow(row, Field.Forward, 0);
  }

  setPrevious(row: number, previous: number): void {
    this.setHigh(row, Field.Back, this.previousCode(row, previous));
  }

  /** `next` is -1 for the last attribute, and for a row without a parent. */
  setNext(row: number, next: number): void {
    const code = next < 0 ? 0 : next > row && isNear(row, next) ? next - row : this.setFarNext(row, next);
    this.setLow(row, Field.Forward, code);
  }

  /** Makes `last` the last of its siblings, from which `first` is one step away. */
  closeRing(last: number, first: number): void {
    this.setLow(
      last,
      Field.Forward,
      first <= last && isNear(last, first) ? first - last : this.setFarNext(last, ~first),
    );
  }

  setLastChild(container: number, child: number): void {
    let code = child < 0 ? 0 : child - container;
    if (child >= 0 && !isNear(container, child)) {
      this.farLinks().lastOrExtent.set(container, child);
      code = Link.Far;
    }
    this.setHigh(container, Field.Forward, code);
  }

  /** Links a container's new last child. Returns false, and has done nothing, unless all the links are near. */
  appendIfNear(parent: number, row: number): boolean {
    const parentChunk = this.chunks[parent >> Layout.ChunkShift];
    const parentAt = (parent & Layout.ChunkMask) * Layout.RowWidth + Field.Forward;
    const toLast = parentChunk[parentAt] >> 16;
    if (toLast === Link.Far || !isNear(parent, row)) return false;
    let fromPrevious = 0;
    let toFirst = 0;
    if (toLast !== 0) {
      const last = parent + toLast;
      const lastChunk = this.chunks[last >> Layout.ChunkShift];
      const lastAt = (last & Layout.ChunkMask) * Layout.RowWidth + Field.Forward;
      fromPrevious = row - last;
      toFirst = ((lastChunk[lastAt] << 16) >> 16) - fromPrevious;
      if (fromPrevious < 0 || toFirst < -Link.Reach) return false;
      lastChunk[lastAt] = (lastChunk[lastAt] & ~0xffff) | fromPrevious;
    }
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    chunk[at + Field.Back] = ((parent - row) & 0xffff) | ((0 - fromPrevious) << 16);
    chunk[at + Field.Forward] = (chunk[at + Field.Forward] & ~0xffff) | (toFirst & 0xffff);
    parentChunk[parentAt] = (parentChunk[parentAt] & 0xffff) | ((row - parent) << 16);
    return true;
  }

  setExtent(row: number, extent: number): void {
    this.setHigh(row, Field.Forward, this.extentCode(row, extent));
  }

  /** For siblings from the kernel, which marks every parent that is out of reach as the chunk's. */
  confirmParent(first: number, last: number, parent: number): void {
    if (isNear(last, parent)) return;
    let isConfirmed = true;
    for (let row = first; row <= last; row = (row | Layout.ChunkMask) + 1)
      isConfirmed &&= this.farLinks().claimChunkParent(row, parent);
    if (isConfirmed) return;
    for (let row = first; row >= 0; row = this.nextSibling(row)) this.setParent(row, parent);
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
      const next = this.nextSibling(at);
      if (next >= 0) return next;
    }
    return Row.None;
  }

  /** Adds a row at the end. `extent` is -1 for a container. */
  addRow(head: number, parent: number, previous: number, extent: number, value: number): number {
    const row = this.rowCount++;
    if (row >= this.capacity) this.grow(row + 1);
    this.writeRow(row, head, parent, previous, extent, value);
    return row;
  }

  /** Adds a row at the end as the sibling after `previous`, which may be -1. The parent is an earlier row. */
  addSibling(head: number, parent: number, previous: number, extent: number, value: number): number {
    const row = this.rowCount;
    const index = row & Layout.ChunkMask;
    const back = previous < 0 ? 0 : row - previous;
    // Nearly always all is near, and in one chunk. Writing that case out is worth a fifth of the scalar scanner's time.
    if (row >= this.capacity || row - parent > Link.Reach || back > index || (extent + 1) >>> 0 >= Link.FarExtent)
      return this.addAnySibling(head, parent, previous, extent, value);
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = index * Layout.RowWidth;
    const link = at - back * Layout.RowWidth + Field.Forward;
    chunk[link] = (chunk[link] & ~0xffff) | back;
    chunk[at + Field.Head] = head;
    chunk[at + Field.Value] = value;
    chunk[at + Field.Back] = ((parent - row) & 0xffff) | ((0 - back) << 16);
    chunk[at + Field.Forward] = (extent + 1) << 16;
    this.rowCount = row + 1;
    return row;
  }

  private addAnySibling(head: number, parent: number, previous: number, extent: number, value: number): number {
    const row = this.addRow(head, parent, previous, extent, value);
    if (previous >= 0) this.setNext(previous, row);
    return row;
  }

  writeRow(row: number, head: number, parent: number, previous: number, extent: number, value: number): void {
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    chunk[at + Field.Head] = head;
    chunk[at + Field.Value] = value;
    chunk[at + Field.Back] = (this.parentCode(row, parent) & 0xffff) | (this.previousCode(row, previous) << 16);
    chunk[at + Field.Forward] = this.extentCode(row, extent) << 16;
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

  /** Adds rows up to `count`, which the caller has to write. */
  extendTo(count: number): void {
    if (count > this.capacity) this.grow(count);
    this.rowCount = count;
  }

  /** Forgets the rows from `count` on. */
  truncate(count: number): void {
    this.rowCount = count;
  }

  /** Takes over the rows of `other`, which keeps only row 0. The two go on sharing their memory. */
  takeRowsOf(other: Tables): void {
    this.chunks.length = 0;
    for (const chunk of other.chunks) this.chunks.push(chunk);
    this.rowCount = this.capacity = other.rowCount;
    this.far = other.far;
    other.far = null;
    other.rowCount = 1;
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

  private setLow(row: number, field: Field, code: number): void {
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth + field;
    chunk[at] = (chunk[at] & ~0xffff) | (code & 0xffff);
  }

  private setHigh(row: number, field: Field, code: number): void {
    const chunk = this.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth + field;
    chunk[at] = (chunk[at] & 0xffff) | (code << 16);
  }

  private parentCode(row: number, parent: number): number {
    if (parent < 0) return 0;
    return isNear(row, parent) ? parent - row : this.setFarParent(row, parent);
  }

  private previousCode(row: number, previous: number): number {
    if (previous < 0) return 0;
    if (isNear(row, previous)) return previous - row;
    this.farLinks().previous.set(row, previous);
    return Link.Far;
  }

  private extentCode(row: number, extent: number): number {
    if ((extent + 1) >>> 0 < Link.FarExtent) return extent + 1;
    this.farLinks().lastOrExtent.set(row, extent | 0);
    return Link.FarExtent;
  }

  // The far cases stand apart, so that the near ones are small enough for the engine to inline.

  private farLinks(): FarLinks {
    this.far ??= new FarLinks();
    return this.far;
  }

  private farParent(row: number, code: number): number {
    const far = this.farLinks();
    return code === Link.ChunkParent ? far.chunkParent(row) : far.parents.get(row);
  }

  private farNext(row: number): number {
    return this.farLinks().next.get(row);
  }

  private farLastOrExtent(row: number): number {
    return this.farLinks().lastOrExtent.get(row);
  }

  private setFarParent(row: number, parent: number): Link {
    const far = this.farLinks();
    if (far.claimChunkParent(row, parent)) return Link.ChunkParent;
    far.parents.set(row, parent);
    return Link.Far;
  }

  private setFarNext(row: number, next: number): Link {
    this.farLinks().next.set(row, next);
    return Link.Far;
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
