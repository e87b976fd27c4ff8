// Between the callers' nodes and values, and those of src/xpath.

import { isExpandedAttribute } from "../../deferred/attribute-children.js";
import { NodeType } from "../../deferred/row.js";
import { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { representativeOf } from "../../xpath/data-model.js";
import type { NamespaceNode } from "../../xpath/tree.js";
import { type Tree, treeOf } from "../../xpath/tree.js";
import { byRank, NodeSet, type Value } from "../../xpath/values.js";
import type { Node } from "../node.js";
import { facadeOf, isNode, refuseNonNode } from "../support.js";
import { XPathNamespace } from "./namespace-node.js";

/** The result of an expression. Nodes are in document order. */
export type XPathValue = Node[] | string | number | boolean;

/** What a variable may hold and a function may return. One node, or any list of nodes, is a node-set. */
export type XPathInput = XPathValue | Node | Iterable<Node>;

/** A node as src/xpath knows it: a row of `tree`, or a negative number for a namespace node. */
export interface XPathNode {
  readonly tree: Tree;
  readonly node: number;
}

const OUTSIDE_DATA_MODEL =
  (1 << NodeType.EntityReference) | (1 << NodeType.Entity) | (1 << NodeType.Doctype) | (1 << NodeType.Notation);

export function isOutsideDataModel(node: Node): boolean {
  return ((OUTSIDE_DATA_MODEL >> node.nodeType) & 1) !== 0;
}

function namespaceNodeOf(node: unknown, role: string): XPathNode {
  if (!(node instanceof XPathNamespace)) refuseNonNode(node, role);
  const tree = treeOf(node.ownerElement[STORE]);
  const prefix = node.prefix ?? "";
  const found = tree.namespaceNodesOf(node.ownerElement[ROW]).find((id) => tree.namespaceNode(id).prefix === prefix);
  if (found === undefined) throw new TypeError(`${role} is a namespace node that an edit has taken out of scope`);
  return { tree, node: found };
}

export function xpathNodeOf(node: unknown, role: string): XPathNode {
  // Elements have a test of their own, because `isNode` meets so many classes that its loads are slow.
  const store = (node as Node | null)?.nodeType === NodeType.Element ? (node as Node)[STORE] : null;
  return store instanceof Store ? { tree: treeOf(store), node: (node as Node)[ROW] } : otherNodeOf(node, role);
}

function otherNodeOf(node: unknown, role: string): XPathNode {
  if (!isNode(node)) return namespaceNodeOf(node, role);
  const { [STORE]: store, [ROW]: row } = node;
  if (isOutsideDataModel(node)) throw new TypeError(`${role} is of type ${node.nodeType}, which XPath does not have`);
  // Only DOM Level 3 has text inside an attribute. To XPath it is part of the attribute.
  const isInAttribute = isExpandedAttribute(store, store.parent(row));
  return { tree: treeOf(store), node: isInAttribute ? store.parent(row) : representativeOf(store, row) };
}

const namespaceFacades = new WeakMap<NamespaceNode, XPathNamespace>();

function nodeAt(tree: Tree, node: number): Node {
  if (node >= 0) return facadeOf(tree.store, node);
  const namespace = tree.namespaceNode(node);
  const { element, prefix, uri } = namespace;
  const facade =
    namespaceFacades.get(namespace) ?? new XPathNamespace(facadeOf(tree.store, element), prefix || null, uri);
  namespaceFacades.set(namespace, facade);
  return facade as unknown as Node;
}

export function nodesOf(set: NodeSet): Node[] {
  return set.map(nodeAt);
}

export function firstNodeOf({ parts: [first] }: NodeSet): Node | null {
  return first === undefined ? null : nodeAt(first.tree, first.nodes[0]);
}

export function exportValue(value: Value): XPathValue {
  return typeof value === "object" ? nodesOf(value) : value;
}

export function importValue(value: unknown, role: string): Value {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  const nodes = isNode(value) || value instanceof XPathNamespace ? [value] : (value as Iterable<unknown> | null);
  if (typeof nodes?.[Symbol.iterator] !== "function") {
    const found = value === null ? "null" : typeof value;
    throw new TypeError(`${role} must be a string, a number, a boolean, a node or a list of nodes, not ${found}`);
  }
  const byTree = new Map<Tree, number[]>();
  const itemRole = `${role} is a list, so each item`;
  for (const item of nodes) {
    const { tree, node } = xpathNodeOf(item, itemRole);
    const list = byTree.get(tree);
    if (list === undefined) byTree.set(tree, [node]);
    else list.push(node);
  }
  return new NodeSet(Array.from(byTree, ([tree, list]) => ({ tree, nodes: tree.sort(list) })).sort(byRank));
}
