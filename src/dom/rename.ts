// DOM Level 3's renameNode and writable prefix. A node keeps its identity under its new name.

import { isName, isNCName } from "../base/characters.js";
import { renameRow } from "../deferred/editing.js";
import type { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { dialectOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { setSchemaType } from "../model/schema-types.js";
import { detachAttribute, putAttribute, resupplyDefaults } from "./attributes.js";
import { refuse } from "./exception.js";
import { existingListsOf } from "./lists/registry.js";
import { finishEdit } from "./mutation.js";
import { validateAndExtract } from "./names.js";
import type { Node } from "./node.js";
import { checkSameDocument, describeType } from "./placement.js";
import { checkWritable } from "./read-only.js";
import { callHandlers, Operation } from "./user-data.js";

function renameElement(store: Store, row: number, name: Name): void {
  const lists = existingListsOf(store);
  if (lists === null) renameRow(store, row, name);
  else lists.retest(store, row, () => renameRow(store, row, name));
}

/** Gives an element or an attribute another name, unchecked, as a whole edit. */
export function setName(store: Store, row: number, name: Name): void {
  if (store.type(row) === NodeType.Element) renameElement(store, row, name);
  else renameRow(store, row, name);
  finishEdit(store);
}

export function renameNode(document: Store, node: Node, namespace: string | null, qName: string): void {
  const { [STORE]: store, [ROW]: row, nodeType: type } = node;
  if (type !== NodeType.Document) checkSameDocument(document, node);
  if (type !== NodeType.Element && type !== NodeType.Attribute)
    refuse("NotSupportedError", `Cannot rename ${describeType(type)}`);
  const name = validateAndExtract(store, namespace, qName);
  checkWritable(store, row);
  if (type === NodeType.Element) {
    renameElement(store, row, name);
    resupplyDefaults(store, row);
  } else {
    const element = store.parent(row);
    if (element >= 0) detachAttribute(store, row);
    renameRow(store, row, name);
    if (element >= 0) putAttribute(store, element, row, false);
  }
  setSchemaType(store, row, undefined);
  finishEdit(store);
  callHandlers(Operation.Renamed, node, null);
}

export function setPrefix({ [STORE]: store, [ROW]: row }: Node, prefix: string | null): void {
  if (!dialectOf(store).writablePrefix) throw new TypeError("prefix is read-only; document.renameNode changes a name");
  checkWritable(store, row);
  const old = store.name(row);
  if (prefix !== null && !isName(prefix)) refuse("InvalidCharacterError", `"${prefix}" is not an XML name`);
  if (prefix !== null && (!isNCName(prefix) || old.namespaceURI === null || old.qName === "xmlns"))
    refuse("NamespaceError", `${old.qName || describeType(store.type(row))} cannot have the prefix "${prefix}"`);
  if (prefix === old.prefix) return;
  const name = validateAndExtract(
    store,
    old.namespaceURI,
    prefix === null ? old.localName : `${prefix}:${old.localName}`,
  );
  setName(store, row, name);
}
