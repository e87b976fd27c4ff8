import { attributeNamed, attributeNamedNS } from "../../deferred/attribute-index.js";
import { attributeNamesOf } from "../../deferred/reading.js";
import { dialectOf } from "../../model/document-info.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Attr } from "../attr.js";
import { removeAttributeNode, setAttributeNode } from "../attributes.js";
import { facadeOrNull } from "../facade.js";
import { orNull } from "../names.js";
import type { Node } from "../node.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { IndexedList, type ListSource, live, OWNER, SOURCE } from "./indexed-list.js";
import { SiblingSource } from "./sibling-source.js";
import { Siblings } from "./siblings.js";

/** @internal */
export interface NamedSource<T> extends ListSource<T> {
  named(owner: Node, qName: string): T | null;
  namedNS(owner: Node, namespaceURI: string | null, localName: string): T | null;
  set(owner: Node, node: T, withNamespace: boolean): T | null;
  /** `node` is what the map has under `name`, if anything. */
  remove(owner: Node, node: T | null, name: string): T;
}

/** An element's attributes, or a doctype's entities or notations. */
export class NamedNodeMap<T extends Node = Attr> extends IndexedList<T> {
  static {
    nameInterface(NamedNodeMap, "NamedNodeMap");
  }

  getNamedItem(qualifiedName: string): T | null {
    requireArguments(this[OWNER], 1, arguments.length);
    const owner = this[OWNER];
    return sourceOf(this).named(owner, `${qualifiedName}`) ?? (dialectOf(owner[STORE]).missingItem as null);
  }

  getNamedItemNS(namespace: string | null, localName: string): T | null {
    requireArguments(this[OWNER], 2, arguments.length);
    return sourceOf(this).namedNS(this[OWNER], orNull(namespace), `${localName}`);
  }

  setNamedItem(node: T): T | null {
    return sourceOf(this).set(this[OWNER], node, false);
  }

  setNamedItemNS(node: T): T | null {
    return sourceOf(this).set(this[OWNER], node, true);
  }

  removeNamedItem(qualifiedName: string): T {
    requireArguments(this[OWNER], 1, arguments.length);
    return sourceOf(this).remove(this[OWNER], sourceOf(this).named(this[OWNER], `${qualifiedName}`), qualifiedName);
  }

  removeNamedItemNS(namespace: string | null, localName: string): T {
    requireArguments(this[OWNER], 2, arguments.length);
    const node = sourceOf(this).namedNS(this[OWNER], orNull(namespace), `${localName}`);
    return sourceOf(this).remove(this[OWNER], node, localName);
  }
}

function sourceOf<T extends Node>(map: NamedNodeMap<T>): NamedSource<T> {
  return map[SOURCE] as NamedSource<T>;
}

class AttributeSource extends SiblingSource<Attr> implements NamedSource<Attr> {
  named({ [STORE]: store, [ROW]: row }: Node, qName: string): Attr | null {
    return facadeOrNull(store, attributeNamed(store, row, qName));
  }

  names(owner: Node): string[] {
    return attributeNamesOf(owner[STORE], owner[ROW]);
  }

  namedNS({ [STORE]: store, [ROW]: row }: Node, namespaceURI: string | null, localName: string): Attr | null {
    return facadeOrNull(store, attributeNamedNS(store, row, namespaceURI, localName));
  }

  set(owner: Node, node: Attr, withNamespace: boolean): Attr | null {
    return setAttributeNode(owner, node, withNamespace);
  }

  remove(owner: Node, node: Attr | null, name: string): Attr {
    return removeAttributeNode(owner, node?.[ROW] ?? -1, name);
  }
}

/** @internal */
export const ATTRIBUTE_SOURCE = new AttributeSource(Siblings.Attributes);

/** @internal */
export function newAttributes(element: Node): NamedNodeMap {
  return live(new NamedNodeMap(ATTRIBUTE_SOURCE, element));
}
