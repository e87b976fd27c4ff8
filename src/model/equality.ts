// DOM §4.4 "equals"

import { attributeLike } from "../deferred/attribute-index.js";
import { nodeValueOf } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { doctypeAt } from "./doctypes.js";
import { dialectOf } from "./document-info.js";

function haveEqualAttributes(store: Store, element: number, otherStore: Store, other: number): boolean {
  let counterpart = otherStore.firstAttribute(other);
  for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
    // Walking both lists only compares their lengths: the order does not matter.
    if (counterpart < 0) return false;
    counterpart = otherStore.nextSibling(counterpart);
    const match = attributeLike(otherStore, other, store.name(row));
    if (match < 0 || !areEqualRows(store, row, otherStore, match)) return false;
  }
  return counterpart < 0;
}

function areEqualRows(store: Store, row: number, otherStore: Store, other: number): boolean {
  const type = store.type(row);
  if (type !== otherStore.type(other)) return false;
  const name = store.name(row);
  const otherName = otherStore.name(other);
  if (name.localName !== otherName.localName || name.namespaceKey !== otherName.namespaceKey) return false;
  const { comparesStrictly } = dialectOf(store);
  if (name.prefix !== otherName.prefix && (comparesStrictly || type !== NodeType.Attribute)) return false;
  if (comparesStrictly && type <= NodeType.Attribute && name.namespaceAware !== otherName.namespaceAware) return false;
  if (type === NodeType.Element) return haveEqualAttributes(store, row, otherStore, other);
  if (type !== NodeType.Doctype) return nodeValueOf(store, row) === nodeValueOf(otherStore, other);
  const doctype = doctypeAt(store, row);
  const otherDoctype = doctypeAt(otherStore, other);
  return (
    (doctype.publicId ?? "") === (otherDoctype.publicId ?? "") &&
    (doctype.systemId ?? "") === (otherDoctype.systemId ?? "") &&
    (!comparesStrictly || doctype.internalSubset === otherDoctype.internalSubset)
  );
}

export function areEqualTrees(store: Store, root: number, otherStore: Store, otherRoot: number): boolean {
  for (let row = root, other = otherRoot; row >= 0; ) {
    if (!areEqualRows(store, row, otherStore, other)) return false;
    if (store.lastChild(row) < 0 !== otherStore.lastChild(other) < 0) return false;
    if (row !== root && store.nextSibling(row) < 0 !== otherStore.nextSibling(other) < 0) return false;
    row = store.following(row, root);
    other = otherStore.following(other, otherRoot);
  }
  return true;
}
