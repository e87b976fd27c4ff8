// DOM §4.9: editing an element's attributes, with the defaults and types that a DTD gives them.

import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { newDefault, newLeaf } from "../deferred/allocation.js";
import { attributeLike, attributeNamed } from "../deferred/attribute-index.js";
import { countChange, linkAttribute, renameRow } from "../deferred/editing.js";
import { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import type { AttributeDeclaration } from "../model/declarations.js";
import { dialectOf, infoOf } from "../model/document-info.js";
import { noteIds } from "../model/ids.js";
import { lookupNamespaceURI } from "../model/namespace-lookup.js";
import { ROW, STORE } from "../model/node-keys.js";
import { adopt } from "./adoption.js";
import type { Attr } from "./attr.js";
import { refuse } from "./exception.js";
import { facadeOf, facadeOrNull, requireNode } from "./facade.js";
import {
  appendAttributeRow,
  beginBatch,
  endBatch,
  finishEdit,
  removeAttributeRow,
  setAttributeValue,
} from "./mutation.js";
import { plainName, validateAndExtract } from "./names.js";
import type { Node } from "./node.js";
import { checkSameDocument } from "./placement.js";
import { checkWritable } from "./read-only.js";

function declarationsOf(store: Store, element: number): Map<string, AttributeDeclaration> | undefined {
  return infoOf(store).dtd?.attributeLists.get(store.name(element).qName);
}

/** What the DTD says of an attribute that has an element. */
export function declarationOf(store: Store, attribute: number): AttributeDeclaration | undefined {
  const element = store.parent(attribute);
  return element < 0 ? undefined : declarationsOf(store, element)?.get(store.name(attribute).qName);
}

/** "Append an attribute", which is an ID if the DTD says so. */
function appendWithIdType(store: Store, element: number, row: number, previous?: number): void {
  if (declarationsOf(store, element)?.get(store.name(row).qName)?.type === "ID") store.setIdType(row, true);
  appendAttributeRow(store, element, row, previous);
}

function nameOfDefault(store: Store, element: number, qName: string): Name {
  if (!store.name(element).namespaceAware) return Name.plain(qName);
  const prefix = qName.slice(0, Math.max(qName.indexOf(":"), 0));
  if (qName === "xmlns") return Name.qualified(XMLNS_NAMESPACE, qName);
  if (prefix === "xml") return Name.qualified(XML_NAMESPACE, qName);
  return Name.qualified(prefix === "" ? null : lookupNamespaceURI(store, element, prefix), qName);
}

/** Adds the DTD's default attributes that an element lacks, in a dialect that supplies them. */
export function supplyDefaults(store: Store, element: number, link = appendAttributeRow): void {
  if (infoOf(store).dtd === null || !dialectOf(store).suppliesDefaults) return;
  const declarations = [...(declarationsOf(store, element)?.values() ?? [])];
  // Namespace declarations first, since the other defaults may need them.
  declarations.sort((a, b) => Number(b.name.startsWith("xmlns")) - Number(a.name.startsWith("xmlns")));
  for (const { name, defaultValue } of declarations) {
    if (defaultValue !== null && attributeNamed(store, element, name) < 0)
      link(store, element, newDefault(store, nameOfDefault(store, element, name), defaultValue));
  }
}

/** As `supplyDefaults`, for a new element: no list or observer knows it yet, so none is told. */
export function supplyFirstDefaults(store: Store, element: number): void {
  supplyDefaults(store, element, linkAttribute);
}

/** After an element was renamed or changed documents: drops its old defaults, and applies what the DTD now declares. */
export function resupplyDefaults(store: Store, element: number): void {
  if (!dialectOf(store).suppliesDefaults) return;
  for (let row = store.firstAttribute(element); row >= 0; ) {
    const next = store.nextSibling(row);
    if (store.isDefaulted(row)) release(store, row);
    else if (declarationOf(store, row)?.type === "ID") setIdFlag(store, row, true);
    row = next;
  }
  supplyDefaults(store, element);
}

export function makeSpecified(store: Store, row: number): void {
  if (store.isDefaulted(row)) store.writeValue(row, store.value(row));
}

export function setIdFlag(store: Store, row: number, isId: boolean): void {
  store.setIdType(row, isId);
  countChange(store);
  noteIds(store, row);
}

/** Without an element, an attribute is neither a default nor an ID. */
export function makeOwnerless(store: Store, row: number): void {
  makeSpecified(store, row);
  store.setIdType(row, false);
}

function release(store: Store, row: number): void {
  removeAttributeRow(store, row);
  makeOwnerless(store, row);
}

/** Takes an attribute from its element. In DOM Level 3 its default, if it has one, takes its place. */
export function detachAttribute(store: Store, row: number): void {
  const element = store.parent(row);
  const previous = store.previousSibling(row);
  const fallback = dialectOf(store).suppliesDefaults ? (declarationOf(store, row)?.defaultValue ?? null) : null;
  release(store, row);
  if (fallback !== null) appendAttributeRow(store, element, newDefault(store, store.name(row), fallback), previous);
}

/** "Remove an attribute by name", or "by namespace and local name", step 2. `row` is -1 if step 1 found none. */
export function removeAttribute(element: Node, row: number): void {
  const { [STORE]: store } = element;
  checkWritable(store, element[ROW]);
  if (row < 0) return;
  detachAttribute(store, row);
  finishEdit(store);
}

/** As `removeAttribute`, but it returns the node, and refuses -1. */
export function removeAttributeNode(element: Node, row: number, name: string): Attr {
  checkWritable(element[STORE], element[ROW]);
  if (row < 0) refuse("NotFoundError", `${element.nodeName} has no such attribute as ${name}`);
  const attribute = facadeOf<Attr>(element[STORE], row);
  removeAttribute(element, row);
  return attribute;
}

/** "Set an attribute value" steps 4 and 5, and the same of setAttribute(). `existing` is -1 if there is none. */
function appendOrChange(store: Store, element: number, existing: number, name: Name, value: string): void {
  if (existing >= 0) setAttributeValue(store, existing, value);
  else appendWithIdType(store, element, newLeaf(store, NodeType.Attribute, value, name));
  finishEdit(store);
}

// setAttribute()
export function setAttribute({ [STORE]: store, [ROW]: element }: Node, qName: string, value: string): void {
  const name = plainName(store, qName); // Step 1
  checkWritable(store, element);
  appendOrChange(store, element, attributeNamed(store, element, qName), name, value); // Steps 3 to 5
}

// setAttributeNS()
export function setAttributeNS(
  { [STORE]: store, [ROW]: element }: Node,
  namespace: string | null,
  qName: string,
  value: string,
) {
  const name = validateAndExtract(store, namespace, qName); // Step 1
  checkWritable(store, element);
  // Step 2: "set an attribute value". DOM Level 3 also gives an existing attribute the new prefix.
  const existing = attributeLike(store, element, name);
  if (existing >= 0 && dialectOf(store).writablePrefix && !store.name(existing).equals(name))
    renameRow(store, existing, name);
  appendOrChange(store, element, existing, name, value);
}

export function requireAttribute(store: Store, node: unknown): asserts node is Attr {
  requireNode(node);
  if (node.nodeType === NodeType.Attribute) return;
  const message = `${node.nodeName} is not an attribute`;
  if (dialectOf(store).checksArgumentTypes) throw new TypeError(message);
  refuse("HierarchyRequestError", message);
}

/**
 * "Set an attribute" steps 2, 4 and 5, for a row that has no element: it replaces the attribute of the same name, or is
 * appended. Returns the replaced row, or -1.
 */
export function putAttribute(store: Store, element: number, row: number, byQualifiedName: boolean): number {
  const { qName } = store.name(row);
  let old = byQualifiedName ? Row.None : attributeLike(store, element, store.name(row));
  if (old < 0 && !dialectOf(store).plainLocalNames) {
    // An attribute without a local name can be matched by its whole name only.
    const namesake = attributeNamed(store, element, qName);
    if (namesake >= 0 && (byQualifiedName || !store.name(namesake).namespaceAware)) old = namesake;
  }
  const previous = old < 0 ? undefined : store.previousSibling(old);
  beginBatch(store, element);
  if (old >= 0) release(store, old);
  appendWithIdType(store, element, row, previous);
  endBatch(store);
  return old;
}

/** "Set an attribute". DOM Level 3 matches by qualified name unless the method's name ends in NS. */
export function setAttributeNode(element: Node, attribute: Attr, withNamespace: boolean): Attr | null {
  const { [STORE]: store, [ROW]: row } = element;
  const { adoptsOnInsertion } = dialectOf(store);
  checkWritable(store, row);
  requireNode(attribute);
  if (!adoptsOnInsertion) checkSameDocument(store, attribute);
  requireAttribute(store, attribute);
  const owner = attribute[STORE].parent(attribute[ROW]);
  if (owner === row && attribute[STORE] === store) return attribute; // Step 3
  // Step 1
  if (owner !== Row.None) refuse("InUseAttributeError", `The attribute ${attribute.name} belongs to another element`);
  const added = adopt(store, attribute[STORE], attribute[ROW]);
  const old = facadeOrNull<Attr>(store, putAttribute(store, row, added, !adoptsOnInsertion && !withNamespace));
  finishEdit(store);
  return old;
}
