// Edits on rows, and the only place that counts versions. They check nothing and tell nobody: `src/dom` does both.
import { lastChildOf, setLastAttributeChild } from "./attribute-children.js";
import { indexLinkedAttribute, lastAttribute, unindexAttribute } from "./attribute-index.js";
import { Field, Flag, Layout } from "./layout.js";
import type { Name } from "./names.js";
import { NodeType, Row } from "./row.js";
import { SideColumn } from "./side-column.js";
import type { Store } from "./store.js";

/** For what the layers above know about places in the tree, and can keep across edits elsewhere. */
export interface EditWatcher {
  /** The row has been linked, is about to be unlinked, or gets another name or value. */
  touched(row: number): void;
}

/** With `isFirst` it hears before the others, who may then rely on it. */
export function watchEdits(store: Store, watcher: EditWatcher, isFirst = false): void {
  store.watchers = isFirst ? [watcher, ...store.watchers] : [...store.watchers, watcher];
}

/** Counts an edit of the row's name, value, attributes or children. */
export function markEdited(store: Store, row: number): void {
  store.version++;
  store.home.editCount++;
  store.setFlag(row, Flag.Edited);
  for (let at = store.parent(row); at >= 0 && !store.hasFlag(at, Flag.Edited); at = store.parent(at))
    store.setFlag(at, Flag.Edited);
}

/** Counts a change that leaves the document's nodes as they were, such as the making of a node. */
export function countChange(store: Store): void {
  store.version++;
}

export function countReshape(store: Store): void {
  store.ordered = false;
  store.shapeVersion++;
}

function setLastChild(store: Store, parent: number, child: number): void {
  if (store.type(parent) !== NodeType.Attribute) store.setLastChild(parent, child);
  else setLastAttributeChild(store, parent, child);
}

function setLinks(store: Store, row: number, parent: number, previous: number, next: number): void {
  store.setParentAndPrevious(row, parent, previous);
  store.setNext(row, next);
}

function linkAnywhere(store: Store, parent: number, row: number, before: number): void {
  if (before < 0) {
    const last = lastChildOf(store, parent);
    store.setParentAndPrevious(row, parent, last);
    store.closeRing(row, last < 0 ? row : store.firstOfRing(last));
    if (last >= 0) store.setNext(last, row);
    setLastChild(store, parent, row);
  } else {
    const previous = store.previousSibling(before);
    setLinks(store, row, parent, previous, before);
    store.setPrevious(before, row);
    if (previous >= 0) store.setNext(previous, row);
    else store.closeRing(lastChildOf(store, parent), row);
  }
}

/** Makes a row without a parent a child: before `before`, or the last if that is -1. */
export function linkChild(store: Store, parent: number, row: number, before: number): void {
  countReshape(store);
  if (before >= 0 || store.type(parent) === NodeType.Attribute || !store.appendIfNear(parent, row))
    linkAnywhere(store, parent, row, before);
  store.touch(row);
}

export function unlinkChild(store: Store, row: number): void {
  store.touch(row);
  countReshape(store);
  const parent = store.parent(row);
  const previous = store.previousSibling(row);
  const next = store.nextSibling(row);
  if (next < 0) {
    if (previous >= 0) store.closeRing(previous, store.firstOfRing(row));
    setLastChild(store, parent, previous);
  } else {
    store.setPrevious(next, previous);
    if (previous >= 0) store.setNext(previous, next);
    else store.closeRing(lastChildOf(store, parent), next);
  }
  store.clearLinks(row);
}

/** Makes `attribute`, or none, the first of the element's attributes. */
function setFirstAttribute(store: Store, element: number, attribute: number): void {
  const head = store.head(element);
  if ((head & Flag.Linked) === 0) {
    const origin = store.field(element, Field.Value);
    if (origin !== -1 || store.origins !== null) {
      store.origins ??= new SideColumn();
      store.origins.set(element, origin);
    }
    store.setField(element, Field.Head, (head | Flag.Linked) & ~Flag.HasAttributes);
  }
  store.setField(element, Field.Value, attribute);
}

/** Adds an attribute after `previous`, or as the first if that is -1. */
export function linkAttribute(
  store: Store,
  element: number,
  row: number,
  previous: number = lastAttribute(store, element),
): void {
  countReshape(store);
  const next = previous < 0 ? store.firstAttribute(element) : store.nextSibling(previous);
  setLinks(store, row, element, previous, next);
  if (previous < 0) setFirstAttribute(store, element, row);
  else store.setNext(previous, row);
  if (next >= 0) store.setPrevious(next, row);
  indexLinkedAttribute(store, element, row);
  store.touch(row);
}

export function unlinkAttribute(store: Store, row: number): void {
  store.touch(row);
  countReshape(store);
  const element = store.parent(row);
  const previous = store.previousSibling(row);
  const next = store.nextSibling(row);
  unindexAttribute(store, element, row);
  if (previous < 0) setFirstAttribute(store, element, next);
  else store.setNext(previous, next);
  if (next >= 0) store.setPrevious(next, previous);
  store.clearLinks(row);
}

export function renameRow(store: Store, row: number, name: Name): void {
  const head = (store.head(row) & Layout.KindMask) | (store.names.intern(name) << Layout.NameShift);
  const element = store.type(row) === NodeType.Attribute ? store.parent(row) : Row.None;
  const previous = store.previousSibling(row);
  // Linking it anew keeps the element's index of names right.
  if (element >= 0) unlinkAttribute(store, row);
  store.setField(row, Field.Head, head);
  store.touch(row);
  // The old name may now be unused, and only a sweep finds that out.
  store.allocated++;
  if (element >= 0) linkAttribute(store, element, row, previous);
  markEdited(store, row);
}

/** Replaces the value of a leaf or an attribute. */
export function setValue(store: Store, row: number, value: string): void {
  store.writeValue(row, value);
  markEdited(store, row);
}
