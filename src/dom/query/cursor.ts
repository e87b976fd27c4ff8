import { SpecimenKeeper } from "../../base/specimens.js";
import { attributeNamed, attributeNamedNS } from "../../deferred/attribute-index.js";
import { RowHolder } from "../../deferred/holders.js";
import { nodeNameOf, nodeValueOf } from "../../deferred/reading.js";
import { isContainer, NodeType, Row } from "../../deferred/row.js";
import { Store } from "../../deferred/store.js";
import { dialectOf } from "../../model/document-info.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { depthOf } from "../../model/order.js";
import { containerText } from "../../model/text.js";
import type { Node } from "../node.js";
import { facadeOf, requireNode } from "../support.js";

/**
 * Walks a tree with no object for each node. A move returns whether it moved, and one that fails leaves the cursor
 * where it was. Edits do not disturb it: it stays on its node, wherever that goes.
 */
export interface Cursor {
  /** Moves to the parent. False, and no move, if there is none. */
  toParent(): boolean;
  /** Moves to the first child. False, and no move, if there is none. */
  toFirstChild(): boolean;
  /** Moves to the last child. False, and no move, if there is none. */
  toLastChild(): boolean;
  /** Moves to the next sibling. False, and no move, if there is none. */
  toNextSibling(): boolean;
  /** Moves to the previous sibling. False, and no move, if there is none. */
  toPreviousSibling(): boolean;
  /** To the next node in document order, which may lie outside the node that the cursor began on. */
  next(): boolean;

  /** The kind of the current node, such as `Node.ELEMENT_NODE`. */
  readonly nodeType: number;
  /** The current node's name as written, or one such as "#text". */
  readonly nodeName: string;
  /** The current element's name without its prefix. */
  readonly localName: string | null;
  /** The current element's prefix, or null. */
  readonly prefix: string | null;
  /** The current element's namespace, or null. */
  readonly namespaceURI: string | null;
  /** The data of a text, a comment or an instruction. Null for an element. */
  readonly nodeValue: string | null;
  /** All the text in the current node. */
  readonly textContent: string | null;
  /** The number of the node's ancestors: 0 for the document, and 1 for its root element. */
  readonly depth: number;

  /** Null if there is no such attribute, or the node is not an element. */
  getAttribute(qName: string): string | null;
  /** The value of the attribute with that namespace and local name, or null. */
  getAttributeNS(namespaceURI: string | null, localName: string): string | null;
  /** Whether the current element has an attribute with that name as written. */
  hasAttribute(qName: string): boolean;
  /** How many attributes the current node has, `xmlns` ones included. */
  readonly attributeCount: number;
  /** The qualified name of the attribute at `index`, or null. */
  attributeName(index: number): string | null;
  /** The value of the attribute at an index from 0, or null. */
  attributeValue(index: number): string | null;

  /** The node itself. Only this makes a node object. */
  readonly node: Node;
}

class RowCursor implements Cursor {
  readonly #at: RowHolder;
  /** The depth. Moves adjust it, and it is counted anew once the store's `shapeVersion` is no longer `#levelVersion`. */
  #level = 0;
  #levelVersion = -1;
  /** The attribute rows of one element, so that a loop over their indexes is linear. */
  readonly #attributes: number[] = [];
  #attributesOwner: number = Row.None;
  #attributesVersion = -1;

  constructor(store: Store, row: number) {
    this.#at = new RowHolder(store, row);
  }

  toParent(): boolean {
    const store = this.#settled();
    return this.nodeType !== NodeType.Attribute && this.#moveTo(store.parent(this.#at.row), -1);
  }
  toFirstChild(): boolean {
    return this.#moveTo(this.#settled().firstChild(this.#at.row), 1);
  }
  toLastChild(): boolean {
    return this.#moveTo(this.#settled().lastChild(this.#at.row), 1);
  }
  toNextSibling(): boolean {
    return this.nodeType !== NodeType.Attribute && this.#moveTo(this.#at.store.nextSibling(this.#at.row), 0);
  }
  toPreviousSibling(): boolean {
    return this.nodeType !== NodeType.Attribute && this.#moveTo(this.#at.store.previousSibling(this.#at.row), 0);
  }

