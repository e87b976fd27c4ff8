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
    const { store, row } = this.#settled();
    return store.type(row) !== NodeType.Attribute && this.#moveTo(store.parent(row), -1);
  }
  toFirstChild(): boolean {
    const { store, row } = this.#settled();
    return this.#moveTo(store.firstChild(row), 1);
  }
  toLastChild(): boolean {
    const { store, row } = this.#settled();
    return this.#moveTo(store.lastChild(row), 1);
  }
  toNextSibling(): boolean {
    const { store, row } = this.#settled();
    return store.type(row) !== NodeType.Attribute && this.#moveTo(store.nextSibling(row), 0);
  }
  toPreviousSibling(): boolean {
    const { store, row } = this.#settled();
    return store.type(row) !== NodeType.Attribute && this.#moveTo(store.previousSibling(row), 0);
  }

  next(): boolean {
    const { store, row } = this.#settled();
    if (store.type(row) === NodeType.Attribute) return false;
    // Until `depth` has been read, there is no level to keep up.
    if (!store.ordered || this.#levelVersion >= 0) return this.#nextByLinks(store, row);
    let next = row + 1;
    while (next < store.rowCount && store.type(next) === NodeType.Attribute) next++;
    return next < store.rowCount && this.#moveTo(next, 0);
  }

  #nextByLinks(store: Store, row: number): boolean {
    let next = store.firstChild(row);
    let levels = 1;
    for (let at = row; next < 0 && at >= 0; levels--) {
      next = store.nextSibling(at);
      if (next < 0) at = store.parent(at);
    }
    return this.#moveTo(next, levels);
  }

  get nodeType(): number {
    const { store, row } = this.#settled();
    return store.type(row);
  }
  get nodeName(): string {
    const { store, row } = this.#settled();
    return nodeNameOf(store, row);
  }
  get localName(): string | null {
    const { store, row } = this.#settled();
    if (store.type(row) > NodeType.Attribute) return null;
    const name = store.name(row);
    return name.namespaceAware || dialectOf(store).plainLocalNames ? name.localName : null;
  }
  get prefix(): string | null {
    const { store, row } = this.#settled();
    return store.name(row).prefix;
  }
  get namespaceURI(): string | null {
    const { store, row } = this.#settled();
    return store.name(row).namespaceURI;
  }
  get nodeValue(): string | null {
    const { store, row } = this.#settled();
    return nodeValueOf(store, row);
  }
  get textContent(): string | null {
    const { store, row } = this.#settled();
    const type = store.type(row);
    return type !== NodeType.Document && isContainer(type) ? containerText(store, row) : nodeValueOf(store, row);
  }
  get depth(): number {
    const { store, row } = this.#settled();
    if (this.#levelVersion !== store.shapeVersion) {
      this.#level = store.type(row) === NodeType.Attribute ? 0 : depthOf(store, row);
      this.#levelVersion = store.shapeVersion;
    }
    return this.#level;
  }

  getAttribute(qName: string): string | null {
    const { store, row } = this.#settled();
    return store.type(row) === NodeType.Element ? this.#valueAt(attributeNamed(store, row, qName)) : null;
  }
  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    const { store, row } = this.#settled();
    if (store.type(row) !== NodeType.Element) return null;
    return this.#valueAt(attributeNamedNS(store, row, namespaceURI || null, localName));
  }
  hasAttribute(qName: string): boolean {
    const { store, row } = this.#settled();
    return store.type(row) === NodeType.Element && attributeNamed(store, row, qName) >= 0;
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
    const { store, row } = this.#settled();
    return facadeOf(store, row);
  }

  /** Where the cursor is, after catching up with any edit that has moved the row. It is short so that it is inlined. */
  #settled(): RowHolder {
    const at = this.#at;
    if (at.anchor !== null) this.#catchUp();
    return at;
  }

  #catchUp(): void {
    this.#at.settle();
    this.#levelVersion = this.#attributesVersion = -1;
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
    const { store, row } = this.#settled();
    const attributes = this.#attributes;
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
