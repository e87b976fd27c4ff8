// Steps through a tree. `Tables` has the single links, and `following`.

import { firstChildOf } from "./attribute-children.js";
import { NodeType, Row } from "./row.js";
import type { Store } from "./store.js";

/** `row` or the first sibling after it that has the type, or -1. */
export function seekForward(store: Store, row: number, type: NodeType): number {
  let at = row;
  while (at >= 0 && store.type(at) !== type) at = store.nextSibling(at);
  return at;
}

export function rootElementOf(store: Store, document: number = Row.Document): number {
  return seekForward(store, store.firstChild(document), NodeType.Element);
}

/** The last node of a subtree in document order. */
export function lastDescendant(store: Store, row: number): number {
  let at = row;
  for (let child = store.lastChild(at); child >= 0; child = store.lastChild(at)) at = child;
  return at;
}

/** The node before this one in document order, or -1. */
export function preceding(store: Store, row: number): number {
  const previous = store.previousSibling(row);
  return previous < 0 ? store.parent(row) : lastDescendant(store, previous);
}

/** As `store.following`, but over every row of a subtree: attributes and their children come before an element's children. */
export function followingRow(store: Store, row: number, root: number): number {
  const attribute = store.type(row) === NodeType.Element ? store.firstAttribute(row) : Row.None;
  const first = attribute >= 0 ? attribute : firstChildOf(store, row);
  if (first >= 0) return first;
  for (let at = row; at !== root; at = store.parent(at)) {
    let next = store.nextSibling(at);
    if (next < 0 && store.type(at) === NodeType.Attribute) next = store.firstChild(store.parent(at));
    if (next >= 0) return next;
  }
  return Row.None;
}

/** The next row whose parent, apart from entity references, is `container`. The references are among them. */
export function nextOwnRow(store: Store, row: number, container: number): number {
  return store.type(row) === NodeType.EntityReference
    ? store.following(row, container)
    : store.afterSubtree(row, container);
}
