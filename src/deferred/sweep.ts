/*
 * Reclaims what edits have removed. A detached tree that nothing can reach is freed. One that has a facade or a cursor
 * goes to a side store, which only those refer to, so the garbage collector frees it once the program lets go.
 */

import { freeRow, weightOf } from "./allocation.js";
import { moveRows } from "./copy.js";
import { countChange, countReshape } from "./editing.js";
import { Field, Layout } from "./layout.js";
import { NameTable } from "./names.js";
import { NodeType } from "./row.js";
import { followingRow } from "./steps.js";
import { Store } from "./store.js";

const enum Sweep {
  /** Below this many allocated rows, sweeping costs more than it saves. */
  Least = 4096,
  /** Small trees share a side store up to this weight, which is thus the most that holding one keeps alive besides. */
  Batch = 32,
  /** A name table up to this size is left as it is. */
  FewNames = 1024,
}

/** Gives the store a new name table once most names have no row. Side stores keep the old one, so their ids hold. */
function dropUnusedNames(store: Store): void {
  const { list } = store.names;
  if (list.length <= Sweep.FewNames) return;
  const used = new Set<number>();
  for (let row = 0; row < store.rowCount; row++) used.add(store.nameId(row));
  if (used.size * 2 > list.length) return;
  store.names = new NameTable();
  for (let row = 0; row < store.rowCount; row++) {
    const id = store.nameId(row);
    if (id !== 0)
      store.setField(
        row,
        Field.Head,
        (store.head(row) & Layout.KindMask) | (store.names.intern(list[id]) << Layout.NameShift),
      );
  }
}

function sweep(store: Store): void {
  for (const table of store.sideTables) table.beforeMoving();
  const rows: number[] = [];
  let side: Store | null = null;
  let room = 0;
  // Backwards, so that the lowest rows are reused first.
  for (let root = store.rowCount - 1; root > 0; root--) {
    if (store.parent(root) >= 0 || store.type(root) === NodeType.Free) continue;
    let count = 0;
    let weight = 0;
    let isHeld = false;
    for (let row = root; row >= 0; row = followingRow(store, row, root)) {
      rows[count++] = row;
      for (const table of store.sideTables) isHeld ||= table.holds(row);
      weight += store.isPooled(row) ? 1 + weightOf(store.value(row)) : 1;
    }
    if (!isHeld) {
      while (count > 0) freeRow(store, rows[--count]);
      continue;
    }
    if (side === null || weight > room) {
      side = new Store(store.home);
      side.names = store.names;
      side.replaceLastChunk(new Int32Array((Sweep.Batch + 1) * Layout.RowWidth));
      room = Sweep.Batch;
    }
    room -= weight;
    moveRows(store, root, side);
    side.allocated = 0;
  }
  dropUnusedNames(store);
  store.allocated = 0;
  countChange(store);
  countReshape(store);
}

/** Sweeps once edits have allocated as much as there was. The rows of detached nodes are no good after this call. */
export function sweepIfDue(store: Store): void {
  if (store.allocated > Sweep.Least && store.allocated > store.rowCount >> 1) sweep(store);
}

/** Moves a tree without a parent from a side store back to its document's store, and returns its row there. */
export function bringHome(store: Store, root: number): number {
  const { home } = store;
  const { allocated } = home;
  const moved = moveRows(store, root, home);
  // The tree has proved to be in use. Putting the next sweep off by its size keeps it from going to and fro.
  home.allocated = allocated - (home.allocated - allocated);
  return moved;
}

/** Keeps the rows made so far from counting towards a sweep, as none of them is garbage. */
export function postponeSweep(store: Store): void {
  store.allocated = 0;
}
