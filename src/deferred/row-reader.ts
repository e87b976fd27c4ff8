import { Field, Flag, Layout, Link } from "./layout.js";
import { isContainer, Row } from "./row.js";
import type { Store } from "./store.js";

/**
 * All about one row at once, for a hot loop. Each method of `Store` looks up the row's chunk again, and a loop with many
 * of them is too large for the engine to inline. That made serializing a third slower (the parse benchmark).
 */
export class RowReader {
  type = 0;
  /** The type, if the row is unedited and its own markup in the source says all about it. Otherwise 0. */
  typeIfAsWritten = 0;
  nameId = 0;
  nextSibling: number = Row.None;
  /** Of a leaf or an attribute. */
  isPooled = false;
  isVerbatim = false;
  /** The range of a value that is not pooled. An element that is as written has its origin as `start`. */
  start = 0;
  end = 0;
  /** Of an element that is as written. */
  hasChildren = false;
  firstAttribute: number = Row.None;

  constructor(private readonly store: Store) {}

  read(row: number): this {
    const { store } = this;
    const chunk = store.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const head = chunk[at + Field.Head];
    const value = chunk[at + Field.Value];
    const forward = chunk[at + Field.Forward];
    const type = head & Layout.TypeMask;
    const next = (forward << 16) >> 16;
    const extent = forward >>> 16;
    this.type = type;
    this.typeIfAsWritten = (head & (Flag.Pooled | Flag.Supplied | Flag.Edited)) === 0 ? type : 0;
    this.nameId = head >>> Layout.NameShift;
    this.nextSibling = next > 0 ? row + next : next === Link.Far ? store.nextSibling(row) : Row.None;
    this.isPooled = (head & Flag.Pooled) !== 0;
    this.isVerbatim = (head & (Flag.Pooled | Flag.Escaped)) === 0;
    this.start = value === -1 ? -1 : value >>> 0;
    this.end = extent === Link.FarExtent ? this.farEnd(row) : this.start + extent - 1;
    this.hasChildren = extent !== 0;
    this.firstAttribute = (head & Flag.HasAttributes) !== 0 ? row + 1 : Row.None;
    return this;
  }

  private farEnd(row: number): number {
    return this.isPooled || isContainer(this.type) ? 0 : this.store.valueEnd(row);
  }
}
