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
  toParent(): boolean;
  toFirstChild(): boolean;
  toLastChild(): boolean;
  toNextSibling(): boolean;
  toPreviousSibling(): boolean;
  /** To the next node in document order, which may lie outside the node that the cursor began on. */
  next(): boolean;

  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string | null;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  readonly nodeValue: string | null;
  readonly textContent: string | null;
  /** The number of the node's ancestors: 0 for the document, and 1 for its root element. */
  readonly depth: number;

  /** Null if there is no such attribute, or the node is not an element. */
  getAttribute(qName: string): string | null;
  getAttributeNS(namespaceURI: string | null, localName: string): string | null;
  hasAttribute(qName: string): boolean;
  readonly attributeCount: number;
  /** The qualified name of the attribute at `index`, or null. */
  attributeName(index: number): string | null;
  attributeValue(index: number): string | null;

  /** The node itself. Only this makes a node object. */
  readonly node: Node;
}

class RowCursor extends RowHolder implements Cursor {
  /** Moves keep it up to date, but it means something only while `levelVersion` is the store's `shapeVersion`. */
  private level = 0;
  private levelVersion = -1;
  /** The attribute rows of one element, so that a loop over their indexes is linear. */
  private readonly attributes: number[] = [];
  private attributesOwner: number = Row.None;
  private attributesVersion = -1;

  toParent(): boolean {
    const store = this.settled();
    return this.nodeType !== NodeType.Attribute && this.moveTo(store.parent(this.row), -1);
  }
  toFirstChild(): boolean {
    return this.moveTo(this.settled().firstChild(this.row), 1);
  }
  toLastChild(): boolean {
    return this.moveTo(this.settled().lastChild(this.row), 1);
  }
  toNextSibling(): boolean {
    return this.nodeType !== NodeType.Attribute && this.moveTo(this.store.nextSibling(this.row), 0);
  }
  toPreviousSibling(): boolean {
    return this.nodeType !== NodeType.Attribute && this.moveTo(this.store.previousSibling(this.row), 0);
  }

  next(): boolean {
    const store = this.settled();
    const child = store.firstChild(this.row);
    if (child >= 0) return this.moveTo(child, 1);
    if (store.type(this.row) === NodeType.Attribute) return false;
    for (let at = this.row, levels = 0; at >= 0; at = store.parent(at), levels--) {
      const sibling = store.nextSibling(at);
      if (sibling >= 0) return this.moveTo(sibling, levels);
    }
    return false;
  }

  get nodeType(): number {
    return this.settled().type(this.row);
  }
  get nodeName(): string {
    return nodeNameOf(this.settled(), this.row);
  }
  get localName(): string | null {
    if (this.nodeType > NodeType.Attribute) return null;
    const name = this.store.name(this.row);
    return name.namespaceAware || dialectOf(this.store).plainLocalNames ? name.localName : null;
  }
  get prefix(): string | null {
    return this.settled().name(this.row).prefix;
  }
  get namespaceURI(): string | null {
    return this.settled().name(this.row).namespaceURI;
  }
  get nodeValue(): string | null {
    return nodeValueOf(this.settled(), this.row);
  }
  get textContent(): string | null {
    const type = this.nodeType;
    return type !== NodeType.Document && isContainer(type) ? containerText(this.store, this.row) : this.nodeValue;
  }
  get depth(): number {
    const store = this.settled();
    if (this.levelVersion !== store.shapeVersion) {
      this.level = this.nodeType === NodeType.Attribute ? 0 : depthOf(store, this.row);
      this.levelVersion = store.shapeVersion;
    }
    return this.level;
  }

  getAttribute(qName: string): string | null {
    return this.nodeType === NodeType.Element ? this.valueAt(attributeNamed(this.store, this.row, qName)) : null;
  }
  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    if (this.nodeType !== NodeType.Element) return null;
    return this.valueAt(attributeNamedNS(this.store, this.row, namespaceURI || null, localName));
  }
  hasAttribute(qName: string): boolean {
    return this.nodeType === NodeType.Element && attributeNamed(this.store, this.row, qName) >= 0;
  }
  get attributeCount(): number {
    return this.attributeRows().length;
  }
  attributeName(index: number): string | null {
    const row = this.attributeRows()[index];
    return row === undefined ? null : this.store.name(row).qName;
  }
  attributeValue(index: number): string | null {
    return this.valueAt(this.attributeRows()[index] ?? Row.None);
  }

  get node(): Node {
    return facadeOf(this.settled(), this.row);
  }

  private settled(): Store {
    if (this.anchor !== null) {
      this.settle();
      this.levelVersion = this.attributesVersion = -1;
    }
    return this.store;
  }

  private moveTo(row: number, levels: number): boolean {
    if (row < 0) return false;
    this.row = row;
    this.level += levels;
    return true;
  }

  private valueAt(attribute: number): string | null {
    return attribute < 0 ? null : this.store.value(attribute);
  }

  private attributeRows(): readonly number[] {
    const store = this.settled();
    const { attributes, row } = this;
    if (this.attributesOwner !== row || this.attributesVersion !== store.version) {
      this.attributesOwner = row;
      this.attributesVersion = store.version;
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
