import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "./document-info.js";

/** The start tag of an element that was open around a record. It never changes, and the records below it share it. */
export interface Ancestor {
  readonly parent: Ancestor | null;
  readonly name: Name;
  readonly attributes: readonly { readonly name: Name; readonly value: string }[];
}

/** Null where the record was the root, and for a store that holds no record. */
export function parentOfRecord(store: Store): Ancestor | null {
  return infoOf(store).recordParent;
}
