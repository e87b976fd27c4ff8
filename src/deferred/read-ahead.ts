/*
 * A query on one record of a large document follows links through memory that has left the processor's caches, and waits
 * for each row in turn. Reads that do not depend on one another are fetched together, so it pays to touch the start of the
 * record first. That saves a tenth of the time of extracting fields (the users benchmark).
 */
import { Field, Layout } from "./layout.js";
import type { Store } from "./store.js";

const enum Ahead {
  /** A smaller document is still in the caches. */
  LeastRows = 32768,
  Rows = 64,
  /** A line of the cache holds four rows, and about as much source as they stand for. */
  LineBytes = 64,
  LineRows = 4,
}

export class ReadAhead {
  /** What was read. It is kept only so that the engine does not drop the reads. */
  bits = 0;
  private last = 0;

  /** `row` is any node. Another call for the same one does nothing. */
  from(store: Store, row: number): void {
    if (row === this.last || !store.ordered || store.rowCount < Ahead.LeastRows) return;
    this.last = row;
    const { source } = store;
    const chunk = store.chunks[row >> Layout.ChunkShift];
    const next = store.nextSibling(row);
    const rows = next < 0 ? Ahead.Rows : Math.min(next - row, Ahead.Rows);
    let cell = (row & Layout.ChunkMask) * Layout.RowWidth;
    const end = Math.min(cell + rows * Layout.RowWidth, chunk.length);
    let bits = 0;
    for (let byte = chunk[cell + Field.Value] >>> 0; cell < end && byte < source.length; byte += Ahead.LineBytes) {
      bits |= chunk[cell] | source[byte];
      cell += Ahead.LineRows * Layout.RowWidth;
    }
    this.bits = bits & 1;
  }
}
