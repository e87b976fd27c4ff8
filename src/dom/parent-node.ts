import { descendantText } from "../deferred/text.js";
import type { Element } from "./element.js";
import { elementsByTagName, elementsByTagNameNS, HTMLCollection, siblingList } from "./lists/node-list.js";
import { Siblings } from "./lists/siblings.js";
import { Node } from "./node.js";

export abstract class ParentNode extends Node {
  override get textContent(): string | null {
    return this.row === 0 ? null : descendantText(this.store, this.row);
  }
  get children(): HTMLCollection {
    return siblingList<Element, HTMLCollection>(this, Siblings.Elements, HTMLCollection);
  }
  getElementsByTagName(qName: string): HTMLCollection {
    return elementsByTagName(this, qName);
  }
  getElementsByTagNameNS(namespaceURI: string | null, localName: string): HTMLCollection {
    return elementsByTagNameNS(this, namespaceURI || null, localName);
  }
}

export class DocumentFragment extends ParentNode {}
