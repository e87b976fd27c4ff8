// How ranges, iterators, mutation events and mutation observers follow edits.
import type { Store } from "../deferred/store.js";
import { existingStateOf, stateOf } from "./document-state.js";
import type { Node } from "./node.js";

/**
 * Hears the edits of one document, its detached nodes included. Rows may move after the call, so keep facades.
 * Only `beforeRemoval` and `afterEdit` may run users' code or edit: the others are called in the middle of an edit.
 */
export interface EditObserver {
  /** An edit that has passed its checks is about to take `node` from its parent. It is checked again afterwards. */
  beforeRemoval?(node: Node): void;
  /** The edit is complete. */
  afterEdit?(): void;

  /** The steps on `row`'s children or attributes up to `endBatch` are one change, to the standard. */
  beginBatch?(store: Store, row: number): void;
  /** The children on each side of those that came or went, or -1. */
  endBatch?(previous: number, next: number): void;

  /** The row has become a child. A fragment's children come one by one. */
  inserted?(store: Store, row: number): void;
  /** The row is still a child, and is unlinked next. */
  removing?(store: Store, row: number): void;
  /** DOM §4.10 "replace data": `count` units at `offset` have become `length` units. */
  replacedData?(store: Store, row: number, offset: number, count: number, length: number, oldValue: string): void;
  /** DOM §4.11 "split": `tail` has been inserted after `row`, which has a parent and is cut at `offset` next. */
  split?(store: Store, row: number, offset: number, tail: number): void;
  /** `normalize`: the data of `row` now stands at `offset` of `into`, and `row` is removed next. */
  merging?(store: Store, row: number, into: number, offset: number): void;
  /** `normalize` has passed a Text that needed no joining. The standard counts that as a change of its data. */
  keptText?(store: Store, row: number): void;
  /** `oldValue` is null if the attribute was added, and `newValue` if it was removed. */
  attributeChanged?(
    store: Store,
    element: number,
    attribute: number,
    oldValue: string | null,
    newValue: string | null,
  ): void;
  /** A subtree has left for another document, where it is now at `row` of `store`. */
  adopted?(store: Store, row: number): void;
}

/** `store` is that of any node of the document. */
export function addObserver(store: Store, observer: EditObserver): void {
  const state = stateOf(store);
  state.observers = [...(state.observers ?? []), observer];
}

export function removeObserver(store: Store, observer: EditObserver): void {
  const state = stateOf(store);
  const others = state.observers?.filter((other) => other !== observer) ?? [];
  state.observers = others.length > 0 ? others : null;
}

export function observersOf(store: Store): readonly EditObserver[] | null {
  return existingStateOf(store)?.observers ?? null;
}
