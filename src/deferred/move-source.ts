import { Field } from "./layout.js";
import type { Store } from "./store.js";

/**
 * Gives a store that is fresh from the parser another source, in which what stood at an offset stands at
 * `moved(offset)`. Each value that is a range of the source must be the same there.
 */
export function moveSource(store: Store, source: Uint8Array, moved: (offset: number) => number): void {
  for (let row = 1; row < store.rowCount; row++) {
    const origin = store.origin(row);
    if (origin < 0) continue;
    if (store.isPooled(row)) store.setExtent(row, moved(origin) | 0);
    else store.setField(row, Field.Value, moved(origin));
  }
  store.source = source;
}
