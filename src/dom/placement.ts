// DOM §4.2.3 "ensure pre-insert validity", and the first six steps of "replace", which are numbered alike.

import { mayHaveAttributeChildren } from "../deferred/attribute-children.js";
import { isContainer, NodeType } from "../deferred/row.js";
import { followingRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { dialectOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { existingStateOf } from "./document-state.js";
import { refuse } from "./exception.js";
import type { Node } from "./node.js";
import { checkWritable, isReadOnly, refuseReadOnly } from "./read-only.js";

/** A node to insert, or the data of a Text to make. */
export type Item = Node | string;

/** Where items go, given a child of the parent or null. */
export const enum Placement {
  /** With null, at the end. */
  Before,
  /** With null, at the start. */
  After,
  Instead,
  InsteadOfAll,
}

const IN_DOCUMENT =
  (1 << NodeType.Element) | (1 << NodeType.Instruction) | (1 << NodeType.Comment) | (1 << NodeType.Doctype);
const IN_ATTRIBUTE = (1 << NodeType.Text) | (1 << NodeType.EntityReference);
const IN_CONTENT = (IN_DOCUMENT & ~(1 << NodeType.Doctype)) | IN_ATTRIBUTE | (1 << NodeType.CData);

const TYPE_NAMES =
  ",an element,an attribute,text,a CDATA section,an entity reference,an entity,an instruction,a comment,a document,a doctype,a fragment,a notation";

export function describeType(type: NodeType): string {
  return TYPE_NAMES.split(",")[type];
}

function refuseHierarchy(message: string): never {
  refuse("HierarchyRequestError", message);
}

export function isChildOf(child: Node, parent: Node): boolean {
  const { [STORE]: store, [ROW]: row } = child;
  return store === parent[STORE] && store.parent(row) === parent[ROW] && store.type(row) !== NodeType.Attribute;
}

export function checkIsChild(child: Node, parent: Node): void {
  if (!isChildOf(child, parent)) refuse("NotFoundError", `${child.nodeName} is not a child of ${parent.nodeName}`);
}

export function checkSameDocument(store: Store, node: Node): void {
  if (node[STORE].home === store.home || existingStateOf(node[STORE])?.isPlaceholder) return;
  refuse("WrongDocumentError", `${node.nodeName} belongs to another document; use importNode or adoptNode first`);
}

/** The rows of `store` among the items. */
export function rowsAmong(store: Store, items: readonly Item[]): Set<number> {
  return new Set(items.flatMap((item) => (typeof item !== "string" && item[STORE] === store ? item[ROW] : [])));
}

/**
 * "Pre-insert" steps 2 and 3, and "replace" steps 7 and 8: the child that the items go before, or -1 for the end.
 * Children that are themselves being moved are passed over.
 */
export function referenceChild(parent: Node, items: readonly Item[], placement: Placement, child: Node | null): number {
  const { [STORE]: store } = parent;
  let row = -1;
  if (child !== null) row = placement === Placement.Before ? child[ROW] : store.nextSibling(child[ROW]);
  else if (placement === Placement.After) row = store.firstChild(parent[ROW]);
  if (row < 0) return row;
  if (items.length === 1) {
    const item = items[0];
    return typeof item !== "string" && item[STORE] === store && item[ROW] === row ? store.nextSibling(row) : row;
  }
  const moved = rowsAmong(store, items);
  while (moved.has(row)) row = store.nextSibling(row);
  return row;
}

function typesOf(item: Item): NodeType[] {
  if (typeof item === "string") return [NodeType.Text];
  const { [STORE]: store, [ROW]: row } = item;
  if (store.type(row) !== NodeType.Fragment) return [store.type(row)];
  const types: NodeType[] = [];
  for (let child = store.firstChild(row); child >= 0; child = store.nextSibling(child)) types.push(store.type(child));
  return types;
}

function checkType(parentType: NodeType, allowed: number, type: NodeType): void {
  if (((allowed >> type) & 1) === 0) refuseHierarchy(`Cannot put ${describeType(type)} in ${describeType(parentType)}`);
}

/** Step 6: after the edit, a document may have at most one doctype and one element, in that order. */
function checkDocumentChildren(document: Node, items: readonly Item[], placement: Placement, child: Node | null): void {
  const incoming = [...new Set(items)]
    .flatMap(typesOf)
    .filter((type) => type === NodeType.Element || type === NodeType.Doctype);
  if (incoming.length === 0) return;
  const { [STORE]: store } = document;
  const { reordersDocument } = dialectOf(store);
  // The standard moves several items into a fragment before it checks, so they no longer count as children here.
  // A single item still does.
  const gone = rowsAmong(store, items.length > 1 || reordersDocument ? items : []);
  if (placement === Placement.Instead) gone.add((child as Node)[ROW]);
  const before = referenceChild(document, items, placement, child);
  const types: NodeType[] = [];
  for (let row = store.firstChild(document[ROW]); ; row = store.nextSibling(row)) {
    if (row === before) types.push(...incoming.slice(0, 3));
    if (row < 0) break;
    if (!gone.has(row)) types.push(store.type(row));
  }
  const element = types.indexOf(NodeType.Element);
  const doctype = types.indexOf(NodeType.Doctype);
  if (element !== types.lastIndexOf(NodeType.Element)) refuseHierarchy("A document can have only one root element");
  if (doctype !== types.lastIndexOf(NodeType.Doctype)) refuseHierarchy("A document can have only one doctype");
  if (element >= 0 && element < doctype && !reordersDocument)
    refuseHierarchy("The doctype must come before the root element");
}

/**
 * Step 2: whether `row` is an inclusive ancestor of `parent`. An ancestor n levels up has at least n descendants, so
 * the climb stops when those of `row` are used up. Adding a small subtree deep in a tree then takes only a few steps.
 */
function wouldMakeCycle(store: Store, row: number, parent: number): boolean {
  if (store.lastChild(row) < 0 && !mayHaveAttributeChildren(store)) return row === parent;
  for (let above = parent, below = row; above >= 0 && below >= 0; above = store.parent(above)) {
    if (above === row) return true;
    below = followingRow(store, below, row);
  }
  return false;
}

/** Step 2, and DOM Level 3's rules that a node stays in its document and does not leave a read-only parent. */
function checkMovable(parent: Node, node: Node): void {
  const { [STORE]: store, [ROW]: row } = node;
  if (!dialectOf(parent[STORE]).adoptsOnInsertion) checkSameDocument(parent[STORE], node);
  const oldParent = store.parent(row);
  if (oldParent >= 0) checkWritable(store, oldParent);
  if (store === parent[STORE] && wouldMakeCycle(store, row, parent[ROW]))
    refuseHierarchy(`Cannot put ${node.nodeName} in itself or in one of its descendants`);
}

/**
 * The usual insertion: a node goes into an element of the same store, not before itself, and passes every step.
 * False means only that `ensurePreInsertValidity` has to decide.
 */
export function isPlainInsertion(store: Store, parent: number, row: number, before: number): boolean {
  return (
    store.type(parent) === NodeType.Element && // Step 1
    !isReadOnly(store, parent) &&
    row !== before &&
    (store.parent(row) < 0 || !isReadOnly(store, store.parent(row))) &&
    !wouldMakeCycle(store, row, parent) && // Step 2
    (before < 0 || (store.parent(before) === parent && store.type(before) !== NodeType.Attribute)) && // Step 3
    ((IN_CONTENT >> store.type(row)) & 1) !== 0 // Steps 4 and 5
  );
}

/** Throws unless every item can be inserted, so that a refused edit changes nothing. */
export function ensurePreInsertValidity(
  parent: Node,
  items: readonly Item[],
  placement: Placement,
  child: Node | null,
): void {
  const { [STORE]: store } = parent;
  const parentType = store.type(parent[ROW]);
  const isAttribute = parentType === NodeType.Attribute && dialectOf(store).attributesHaveChildren;
  if (parentType === NodeType.Doctype && dialectOf(store).locksDoctypes) refuseReadOnly("A doctype");
  // Step 1: the parent can have children.
  if (!isContainer(parentType) && !isAttribute) refuseHierarchy(`Cannot give children to ${describeType(parentType)}`);
  checkWritable(store, parent[ROW]);
  for (const item of items) if (typeof item !== "string") checkMovable(parent, item); // Step 2
  if (child !== null) checkIsChild(child, parent); // Step 3
  // Steps 4 and 5: the parent can have children of these types.
  let allowed = isAttribute ? IN_ATTRIBUTE : parentType === NodeType.Document ? IN_DOCUMENT : IN_CONTENT;
  if (parentType === NodeType.Document && dialectOf(store).allowsTextInDocument) allowed |= 1 << NodeType.Text;
  // The standard first puts several items in a fragment, which cannot hold a doctype.
  if (items.length > 1) allowed &= IN_CONTENT;
  for (const item of items) {
    const type = typeof item === "string" ? NodeType.Text : item[STORE].type(item[ROW]);
    if (type !== NodeType.Fragment) checkType(parentType, allowed, type);
    else for (const childType of typesOf(item)) checkType(parentType, allowed, childType);
  }
  if (parentType === NodeType.Document) checkDocumentChildren(parent, items, placement, child); // Step 6
}
