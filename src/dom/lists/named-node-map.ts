import { attributeNamed, attributeNamedNS } from "../../deferred/attribute-index.js";
import type { Attr } from "../attr.js";
import { removeAttributeNode, setAttributeNode } from "../attributes.js";
import { facadeOrNull } from "../facade.js";
import { orNull } from "../names.js";
import type { Node } from "../node.js";
import { IndexedList, type ListSource } from "./indexed-list.js";
import { SiblingSequence, Siblings } from "./siblings.js";

/** @internal */
export interface NamedSource<T> extends ListSource<T> {
  named(qName: string): T | null;
  namedNS(namespaceURI: string | null, localName: string): T | null;
  set(node: T, withNamespace: boolean): T | null;
  /** `node` is what the map has under `name`, if anything. */
  remove(node: T | null, name: string): T;
}

/** An element's attributes, or a doctype's entities or notations. */
export class NamedNodeMap<T extends Node = Attr> extends IndexedList<T> {
  getNamedItem(qualifiedName: string): T | null {
    return sourceOf(this).named(`${qualifiedName}`);
  }

  getNamedItemNS(namespace: string | null, localName: string): T | null {
    return sourceOf(this).namedNS(orNull(namespace), `${localName}`);
  }

  setNamedItem(node: T): T | null {
    return sourceOf(this).set(node, false);
  }

  setNamedItemNS(node: T): T | null {
    return sourceOf(this).set(node, true);
  }

  removeNamedItem(qualifiedName: string): T {
    return sourceOf(this).remove(this.getNamedItem(qualifiedName), qualifiedName);
  }

  removeNamedItemNS(namespace: string | null, localName: string): T {
    return sourceOf(this).remove(this.getNamedItemNS(namespace, localName), localName);
  }
}

function sourceOf<T extends Node>(map: NamedNodeMap<T>): NamedSource<T> {
  return map.source as NamedSource<T>;
}

/** @internal */
export class AttributeSequence extends SiblingSequence<Attr> implements NamedSource<Attr> {
  constructor(element: Node) {
    super(element, Siblings.Attributes);
  }

  named(qName: string): Attr | null {
    const { store, row } = this.owner;
    return facadeOrNull(store, attributeNamed(store, row, qName));
  }

  namedNS(namespaceURI: string | null, localName: string): Attr | null {
    const { store, row } = this.owner;
    return facadeOrNull(store, attributeNamedNS(store, row, namespaceURI, localName));
  }

  set(node: Attr, withNamespace: boolean): Attr | null {
    return setAttributeNode(this.owner, node, withNamespace);
  }

  remove(node: Attr | null, name: string): Attr {
    return removeAttributeNode(this.owner, node?.row ?? -1, name);
  }
}
