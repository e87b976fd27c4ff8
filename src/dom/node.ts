import { NodeType, Row } from "../deferred/layout.js";
import { findAttribute, nodeNameOf, nodeValueOf, rootElementOf } from "../deferred/reading.js";
import type { Store } from "../deferred/store.js";
import { descendantText } from "../deferred/text.js";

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
    return this.nodeType === NodeType.Element ? descendantText(this.store, this.row) : this.nodeValue;
  }
  get parentNode(): Node | null {
    return facadeOrNull(this.store, this.store.parent(this.row));
  }
  get firstChild(): Node | null {
    return facadeOrNull(this.store, this.store.firstChild(this.row));
  }
  get nextSibling(): Node | null {
    return facadeOrNull(this.store, this.store.nextSibling(this.row));
  }
}

export class Element extends Node {
  getAttribute(name: string): string | null {
    const row = findAttribute(this.store, this.row, name);
    return row < 0 ? null : this.store.value(row);
  }
}

export class Document extends Node {
  documentElement = facadeOrNull(this.store, rootElementOf(this.store)) as Element | null;
}

export function facadeOf(store: Store, row: number): Node {
  let facade = store.facades.get(row) as Node | undefined;
  if (facade === undefined) {
    const type = store.type(row);
    facade = new (type === NodeType.Element ? Element : type === NodeType.Document ? Document : Node)(store, row);
    store.facades.set(row, facade);
    store.facadeCount++;
  }
  return facade;
}

export function facadeOrNull(store: Store, row: number): Node | null {
  return row < 0 ? null : facadeOf(store, row);
}

export function documentOf(store: Store): Document {
  return facadeOf(store, Row.Document) as Document;
}
