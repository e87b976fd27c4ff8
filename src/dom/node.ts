import { NodeType } from "../deferred/layout.js";
import { lookupNamespaceURI, lookupPrefix } from "../deferred/namespace-lookup.js";
import { nodeNameOf, nodeValueOf } from "../deferred/reading.js";
import type { Store } from "../deferred/store.js";
import type { Document } from "./document.js";
import type { Element } from "./element.js";
import { facadeOrNull, ownerOf } from "./facade.js";
import { NodeList, siblingList } from "./lists/node-list.js";
import { Siblings } from "./lists/siblings.js";

/** A facade: the one object that stands for a row. */
export class Node {
  /** @internal */
  store: Store;
  /** @internal */
  row: number;

  /** @internal */
  constructor(store: Store, row: number) {
    this.store = store;
    this.row = row;
  }

  get nodeType(): number {
    return this.store.type(this.row);
  }
  get nodeName(): string {
    return nodeNameOf(this.store, this.row);
  }
  get nodeValue(): string | null {
    return nodeValueOf(this.store, this.row);
  }
  get textContent(): string | null {
    return this.nodeValue;
  }
  get namespaceURI(): string | null {
    return this.store.name(this.row).namespaceURI;
  }
  get prefix(): string | null {
    return this.store.name(this.row).prefix;
  }
  get localName(): string | null {
    return this.nodeType <= NodeType.Attribute ? this.store.name(this.row).localName : null;
  }
  get ownerDocument(): Document | null {
    return this.row === 0 ? null : ownerOf(this.store);
  }
  get parentNode(): Node | null {
    return facadeOrNull(this.store, this.store.parent(this.row));
  }
  get parentElement(): Element | null {
    const parent = this.parentNode;
    return parent?.nodeType === NodeType.Element ? (parent as Element) : null;
  }
  get firstChild(): Node | null {
    return facadeOrNull(this.store, this.store.firstChild(this.row));
  }
  get lastChild(): Node | null {
    return facadeOrNull(this.store, this.store.lastChild(this.row));
  }
  get nextSibling(): Node | null {
    return facadeOrNull(this.store, this.store.nextSibling(this.row));
  }
  get previousSibling(): Node | null {
    return facadeOrNull(this.store, this.store.previousSibling(this.row));
  }
  get childNodes(): NodeList {
    return siblingList<Node, NodeList>(this, Siblings.Children, NodeList);
  }
  hasChildNodes(): boolean {
    return this.store.lastChild(this.row) >= 0;
  }
  lookupNamespaceURI(prefix: string | null): string | null {
    return lookupNamespaceURI(this.store, this.row, prefix || null);
  }
  lookupPrefix(namespaceURI: string | null): string | null {
    return namespaceURI ? lookupPrefix(this.store, this.row, namespaceURI) : null;
  }
}
