// Makes and frees the rows of edits.
import type { Doctype } from "../model/declarations.js";
import { setSchemaType } from "../model/schema-types.js";
import { Field, Flag, Layout, NodeType, Row } from "./layout.js";
import type { Name } from "./names.js";
import type { Store } from "./store.js";
import { isContainer } from "./tables.js";

/** How many rows' worth of memory a pooled value takes. */
export function weightOf(value: string | Doctype): number {
  return typeof value === "string" ? value.length >> 5 : 0;
}

export function headOf(store: Store, type: NodeType, name: Name): number {
  return type | (store.names.intern(name) << Layout.NameShift);
}

/** A row without a parent. `length` is the Length or LastChild field. */
export function allocateRow(store: Store, head: number, length: number, value: number): number {
  store.ordered = false;
  store.shapeVersion++;
  store.allocated++;
  const type = head & Layout.TypeMask;
  if (type === NodeType.EntityReference || type === NodeType.Entity) store.home.hasEntityRows = true;
  const row = store.firstFree;
  if (row < 0) return store.addRow(head, Row.None, Row.None, length, value);
  store.firstFree = store.field(row, Field.Next);
  store.freeCount--;
  store.writeRow(row, head, Row.None, Row.None, length, value);
  return row;
}

function sharesSlot(head: number): boolean {
  return (head & (Layout.TypeMask | Flag.Supplied)) === (NodeType.Attribute | Flag.Supplied);
}

/** The pool slot for a leaf with this head. */
export function allocateSlot(store: Store, head: number, value: string | Doctype): number {
  if (!sharesSlot(head)) {
    store.allocated += weightOf(value);
    return store.addToPool(value);
  }
  store.sharedSlots ??= new Map();
  const slot = store.sharedSlots.get(value as string) ?? store.addToPool(value);
  store.sharedSlots.set(value as string, slot);
  return slot;
}

export function newContainer(store: Store, head: number): number {
  return allocateRow(store, head | Flag.Edited, Row.None, -1);
}

export function newLeaf(store: Store, head: number, value: string | Doctype): number {
  return allocateRow(store, head | Flag.Pooled | Flag.Edited, -1, allocateSlot(store, head, value));
}

/** Gives up a row that nothing refers to any more, and its value. */
export function freeRow(store: Store, row: number): void {
  const head = store.head(row);
  const type = head & Layout.TypeMask;
  if (type === NodeType.Element) store.attributeIndexes?.delete(row);
  else if (type === NodeType.Attribute) store.attributeChildren?.delete(row);
  if (type <= NodeType.Attribute) setSchemaType(store, row, undefined);
  if (!isContainer(type) && (head & Flag.Pooled) !== 0 && !sharesSlot(head)) {
    const slot = store.field(row, Field.Value);
    store.pool[slot] = "";
    store.freeSlots ??= [];
    store.freeSlots.push(slot);
  }
  store.writeRow(row, NodeType.Free, Row.None, Row.None, 0, -1);
  store.setField(row, Field.Next, store.firstFree);
  store.firstFree = row;
  store.freeCount++;
}
