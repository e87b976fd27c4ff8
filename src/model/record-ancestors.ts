import { Attachment } from "../deferred/attachment.js";
import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";

/** The start tag of an element that was open around a record. It never changes, and the records below it share it. */
export interface Ancestor {
  readonly parent: Ancestor | null;
  readonly name: Name;
  readonly attributes: readonly { readonly name: Name; readonly value: string }[];
}

const PLACE = new Attachment<{ parent: Ancestor | null }>(() => ({ parent: null }));

/** Null where the record was the root, and for a store that holds no record. */
export function parentOfRecord(store: Store): Ancestor | null {
  return PLACE.existing(store.home)?.parent ?? null;
}

export function setParentOfRecord(store: Store, parent: Ancestor | null): void {
  PLACE.of(store).parent = parent;
}
