import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Attr } from "../attr.js";
import { orNull } from "../names.js";
import type { Node } from "../node.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { IndexedList, type ListSource, OWNER, SOURCE } from "./indexed-list.js";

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
