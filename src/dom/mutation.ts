// The steps that all edits are made of. Each changes rows and tells lists, IDs and observers; none checks or sweeps.

import { newLeaf, renewText } from "../deferred/allocation.js";
import {
  firstChildOf,
  isExpandedAttribute,
  lastChildOf,
  markExpanded,
  mayHaveAttributeChildren,
} from "../deferred/attribute-children.js";
import {
  countChange,
  linkAttribute,
  linkChild,
  markEdited,
  setValue,
  unlinkAttribute,
  unlinkChild,
} from "../deferred/editing.js";
import { mayHaveHolders } from "../deferred/holders.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { sweepIfDue } from "../deferred/sweep.js";
import { dialectOf } from "../model/document-info.js";
import { cutAfter, cutAround } from "../model/entity-runs.js";
import { noteIds } from "../model/ids.js";
import { STORE } from "../model/node-keys.js";
import { descendantText } from "../model/text.js";
import { dropFacade, existingFacade, facadeOf, ownerOf } from "./facade.js";
import { FIND_ROOT } from "./facade-fields.js";
import { existingListsOf } from "./lists/registry.js";
import type { Node } from "./node.js";
import { type EditObserver, observersOf } from "./observers.js";

const NO_OBSERVERS: readonly EditObserver[] = [];

/** Counts the calls in which an observer, of whichever document, may have run a program's code. */
let observerCalls = 0;

/** Hears that an element has gained or lost a child, or an attribute. */
type ListKeeper = (store: Store, parent: number, ofAttributes: boolean) => void;

let listKeeper: ListKeeper | undefined;

/** For lists that hold their items, and so have to be told. Only `deferdom/xmldom` has such lists. */
export function keepListsWith(keeper: ListKeeper): void {
  listKeeper = keeper;
}

export function observers(store: Store): readonly EditObserver[] {
  return observersOf(store) ?? NO_OBSERVERS;
}

/** Ends a public edit. Listeners may be called and detached rows may move, so keep facades across it, not rows. */
export function finishEdit(store: Store): void {
  sweepIfDue(store);
  for (const observer of observers(store)) {
    observerCalls++;
    observer.afterEdit?.();
  }
}

/** Ends an edit that made a node, and returns that. */
export function finishCreation<T extends Node>(store: Store, row: number): T {
  const node = facadeOf<T>(store, row);
  countChange(store);
  sweepIfDue(store);
  return node;
}

/** Calls `edit` with the row's facade. One made for this call is dropped again, unless somebody else may have it. */
export function withFacade<T extends Node>(store: Store, row: number, edit: (node: T) => void): void {
  const isTemporary = existingFacade(store, row) === undefined && observersOf(store) === null;
  const node = facadeOf<T>(store, row);
  const callsBefore = observerCalls;
  try {
    edit(node);
  } finally {
    if (isTemporary && observerCalls === callsBefore) dropFacade(node);
  }
}

/** Whether a program's listener may have to be called before a node is removed. */
export function announcesRemovals(store: Store): boolean {
  return observersOf(store)?.some((observer) => observer.beforeRemoval !== undefined) ?? false;
}

/** Calls listeners, which may edit the tree, so the caller has to repeat its checks afterwards. */
export function announceRemovals(nodes: Iterable<Node>): void {
  observerCalls++;
  for (const node of [...nodes]) {
    if (node.parentNode !== null) for (const observer of observers(node[STORE])) observer.beforeRemoval?.(node);
  }
}

export function beginBatch(store: Store, row: number): void {
  for (const observer of observers(store)) observer.beginBatch?.(store, row);
}

export function endBatch(store: Store, previous: number = Row.None, next: number = Row.None): void {
  for (const observer of observers(store)) observer.endBatch?.(previous, next);
}

function attach(store: Store, parent: number, row: number, before: number): void {
  cutAfter(store, before < 0 ? lastChildOf(store, parent) : store.previousSibling(before));
  linkChild(store, parent, row, before); // "Insert" steps 7.2 and 7.3
  markEdited(store, parent);
  existingListsOf(store)?.entered(store, row);
  listKeeper?.(store, parent, false);
  noteIds(store, row);
  for (const observer of observers(store)) observer.inserted?.(store, row);
}

function detach(store: Store, row: number): void {
  // "Remove" steps 4 to 8: ranges and iterators leave the subtree.
  for (const observer of observers(store)) observer.removing?.(store, row);
  existingListsOf(store)?.leaving(store, row);
  const parent = store.parent(row);
  markEdited(store, parent);
  cutAround(store, row);
  unlinkChild(store, row); // "Remove" step 11
  listKeeper?.(store, parent, false);
}

/** DOM §4.2.3 "children changed steps": updates `documentElement`, or the value of an attribute that has children. */
export function childChanged(store: Store, parent: number, child: number): void {
  if (parent === Row.Document) {
    if (store.type(child) === NodeType.Element) ownerOf(store)[FIND_ROOT]();
  } else if (isExpandedAttribute(store, parent)) {
    let value = "";
    for (let row = firstChildOf(store, parent); row >= 0; row = store.nextSibling(row))
      value += store.type(row) === NodeType.Text ? store.value(row) : descendantText(store, row);
    writeAttributeValue(store, parent, value);
  }
}

