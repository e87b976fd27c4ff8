import { SideColumn } from "./side-column.js";
import type { Store } from "./store.js";

/** DOM Level 3's TypeInfo, for a type from a schema. It is immutable, and shared by all the nodes of that type. */
export interface SchemaTypeInfo {
  readonly typeName: string | null;
  readonly typeNamespace: string | null;
  isDerivedFrom(typeNamespace: string | null, typeName: string, derivationMethod: number): boolean;
}

// Kept beside the stores, so that a document that no schema saw pays nothing.
const columns = new WeakMap<Store, SideColumn<SchemaTypeInfo>>();

/** The types of a store's elements and attributes, by row, for writing many. */
export function typeColumnOf(store: Store): SideColumn<SchemaTypeInfo> {
  let column = columns.get(store);
  if (column === undefined) {
    column = new SideColumn();
    columns.set(store, column);
  }
  return column;
}

/** Whether a schema gave types to any of the store's rows. Copies and sweeps have nothing to do otherwise. */
export function hasSchemaTypes(store: Store): boolean {
  return columns.has(store);
}

export function schemaTypeOf(store: Store, row: number): SchemaTypeInfo | undefined {
  return columns.get(store)?.get(row);
}

/** `undefined` clears it, as a row that is freed needs. */
export function setSchemaType(store: Store, row: number, type: SchemaTypeInfo | undefined): void {
  if (type !== undefined || columns.has(store)) typeColumnOf(store).set(row, type);
}
