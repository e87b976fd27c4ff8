import { NodeType } from "../deferred/row.js";
import { ROW, STORE } from "../model/node-keys.js";
import { schemaTypeOf } from "../model/schema-types.js";
import { declarationOf } from "./attributes.js";
import type { Node } from "./node.js";

/** The type that a schema or a DTD gives an element or an attribute. */
export interface TypeInfo {
  /** Such as "int", or "ID" from a DTD. An anonymous type's starts with "#". Null if there is no type. */
  readonly typeName: string | null;
  /** The namespace of the type's name, or null. */
  readonly typeNamespace: string | null;
  /** `derivationMethod` is 0 for any, or the sum of 1 (restriction), 2 (extension), 4 (union) and 8 (list). */
  isDerivedFrom(typeNamespace: string | null, typeName: string, derivationMethod: number): boolean;
}

/** @internal DOM Level 3 Core §1.4, TypeInfo. A DTD types only attributes, and derives nothing. */
export function typeInfoOf({ [STORE]: store, [ROW]: row }: Node): TypeInfo {
  const fromSchema = schemaTypeOf(store, row);
  if (fromSchema !== undefined) return fromSchema;
  const typeName = store.type(row) === NodeType.Attribute ? (declarationOf(store, row)?.type ?? null) : null;
  return { typeName, typeNamespace: typeName && "http://www.w3.org/TR/REC-xml", isDerivedFrom: () => false };
}
