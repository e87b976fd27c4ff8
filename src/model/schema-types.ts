import { Attachment, SideTable } from "../deferred/attachment.js";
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

type TypeList = readonly (SchemaTypeInfo | undefined)[];

class SchemaTypes extends SideTable {
  ids: TypeIds = [];
  infos: TypeList = [];
  /** The types of rows that were copied in since validation. */
  copied: SideColumn<SchemaTypeInfo> | null = null;

  get(row: number): SchemaTypeInfo | undefined {
    return this.copied?.get(row) ?? this.infos[this.ids[row] ?? 0];
  }

  free(row: number): void {
    if (row < this.ids.length) this.ids[row] = 0;
    this.copied?.clear(row);
  }

  copy(row: number, to: Store, copy: number): void {
    const type = this.get(row);
    if (type !== undefined) setSchemaType(to, copy, type);
  }
}

const TYPES = new Attachment(() => new SchemaTypes());

/** Replaces the types of all rows. */
export function setSchemaTypes(store: Store, ids: TypeIds, infos: TypeList): void {
  const types = TYPES.of(store);
  types.ids = ids;
  types.infos = infos;
  types.copied = null;
}

export function schemaTypeOf(store: Store, row: number): SchemaTypeInfo | undefined {
  return TYPES.existing(store)?.get(row);
}

/** `undefined` clears it. */
export function setSchemaType(store: Store, row: number, type: SchemaTypeInfo | undefined): void {
  TYPES.existing(store)?.free(row);
  if (type === undefined) return;
  const types = TYPES.of(store);
  types.copied ??= new SideColumn();
  types.copied.set(row, type);
}