  next(): boolean {
    const store = this.#settled();
    const child = store.firstChild(this.#at.row);
    if (child >= 0) return this.#moveTo(child, 1);
    if (store.type(this.#at.row) === NodeType.Attribute) return false;
    for (let at = this.#at.row, levels = 0; at >= 0; at = store.parent(at), levels--) {
      const sibling = store.nextSibling(at);
      if (sibling >= 0) return this.#moveTo(sibling, levels);
    }
    return false;
  }

  get nodeType(): number {
    return this.#settled().type(this.#at.row);
  }
  get nodeName(): string {
    return nodeNameOf(this.#settled(), this.#at.row);
  }
  get localName(): string | null {
    if (this.nodeType > NodeType.Attribute) return null;
    const name = this.#at.store.name(this.#at.row);
    return name.namespaceAware || dialectOf(this.#at.store).plainLocalNames ? name.localName : null;
  }
  get prefix(): string | null {
    return this.#settled().name(this.#at.row).prefix;
  }
  get namespaceURI(): string | null {
    return this.#settled().name(this.#at.row).namespaceURI;
  }
  get nodeValue(): string | null {
    return nodeValueOf(this.#settled(), this.#at.row);
  }
  get textContent(): string | null {
    const type = this.nodeType;
    return type !== NodeType.Document && isContainer(type)
      ? containerText(this.#at.store, this.#at.row)
      : this.nodeValue;
  }
  get depth(): number {
    const store = this.#settled();
    if (this.#levelVersion !== store.shapeVersion) {
      this.#level = this.nodeType === NodeType.Attribute ? 0 : depthOf(store, this.#at.row);
      this.#levelVersion = store.shapeVersion;
    }
    return this.#level;
  }

  getAttribute(qName: string): string | null {
    return this.nodeType === NodeType.Element
      ? this.#valueAt(attributeNamed(this.#at.store, this.#at.row, qName))
      : null;
  }
  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    if (this.nodeType !== NodeType.Element) return null;
    return this.#valueAt(attributeNamedNS(this.#at.store, this.#at.row, namespaceURI || null, localName));
  }
  hasAttribute(qName: string): boolean {
    return this.nodeType === NodeType.Element && attributeNamed(this.#at.store, this.#at.row, qName) >= 0;
  }
  get attributeCount(): number {
    return this.#attributeRows().length;
  }
  attributeName(index: number): string | null {
    const row = this.#attributeRows()[index];
    return row === undefined ? null : this.#at.store.name(row).qName;
  }
  attributeValue(index: number): string | null {
    return this.#valueAt(this.#attributeRows()[index] ?? Row.None);
  }

  get node(): Node {
    return facadeOf(this.#settled(), this.#at.row);
  }

  /** The store, after catching up with any edit that has moved the row. Call it before reading `#at`. */
  #settled(): Store {
    if (this.#at.anchor !== null) {
      this.#at.settle();
      this.#levelVersion = this.#attributesVersion = -1;
    }
    return this.#at.store;
  }

  #moveTo(row: number, levels: number): boolean {
    if (row < 0) return false;
    this.#at.row = row;
    this.#level += levels;
    return true;
  }

  #valueAt(attribute: number): string | null {
    return attribute < 0 ? null : this.#at.store.value(attribute);
  }

  #attributeRows(): readonly number[] {
    const store = this.#settled();
    const attributes = this.#attributes;
    const { row } = this.#at;
    if (this.#attributesOwner !== row || this.#attributesVersion !== store.version) {
      this.#attributesOwner = row;
      this.#attributesVersion = store.version;
      attributes.length = 0;
      const first = store.type(row) === NodeType.Element ? store.firstAttribute(row) : Row.None;
      for (let attribute = first; attribute >= 0; attribute = store.nextSibling(attribute)) attributes.push(attribute);
    }
    return attributes;
  }
}

const SPECIMEN = /* @__PURE__ */ new SpecimenKeeper(() => new RowCursor(new Store(), Row.Document));

/** A cursor that stands on `node`. */
export function cursor(node: Node): Cursor {
  requireNode(node);
  SPECIMEN.keep();
  return new RowCursor(node[STORE], node[ROW]);
}
