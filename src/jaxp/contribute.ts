// Gives a tree that may have been edited what a schema adds to it: types, IDs, normalised values and defaults.

import { XMLNS_NAMESPACE } from "../base/characters.js";
import { newDefault, newLeaf } from "../deferred/allocation.js";
import { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { setIdFlag } from "../dom/attributes.js";
import { isReadOnly } from "../dom/index.js";
import {
  appendAttributeRow,
  finishEdit,
  insertRow,
  removeChildren,
  removeRow,
  setAttributeValue,
  setData,
} from "../dom/mutation.js";
import { lookupNamespaceURI } from "../model/namespace-lookup.js";
import { type SchemaTypeInfo, setSchemaType, setSchemaTypes } from "../model/schema-types.js";
import type { Contributions, Default } from "../xsd/validate/contributions.js";

function addDefault(store: Store, element: number, { name, value }: Default, type: SchemaTypeInfo | undefined): void {
  if (name === null) {
    removeChildren(store, element);
    if (value !== "") insertRow(store, element, newLeaf(store, NodeType.Text, value), Row.None);
    return;
  }
  const { namespaceURI, prefix } = name;
  if (prefix !== null && lookupNamespaceURI(store, element, prefix) === null) {
    const declaration = Name.qualified(XMLNS_NAMESPACE, `xmlns:${prefix}`);
    appendAttributeRow(store, element, newLeaf(store, NodeType.Attribute, namespaceURI ?? "", declaration));
  }
  const row = newDefault(store, name, value);
  appendAttributeRow(store, element, row);
  setSchemaType(store, row, type);
}

/** It is all one edit, so rows stay where they are, and no listener runs, until the end. */
export function applyContributions(contributions: Contributions): void {
  const { store, typeIds, types, idAttributes, values, defaults, defaultedElements } = contributions;
  setSchemaTypes(store, typeIds, types.infos);
  for (const row of idAttributes) setIdFlag(store, row, true);
  for (const [row, value] of values) {
    if (isReadOnly(store, row)) continue;
    if (store.type(row) === NodeType.Attribute) setAttributeValue(store, row, value);
    else if (value === "") removeRow(store, row);
    else setData(store, row, value);
  }
  for (const [index, element] of defaultedElements.entries()) {
    if (!isReadOnly(store, element)) addDefault(store, element, defaults[index], types.infos[defaults[index].typeId]);
  }
  finishEdit(store);
}
