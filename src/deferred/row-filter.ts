// Finds rows by type and name without looking at a string: most tests come down to one comparison of a row's head.

import { Field, Layout, Link } from "./layout.js";
import { isContainer, type NodeType, Row } from "./row.js";
import type { Store } from "./store.js";

type RowCheck = (store: Store, row: number) => boolean;

/** Passes the rows where `(head & mask) === bits`, and which `check`, if there is one, passes too. */
export class RowFilter {
  private constructor(
    private readonly mask: number,
    private readonly bits: number,
    private readonly check: RowCheck | null,
  ) {}

  static where(check: RowCheck): RowFilter {
    return new RowFilter(0, 0, check);
  }

  static ofType(type: NodeType, check: RowCheck | null = null): RowFilter {
    return new RowFilter(Layout.TypeMask, type, check);
  }

  static ofNames(type: NodeType, ids: readonly number[]): RowFilter {
    if (ids.length === 0) return new RowFilter(0, 1, null);
    if (ids.length === 1) {
      return new RowFilter(~Layout.KindMask | Layout.TypeMask, (ids[0] << Layout.NameShift) | type, null);
    }
    const wanted = new Set(ids);
    return RowFilter.ofType(type, (store, row) => wanted.has(store.nameId(row)));
  }

  /** Passes the rows that this filter passes, and then `also`. */
  and(also: RowCheck): RowFilter {
    const { mask, bits, check } = this;
    return new RowFilter(mask, bits, check === null ? also : (store, row) => check(store, row) && also(store, row));
  }

  passes(store: Store, row: number): boolean {
    return (store.head(row) & this.mask) === this.bits && (this.check === null || this.check(store, row));
  }

  /** The first row that passes after `from`, in document order and below `root`, or -1. */
  next(store: Store, from: number, root: number): number {
    if (this.mask === 0 && this.bits !== 0) return Row.None;
    return store.ordered ? this.scan(store, from + 1, root) : this.walk(store, from, root);
  }

  /** The first row that passes among `first` and its later siblings, or -1. `first` may be -1. */
  amongSiblings(store: Store, first: number): number {
    const { mask, bits, check } = this;
    const { chunks } = store;
    for (let row = first; row >= 0; ) {
      const chunk = chunks[row >> Layout.ChunkShift];
      for (const end = row | Layout.ChunkMask; row <= end; ) {
        const at = (row & Layout.ChunkMask) * Layout.RowWidth;
        if ((chunk[at + Field.Head] & mask) === bits && (check === null || check(store, row))) return row;
        const distance = (chunk[at + Field.Forward] << 16) >> 16;
        if (distance <= 0) {
          row = distance === Link.Far ? store.nextSibling(row) : Row.None;
          break;
        }
        row += distance;
      }
    }
    return Row.None;
  }

  /** Ordered rows: a subtree ends at the first row whose parent comes before its root. This meets attributes too. */
  private scan(store: Store, from: number, root: number): number {
    const { mask, bits, check } = this;
    const { chunks, rowCount } = store;
    for (let row = from; row < rowCount; row++) {
      const chunk = chunks[row >> Layout.ChunkShift];
      const last = Math.min(rowCount - 1, row | Layout.ChunkMask);
      let at = (row & Layout.ChunkMask) * Layout.RowWidth;
      // These loops pass the rows that need no second look. A call within them would halve their speed.
      if (root === Row.Document)
        for (; row < last && (chunk[at + Field.Head] & mask) !== bits; row++) at += Layout.RowWidth;
      else {
        for (; row < last && (chunk[at + Field.Head] & mask) !== bits; row++, at += Layout.RowWidth) {
          const parent = (chunk[at + Field.Back] << 16) >> 16;
          if (row + parent < root || parent < -Link.Reach) break;
        }
        if (store.parent(row) < root) break;
      }
      if ((chunk[at + Field.Head] & mask) === bits && (check === null || check(store, row))) return row;
    }
    return Row.None;
  }

  private walk(store: Store, from: number, root: number): number {
    const { mask, bits, check } = this;
    let row = store.following(from, root);
    while (row >= 0) {
      const chunk = store.chunks[row >> Layout.ChunkShift];
      const at = (row & Layout.ChunkMask) * Layout.RowWidth;
      const head = chunk[at + Field.Head];
      if ((head & mask) === bits && (check === null || check(store, row))) break;
      // Most rows have no children and a sibling nearby.
      const forward = chunk[at + Field.Forward];
      const distance = (forward << 16) >> 16;
      const hasChildren = forward >> 16 !== 0 && isContainer(head & Layout.TypeMask);
      row = distance > 0 && !hasChildren ? row + distance : store.following(row, root);
    }
    return row;
  }
}
