import { Field, Flag, Layout, Link } from "./layout.js";
import { isContainer, Row } from "./row.js";
import type { Store } from "./store.js";

/**
 * All about one row at once, for a hot loop. Each method of `Store` looks up the row's chunk again, and a loop with many
 * of them is too large for the engine to inline. That made serializing a third slower (the parse benchmark).
 */
export class RowReader {
  nextSibling: number = Row.None;
  /** The range of a value that is not pooled. An element that is as written has its origin as `start`. */
  start = 0;
  end = 0;
  private row = 0;
  private head = 0;

  constructor(private readonly store: Store) {}

  read(row: number): this {
    const { store } = this;
    const chunk = store.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const value = chunk[at + Field.Value];
    const forward = chunk[at + Field.Forward];
    const next = (forward << 16) >> 16;
    const extent = forward >>> 16;
    const start = value >= -1 ? value : value >>> 0;
    this.row = row;
    this.head = chunk[at + Field.Head];
    this.nextSibling = next > 0 ? row + next : next === Link.Far ? store.nextSibling(row) : Row.None;
    this.start = start;
    this.end = extent === Link.FarExtent ? this.farEnd(row) : start + extent - 1;
    return this;
  }

  get type(): number {
    return this.head & Layout.TypeMask;
  }

  /** The type, if the row is unedited and its own markup in the source says all about it. Otherwise 0. */
  get typeIfAsWritten(): number {
    return (this.head & (Flag.Pooled | Flag.Supplied | Flag.Edited)) === 0 ? this.head & Layout.TypeMask : 0;
  }

  get nameId(): number {
    return this.head >>> Layout.NameShift;
  }

  /** Of a leaf or an attribute. */
  get isPooled(): boolean {
    return (this.head & Flag.Pooled) !== 0;
  }

  get isVerbatim(): boolean {
    return (this.head & (Flag.Pooled | Flag.Escaped)) === 0;
  }

  /** Of an element that is as written. Its last child takes the place of a length, so without one it ends before it starts. */
  get hasChildren(): boolean {
    return this.end !== this.start - 1;
  }

  get firstAttribute(): number {
    return (this.head & Flag.HasAttributes) !== 0 ? this.row + 1 : Row.None;
  }

  private farEnd(row: number): number {
    return this.isPooled || isContainer(this.type) ? this.start : this.store.valueEnd(row);
  }
}
