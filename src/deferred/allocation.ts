// Makes and frees the rows of edits.
import { countReshape } from "./editing.js";
import { Field, Flag, Layout } from "./layout.js";
import type { Name } from "./names.js";
import { NodeType, Row } from "./row.js";
import { isDefaultHead, type Store } from "./store.js";

/** How many rows' worth of memory a pooled value takes. */
export function weightOf(value: string): number {
  return value.length >> 5;
}

function headOf(store: Store, kind: number, name: Name | null): number {
  return name === null ? kind : kind | (store.names.intern(name) << Layout.NameShift);
}

/** A row without a parent. `extent` is -1 for a container. */
export function allocateRow(store: Store, head: number, extent: number, value: number): number {
  countReshape(store);
  store.allocated++;
  const type = head & Layout.TypeMask;
  if (type === NodeType.EntityReference || type === NodeType.Entity) store.home.hasEntityRows = true;
  const row = store.firstFree;
  if (row < 0) return store.addRow(head, Row.None, Row.None, extent, value);
  store.firstFree = store.field(row, Field.Value);
  store.freeCount--;
  store.writeRow(row, head, Row.None, Row.None, extent, value);
  return row;
}

/** A row that is in no source. `value` is null for a container. */
export function allocateNode(store: Store, head: number, value: string | null): number {
  if (value === null) return allocateRow(store, head | Flag.Edited, Row.None, -1);
  const isDefault = isDefaultHead(head);
  if (!isDefault) store.allocated += weightOf(value);
  const slot = isDefault ? store.pool.share(value) : store.pool.add(value);
  return allocateRow(store, head | Flag.Pooled | Flag.Edited, -1, slot);
}

export function newContainer(store: Store, type: NodeType, name: Name | null = null): number {
  return allocateNode(store, headOf(store, type, name), null);
}

/** A leaf, or an attribute. */
export function newLeaf(store: Store, type: NodeType, value: string, name: Name | null = null): number {
  return allocateNode(store, headOf(store, type, name), value);
}

/** An attribute that a default supplies. */
export function newDefault(store: Store, name: Name, value: string): number {
  return allocateNode(store, headOf(store, NodeType.Attribute | Flag.Supplied, name), value);
}

/** Gives the row of a Text that nothing refers to, with its links, to a new Text. */
export function renewText(store: Store, row: number, value: string): void {
  countReshape(store);
  store.touch(row);
  store.freeValue(row);
  store.setField(row, Field.Value, store.pool.add(value));
  store.setExtent(row, -1);
  store.setField(row, Field.Head, NodeType.Text | Flag.Pooled | Flag.Edited);
  for (const table of store.sideTables) table.free(row);
}

/** Gives up a row that nothing refers to any more, with its value and its entries in the side tables. */
export function freeRow(store: Store, row: number): void {
  for (const table of store.sideTables) table.free(row);
  store.freeValue(row);
  store.writeRow(row, NodeType.Free, Row.None, Row.None, 0, store.firstFree);
  store.firstFree = row;
  store.freeCount++;
}
