// V8 drops the optimised code that knows a class when its last instance dies (see parser/specimen.ts), which made a
// query after a full collection two to three times slower. So one instance of each short-lived class is kept.
import { Store } from "../deferred/store.js";

/** Returns a function that, when first called, keeps what `make` makes for an empty store. */
export function specimenKeeper(make: (store: Store) => object): () => void {
  const specimens: object[] = [];
  return () => {
    if (specimens.length === 0) specimens.push(make(new Store()));
  };
}
