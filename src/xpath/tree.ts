import { XML_NAMESPACE } from "../base/characters.js";
import { Attachment } from "../deferred/attachment.js";
import { ReadAhead } from "../deferred/read-ahead.js";
import { findAttribute } from "../deferred/reading.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { type Bindings, bindingsInScope } from "../model/namespace-bindings.js";
import { lookupNamespaceURI } from "../model/namespace-lookup.js";
import { compareRows } from "../model/order.js";
import { hasStringValue, parentOf, stringValueOf } from "./data-model.js";
import { NameIndex } from "./name-index.js";
import { RowList, type Rows } from "./row-list.js";

export interface NamespaceNode {
  readonly element: number;
  /** "" for the default namespace. */
  readonly prefix: string;
  readonly uri: string;
}

/** Namespace nodes have no rows. They are made when asked for, and last until the next edit. */
class NamespaceNodes {
  readonly list: NamespaceNode[] = [];
  readonly byElement = new Map<number, { bindings: Bindings; nodes: number[] }>();

  constructor(readonly version: number) {}
}

let trees = 0;

/** A store as XPath sees it. A node is a number: its row, or for a namespace node -2, -3 and so on. */
export class Tree {
  /** Orders nodes of different stores, which XPath leaves to us. */
  readonly rank = trees++;
  readonly readAhead = new ReadAhead();
  private namespaces: NamespaceNodes | null = null;
  private nameIndex: NameIndex | null = null;

  constructor(readonly store: Store) {}

  get names(): NameIndex {
    const { names, home } = this.store;
    if (this.nameIndex?.table !== names) {
      this.nameIndex = home !== this.store && home.names === names ? treeOf(home).names : new NameIndex(names);
    }
    return this.nameIndex;
  }

  namespaceNode(node: number): NamespaceNode {
    return (this.namespaces as NamespaceNodes).list[-2 - node];
  }

  /** The node's own row, or the element of a namespace node. */
  rowOf(node: number): number {
    return node < 0 ? this.namespaceNode(node).element : node;
  }

  parent(node: number): number {
    return node < 0 ? this.rowOf(node) : parentOf(this.store, node);
  }

  stringValue(node: number): string {
    return node < 0 ? this.namespaceNode(node).uri : stringValueOf(this.store, node);
  }

  hasStringValue(node: number, text: string): boolean {
    return node < 0 ? this.namespaceNode(node).uri === text : hasStringValue(this.store, node, text);
  }

  /**
   * What a prefix in an expression means at a node; for a document, at its root element. This has to agree with the
   * node's `lookupNamespaceURI`, so it does not use `bindingsInScope`.
   */
  namespaceAt(node: number, prefix: string): string | null {
    const { store } = this;
    const start = node === Row.Document ? rootElementOf(store) : this.rowOf(node);
    const uri = start < 0 ? null : lookupNamespaceURI(store, start, prefix);
    // The DOM passes over a declaration that was parsed or set without namespaces.
    for (let row = start; uri === null && row >= 0; row = store.parent(row)) {
      const declaration =
        store.type(row) === NodeType.Element ? findAttribute(store, row, `xmlns:${prefix}`) : Row.None;
      if (declaration >= 0) return store.value(declaration) || null;
    }
    return uri;
  }

  // §5.4
  namespaceNodesOf(element: number): readonly number[] {
    if (this.namespaces?.version !== this.store.version) this.namespaces = new NamespaceNodes(this.store.version);
    const { list, byElement } = this.namespaces;
    const known = byElement.get(element);
    if (known !== undefined) return known.nodes;

    const bindings = bindingsInScope(this.store, element, (ancestor) => byElement.get(ancestor)?.bindings);
    const nodes: number[] = [];
    for (const [prefix, uri] of new Map([["xml", XML_NAMESPACE], ...bindings])) {
      if (uri !== "") nodes.push(-1 - list.push({ element, prefix, uri }));
    }
    byElement.set(element, { bindings, nodes });
    return nodes;
  }

  /** Negative if `a` comes first. Namespace nodes come between their element and its attributes (§5). */
  compare(a: number, b: number): number {
    const rowA = this.rowOf(a);
    const rowB = this.rowOf(b);
    if (rowA === rowB) return b - a;
    return compareRows(this.store, rowA, rowB);
  }

  /** The nodes in document order, without duplicates. It reuses the list. */
  sort(nodes: Rows): Rows {
    if (nodes.length < 2) return nodes;
    let sorted = nodes;
    if (!this.isSorted(nodes)) {
      const byNumber = this.store.ordered && this.namespaces === null;
      sorted = byNumber ? new Int32Array(nodes).sort() : nodes.sort((a, b) => this.compare(a, b));
    }
    let length = 0;
    for (let i = 0, previous: number = Row.None; i < sorted.length; i++) {
      if (sorted[i] !== previous) nodes[length++] = previous = sorted[i];
    }
    return length < nodes.length ? nodes.slice(0, length) : nodes;
  }

  private isSorted(nodes: Rows): boolean {
    for (let i = 1; i < nodes.length; i++) if (this.compare(nodes[i - 1], nodes[i]) > 0) return false;
    return true;
  }

  /** The union of two lists that are in document order. */
  merge(left: Rows, right: Rows): Rows {
    const merged = new RowList();
    let i = 0;
    let j = 0;
    while (i < left.length && j < right.length) {
      const order = this.compare(left[i], right[j]);
      merged.push(order <= 0 ? left[i++] : right[j]);
      if (order >= 0) j++;
    }
    while (i < left.length) merged.push(left[i++]);
    while (j < right.length) merged.push(right[j++]);
    return merged.finish();
  }
}

const TREE = new Attachment((store) => new Tree(store));

export function treeOf(store: Store): Tree {
  return TREE.of(store);
}
