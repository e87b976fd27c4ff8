import { SideColumn } from "../deferred/side-column.js";
import type { Store } from "../deferred/store.js";

/** DOM Level 3's TypeInfo, for a type from a schema. It is immutable, and shared by all the nodes of that type. */
export interface SchemaTypeInfo {
  readonly typeName: string | null;
  readonly typeNamespace: string | null;
  isDerivedFrom(typeNamespace: string | null, typeName: string, derivationMethod: number): boolean;
}

/** For each row, an index into a list of types, or 0. */
export type TypeIds = number[] | Uint8Array | Uint16Array | Uint32Array;

interface StoreTypes {
  readonly ids: TypeIds;
  readonly infos: readonly (SchemaTypeInfo | undefined)[];
  /** The types of rows that were copied in since validation. */
  copied: SideColumn<SchemaTypeInfo> | null;
}

function typesOf(store: Store): StoreTypes | null {
  return store.schemaTypes as StoreTypes | null;
}

/** Replaces the types of all rows. */
export function setSchemaTypes(store: Store, ids: TypeIds, infos: StoreTypes["infos"]): void {
  store.schemaTypes = { ids, infos, copied: null } satisfies StoreTypes;
}

/** Whether a schema gave types to any of the store's rows. Copies and sweeps have nothing to do otherwise. */
export function hasSchemaTypes(store: Store): boolean {
  return store.schemaTypes !== null;
}

export function schemaTypeOf(store: Store, row: number): SchemaTypeInfo | undefined {
  const types = typesOf(store);
  return types?.copied?.get(row) ?? types?.infos[types.ids[row] ?? 0];
}

/** `undefined` clears it, as a row that is freed needs. */
export function setSchemaType(store: Store, row: number, type: SchemaTypeInfo | undefined): void {
  if (type !== undefined && !hasSchemaTypes(store)) setSchemaTypes(store, [], []);
  const types = typesOf(store);
  if (types === null) return;
  if (row < types.ids.length) types.ids[row] = 0;
  if (type !== undefined) types.copied ??= new SideColumn();
  types.copied?.set(row, type);
}