/** DOM §4.2.3 "insert" steps 7 and 9, for one row that has no parent. `before` is -1 for the end. */
export function insertRow(store: Store, parent: number, row: number, before: number): void {
  attach(store, parent, row, before);
  childChanged(store, parent, row);
}

/** DOM §4.2.3 "remove" */
export function removeRow(store: Store, row: number): void {
  const parent = store.parent(row);
  detach(store, row);
  childChanged(store, parent, row);
}

export function removeChildren(store: Store, parent: number): void {
  for (let row = firstChildOf(store, parent); row >= 0; row = firstChildOf(store, parent)) removeRow(store, row);
}

/**
 * Puts a new Text in the row of an element's only child, if that is a Text that nobody can know. Returns whether it did.
 * A new row would be far from its parent, and the old one would wait for a sweep (the edits benchmark).
 */
export function replaceUnseenText(store: Store, element: number, text: string): boolean {
  const row = store.lastChild(element);
  if (row < 0 || store.type(row) !== NodeType.Text || store.previousSibling(row) >= 0) return false;
  if (existingFacade(store, row) !== undefined || observersOf(store) !== null || mayHaveHolders(store)) return false;
  cutAround(store, row);
  renewText(store, row, text);
  markEdited(store, element);
  return true;
}

/** DOM §4.10 "replace data" from step 5 on. `offset` and `count` are within `old`. */
export function replaceData(store: Store, row: number, old: string, offset: number, count: number, data: string): void {
  // Steps 5 to 7. An append does not slice: that would flatten the string, and make repeated appends quadratic.
  if (offset === old.length) setValue(store, row, old + data);
  else setValue(store, row, count === old.length ? data : old.slice(0, offset) + data + old.slice(offset + count));
  // Steps 8 to 11 move ranges.
  for (const observer of observers(store)) observer.replacedData?.(store, row, offset, count, data.length, old);
  if (mayHaveAttributeChildren(store)) childChanged(store, store.parent(row), row); // Step 12
}

export function setData(store: Store, row: number, data: string): void {
  const old = store.value(row);
  replaceData(store, row, old, 0, old.length, data);
}

/** Calls `change`, which edits an attribute of `element`. If that is `class`, live lists test the element again. */
export function changingAttribute(store: Store, element: number, attribute: number, change: () => void): void {
  const lists = existingListsOf(store);
  if (lists !== null && element >= 0 && store.name(attribute).localName === "class")
    lists.retest(store, element, change);
  else change();
}

/** DOM §4.9 "handle attribute changes". The standard does this before the change, and we do it after. */
function handleAttributeChanges(store: Store, element: number, row: number, old: string | null, exists: boolean): void {
  for (const observer of observers(store))
    observer.attributeChanged?.(store, element, row, old, exists ? store.value(row) : null);
}

function writeAttributeValue(store: Store, row: number, value: string): void {
  const element = store.parent(row);
  const old = observersOf(store) === null ? null : store.value(row);
  changingAttribute(store, element, row, () => setValue(store, row, value));
  if (element < 0) return;
  noteIds(store, row);
  handleAttributeChanges(store, element, row, old, true);
}

/** DOM §4.9.2 "set an existing attribute value", which for one that has an element is "change an attribute". */
export function setAttributeValue(store: Store, row: number, value: string): void {
  if (isExpandedAttribute(store, row)) {
    for (let child = firstChildOf(store, row); child >= 0; child = firstChildOf(store, row)) detach(store, child);
    if (value !== "") attach(store, row, newLeaf(store, NodeType.Text, value), Row.None);
  }
  writeAttributeValue(store, row, value);
}

/** DOM §4.9 "append an attribute", or put it after `previous`, where -1 is the start. */
export function appendAttributeRow(store: Store, element: number, row: number, previous?: number): void {
  changingAttribute(store, element, row, () => linkAttribute(store, element, row, previous));
  markEdited(store, row);
  existingListsOf(store)?.entered(store, row);
  listKeeper?.(store, element, true);
  noteIds(store, row);
  handleAttributeChanges(store, element, row, null, true);
}

/** DOM §4.9 "remove an attribute" */
export function removeAttributeRow(store: Store, row: number): void {
  const element = store.parent(row);
  existingListsOf(store)?.leaving(store, row);
  markEdited(store, element);
  changingAttribute(store, element, row, () => unlinkAttribute(store, row));
  listKeeper?.(store, element, true);
  if (observersOf(store) !== null) handleAttributeChanges(store, element, row, store.value(row), false);
}

/** In DOM Level 3 an attribute's value is its Text child. This makes that child on first use, and tells no observer. */
export function expandAttribute(store: Store, row: number): void {
  if (!dialectOf(store).attributesHaveChildren || isExpandedAttribute(store, row)) return;
  markExpanded(store, row);
  const value = store.value(row);
  if (value !== "") linkChild(store, row, newLeaf(store, NodeType.Text, value), Row.None);
}
