// DOM §4.4: compareDocumentPosition and contains

import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import { compareRows, isInclusiveAncestor, rootOf } from "../model/order.js";
import { doctypeDeclaring } from "./entities.js";
import { facadeOf, isNode, requireNode } from "./facade.js";
import type { Node } from "./node.js";

const enum DocumentPosition {
  Disconnected = 1,
  Preceding = 2,
  Following = 4,
  Contains = 8,
  ContainedBy = 16,
  ImplementationSpecific = 32,
}

const XPATH_NAMESPACE_NODE = 13;

/** Numbers that give nodes in different trees a consistent order. Rows would not do, as a sweep changes them. */
const serials = new WeakMap<object, number>();
let serialCount = 0;

function arbitraryOrder(reference: object, other: object): number {
  for (const key of [reference, other]) if (!serials.has(key)) serials.set(key, serialCount++);
  const isEarlier = (serials.get(other) as number) < (serials.get(reference) as number);
  return (
    DocumentPosition.ImplementationSpecific | (isEarlier ? DocumentPosition.Preceding : DocumentPosition.Following)
  );
}

/** The same position, seen from the other node. */
function reversed(position: number): number {
  const order = DocumentPosition.Preceding | DocumentPosition.Following;
  const containment = DocumentPosition.Contains | DocumentPosition.ContainedBy;
  return position ^ order ^ (position & containment ? containment : 0);
}

/**
 * Steps 5 and 7 to 10, or null for rows in different trees. An attribute's row is a child of its element's, so steps 3
 * and 4 are not needed.
 */
function positionInStore(store: Store, reference: number, other: number): number | null {
  const parent = store.parent(reference);
  const areSiblings = parent >= 0 && parent === store.parent(other);
  if (!areSiblings && rootOf(store, reference) !== rootOf(store, other)) return null;
  const isBefore = compareRows(store, other, reference) < 0;
  const order = isBefore ? DocumentPosition.Preceding : DocumentPosition.Following;
  if (areSiblings) {
    const areAttributes = store.type(reference) === NodeType.Attribute && store.type(other) === NodeType.Attribute;
    return areAttributes ? order | DocumentPosition.ImplementationSpecific : order;
  }
  if (isBefore) return isInclusiveAncestor(store, other, reference) ? order | DocumentPosition.Contains : order;
  return isInclusiveAncestor(store, reference, other) ? order | DocumentPosition.ContainedBy : order;
}

/**
 * Where `node` is, seen from an entity, a notation or a namespace node. These are in no tree, and count as coming right
 * after their `owner`, which is a doctype or an element.
 */
function positionFromOwner(owner: Node, node: Node): number {
  const position = compareDocumentPosition(owner, node);
  return position === 0
    ? DocumentPosition.Contains | DocumentPosition.Preceding
    : position & ~DocumentPosition.ContainedBy;
}

/**
 * Step 6, except that DOM Level 3 counts entities and notations as inside their doctype. Entities come first, as its
 * test suite and Xerces have it.
 */
function positionAcrossTrees(reference: Node, other: Node): number {
  const root = facadeOf(reference[STORE], rootOf(reference[STORE], reference[ROW]));
  const otherRoot = facadeOf(other[STORE], rootOf(other[STORE], other[ROW]));
  const doctype = doctypeDeclaring(root);
  const otherDoctype = doctypeDeclaring(otherRoot);
  if (doctype !== undefined && doctype === otherDoctype) {
    if (root.nodeType === otherRoot.nodeType) return arbitraryOrder(root, otherRoot);
    return otherRoot.nodeType < root.nodeType ? DocumentPosition.Preceding : DocumentPosition.Following;
  }
  if (doctype !== undefined) return positionFromOwner(doctype, other);
  if (otherDoctype !== undefined) return reversed(positionFromOwner(otherDoctype, reference));
  return DocumentPosition.Disconnected | arbitraryOrder(root, otherRoot);
}

/** The element of an XPath namespace node, which may be another library's. */
function elementOfNamespaceNode(value: unknown): Node | undefined {
  const { nodeType, ownerElement } = (value ?? {}) as { nodeType?: unknown; ownerElement?: unknown };
  // The xpath package marks its own with a string.
  const isNamespaceNode = nodeType === XPATH_NAMESPACE_NODE || nodeType === "__namespace";
  return isNamespaceNode && isNode(ownerElement) ? ownerElement : undefined;
}

/** DOM §4.4 compareDocumentPosition(): where `other` is, seen from `reference`. */
export function compareDocumentPosition(reference: Node, other: Node): number {
  if (reference === other) return 0; // Step 1
  if (!isNode(reference) || !isNode(other)) {
    const element = elementOfNamespaceNode(reference);
    const otherElement = elementOfNamespaceNode(other);
    if (otherElement === undefined) requireNode(other);
    else if (element === otherElement) return arbitraryOrder(reference, other);
    return element === undefined
      ? reversed(positionFromOwner(otherElement as Node, reference))
      : positionFromOwner(element, other);
  }
  const { [STORE]: store, [ROW]: row } = reference;
  const position = store === other[STORE] ? positionInStore(store, row, other[ROW]) : null;
  return position ?? positionAcrossTrees(reference, other);
}

/** An element does not contain its attributes. */
export function contains({ [STORE]: store, [ROW]: row }: Node, other: Node): boolean {
  if (other[STORE] !== store) return false;
  let at = other[ROW];
  while (at >= 0 && at !== row && store.type(at) !== NodeType.Attribute) at = store.parent(at);
  return at === row;
}
