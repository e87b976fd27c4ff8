// XPath 1.0 §5 over rows. Entity references are transparent, and adjacent text and CDATA rows are one text node. The
// first of them that is not empty stands for it (DOM Level 3 XPath §1.2.4).

import type { Name } from "../deferred/names.js";
import { hasEmptyValue, matchValue } from "../deferred/reading.js";
import { isContainer, isTextual, NodeType, Row } from "../deferred/row.js";
import type { RowFilter } from "../deferred/row-filter.js";
import type { Store } from "../deferred/store.js";
import { declaredPrefix } from "../model/namespace-bindings.js";
import { descendantText } from "../model/text.js";

function isReference(store: Store, row: number): boolean {
  return row >= 0 && store.type(row) === NodeType.EntityReference;
}

export function parentOf(store: Store, row: number): number {
  let parent = store.parent(row);
  while (isReference(store, parent)) parent = store.parent(parent);
  return parent;
}

/** The next sibling, or the previous one, as if each entity reference were replaced by its children. */
export function siblingOf(store: Store, row: number, forward: boolean): number {
  if (!store.home.hasEntityRows) return forward ? store.nextSibling(row) : store.previousSibling(row);
  for (let at = row; ; ) {
    const sibling = forward ? store.nextSibling(at) : store.previousSibling(at);
    at = sibling >= 0 ? enterReferences(store, sibling, forward) : store.parent(at);
    if (!isReference(store, at)) return sibling >= 0 ? at : Row.None;
  }
}

/** The first child, or the last one, in the same sense. */
export function childOf(store: Store, row: number, forward: boolean): number {
  const child = enterReferences(store, forward ? store.firstChild(row) : store.lastChild(row), forward);
  return isReference(store, child) ? siblingOf(store, child, forward) : child;
}

/** The first child of `parent` that passes after `previous`, which is -1 to start with. */
export function nextChild(store: Store, parent: number, previous: number, filter: RowFilter): number {
  if (!store.home.hasEntityRows)
    return filter.amongSiblings(store, previous < 0 ? store.firstChild(parent) : store.nextSibling(previous));
  let row = previous < 0 ? childOf(store, parent, true) : siblingOf(store, previous, true);
  while (row >= 0 && !filter.passes(store, row)) row = siblingOf(store, row, true);
  return row;
}

/** As `nextChild`, among the attributes. */
export function nextAttribute(store: Store, owner: number, previous: number, filter: RowFilter): number {
  if (previous >= 0) return filter.amongSiblings(store, store.nextSibling(previous));
  return store.type(owner) === NodeType.Element ? filter.amongSiblings(store, store.firstAttribute(owner)) : Row.None;
}

/** It stops at a reference only if that is empty. */
function enterReferences(store: Store, row: number, forward: boolean): number {
  let at = row;
  while (isReference(store, at) && store.lastChild(at) >= 0) at = forward ? store.firstChild(at) : store.lastChild(at);
  return at;
}

export function isText(store: Store, row: number): boolean {
  return row >= 0 && isTextual(store.type(row));
}

/** Whether a row is the one that stands for a text node. */
export function isTextNode(store: Store, row: number): boolean {
  if (!isText(store, row) || hasEmptyValue(store, row)) return false;
  for (let at = siblingOf(store, row, false); isText(store, at); at = siblingOf(store, at, false)) {
    if (!hasEmptyValue(store, at)) return false;
  }
  return true;
}

/** Whether a row is a node of the child axis. */
export function isChildNode(store: Store, row: number): boolean {
  const type = store.type(row);
  return (
    type === NodeType.Element || type === NodeType.Comment || type === NodeType.Instruction || isTextNode(store, row)
  );
}

/** The row that stands for the node which `row` is a part of. */
export function representativeOf(store: Store, row: number): number {
  if (!isText(store, row)) return row;
  let first = row;
  for (let at = row; isText(store, at); at = siblingOf(store, at, false)) first = at;
  for (let at = first; isText(store, at); at = siblingOf(store, at, true)) if (!hasEmptyValue(store, at)) return at;
  return row;
}

// §5.3: a namespace declaration is not an attribute
export function isNamespaceDeclaration(name: Name): boolean {
  return declaredPrefix(name) !== null;
}

export function stringValueOf(store: Store, row: number): string {
  const type = store.type(row);
  if (isContainer(type)) return descendantText(store, row);
  let value = store.value(row);
  if (!isTextual(type)) return value;
  for (let at = siblingOf(store, row, true); isText(store, at); at = siblingOf(store, at, true)) {
    value += store.value(at);
  }
  return value;
}

/** Compares piece by piece, so a long value that differs early is never put together. */
export function hasStringValue(store: Store, row: number, text: string): boolean {
  const type = store.type(row);
  let matched = 0;
  if (isContainer(type)) {
    for (let at = store.firstChild(row); at >= 0 && matched >= 0; at = store.following(at, row)) {
      if (isText(store, at)) matched = matchValue(store, at, text, matched);
    }
  } else if (isTextual(type)) {
    for (let at = row; matched >= 0 && isText(store, at); at = siblingOf(store, at, true)) {
      matched = matchValue(store, at, text, matched);
    }
  } else matched = matchValue(store, row, text, 0);
  return matched === text.length;
}
