import { attributeNamed, attributeNamedNS } from "../deferred/attribute-index.js";
import type { Attr } from "./attr.js";
import { facadeOrNull } from "./facade.js";
import { NodeList, siblingList } from "./lists/node-list.js";
import { Siblings } from "./lists/siblings.js";
import { ParentNode } from "./parent-node.js";

export class Element extends ParentNode {
  get tagName(): string {
    return this.nodeName;
  }
  get attributes(): NodeList<Attr> {
    return siblingList<Attr, NodeList<Attr>>(this, Siblings.Attributes, NodeList);
  }
  getAttribute(qName: string): string | null {
    const row = attributeNamed(this.store, this.row, qName);
    return row < 0 ? null : this.store.value(row);
  }
  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    const row = attributeNamedNS(this.store, this.row, namespaceURI || null, localName);
    return row < 0 ? null : this.store.value(row);
  }
  hasAttribute(qName: string): boolean {
    return attributeNamed(this.store, this.row, qName) >= 0;
  }
  getAttributeNode(qName: string): Attr | null {
    return facadeOrNull(this.store, attributeNamed(this.store, this.row, qName));
  }
}
