// Edits on rows. They check nothing and tell nobody: `src/dom` does both.
import { lastAttribute } from "./attribute-index.js";
import { Field, Flag, Layout, NodeType, Row } from "./layout.js";
import type { Name } from "./names.js";
import { lastChildOf } from "./reading.js";
import type { Store } from "./store.js";

/** Counts an edit of the row's name, value, attributes or children. */
export function markEdited(store: Store, row: number): void {
  store.version++;
  store.home.editCount++;
  store.setFlag(row, Flag.Edited);
  for (let at = store.parent(row); at >= 0 && !store.hasFlag(at, Flag.Edited); at = store.parent(at))
    store.setFlag(at, Flag.Edited);
}

function reshape(store: Store): void {
  store.ordered = false;
  store.shapeVersion++;
}

function setLastChild(store: Store, parent: number, child: number): void {
  if (store.type(parent) !== NodeType.Attribute) store.setField(parent, Field.LastChild, child);
  else {
    store.attributeChildren ??= new Map();
    store.attributeChildren.set(parent, child);
  }
}

function setLinks(store: Store, row: number, parent: number, previous: number, next: number): void {
  store.setField(row, Field.Parent, parent);
  store.setField(row, Field.Previous, previous);
  store.setField(row, Field.Next, next);
}

/** Makes a row without a parent a child: before `before`, or the last if that is -1. */
export function linkChild(store: Store, parent: number, row: number, before: number): void {
  reshape(store);
  const last = lastChildOf(store, parent);
  if (before < 0) {
    setLinks(store, row, parent, last, last < 0 ? ~row : store.field(last, Field.Next));
    if (last >= 0) store.setField(last, Field.Next, row);
    setLastChild(store, parent, row);
    return;
  }
  const previous = store.previousSibling(before);
  setLinks(store, row, parent, previous, before);
  store.setField(before, Field.Previous, row);
  if (previous >= 0) store.setField(previous, Field.Next, row);
  else store.setField(last, Field.Next, ~row);
}

export function unlinkChild(store: Store, row: number): void {
  reshape(store);
  const parent = store.parent(row);
  const previous = store.previousSibling(row);
  const next = store.field(row, Field.Next);
  if (previous >= 0) store.setField(previous, Field.Next, next);
  else if (next >= 0) store.setField(lastChildOf(store, parent), Field.Next, ~next);
  if (next >= 0) store.setField(next, Field.Previous, previous);
  else setLastChild(store, parent, previous);
  setLinks(store, row, Row.None, Row.None, Row.None);
}

/** Adds an attribute after `previous`, or as the first if that is -1. */
export function linkAttribute(
  store: Store,
  element: number,
  row: number,
  previous: number = lastAttribute(store, element),
): void {
  reshape(store);
  const next = previous < 0 ? store.firstAttribute(element) : store.nextSibling(previous);
  setLinks(store, row, element, previous, next);
  if (previous < 0) store.setFirstAttribute(element, row);
  else store.setField(previous, Field.Next, row);
  if (next >= 0) store.setField(next, Field.Previous, row);
  const indexes = store.attributeIndexes;
  if (indexes?.get(element)?.add(store.name(row), row, next < 0) === false) indexes.delete(element);
}

export function unlinkAttribute(store: Store, row: number): void {
  reshape(store);
  const element = store.parent(row);
  const previous = store.previousSibling(row);
  const next = store.nextSibling(row);
  store.attributeIndexes?.get(element)?.remove(store.name(row), row, previous);
  if (previous < 0) store.setFirstAttribute(element, next);
  else store.setField(previous, Field.Next, next);
  if (next >= 0) store.setField(next, Field.Previous, previous);
  setLinks(store, row, Row.None, Row.None, Row.None);
}

export function renameRow(store: Store, row: number, name: Name): void {
  const head = (store.head(row) & Layout.KindMask) | (store.names.intern(name) << Layout.NameShift);
  const element = store.type(row) === NodeType.Attribute ? store.parent(row) : Row.None;
  const previous = store.previousSibling(row);
  // Linking it anew keeps the element's index of names right.
  if (element >= 0) unlinkAttribute(store, row);
  store.setField(row, Field.Head, head);
  // The old name may now be unused, and only a sweep finds that out.
  store.allocated++;
  if (element >= 0) linkAttribute(store, element, row, previous);
  markEdited(store, row);
}
