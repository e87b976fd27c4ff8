// An element's `attributes`.

import { attributeNamed, attributeNamedNS } from "../../deferred/attribute-index.js";
import { attributeNamesOf, countOrderedAttributes, orderedAttributeAt } from "../../deferred/reading.js";
import type { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Attr } from "../attr.js";
import { removeAttributeNode, setAttributeNode } from "../attributes.js";
import { facadeOrNull } from "../facade.js";
import type { Node } from "../node.js";
import { OWNER, SOURCE } from "./indexed-list.js";
import { indexOfKey, lightHandler, memberOf } from "./live.js";
import { NamedNodeMap, type NamedSource } from "./named-node-map.js";
import { SiblingSource } from "./sibling-source.js";
import { Siblings } from "./siblings.js";

class AttributeSource extends SiblingSource<Attr> implements NamedSource<Attr> {
  override count(owner: Node): number {
    const store = owner[STORE];
    return store.ordered ? countOrderedAttributes(store, owner[ROW]) : super.count(owner);
  }

  override rowAt(store: Store, element: number, index: number): number {
    return store.ordered ? orderedAttributeAt(store, element, index) : super.rowAt(store, element, index);
  }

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

export const ATTRIBUTE_SOURCE = new AttributeSource(Siblings.Attributes);

class AttributesTarget {
  readonly #owner: Node;

  constructor(owner: Node) {
    this.#owner = owner;
  }

  get [SOURCE](): AttributeSource {
    return ATTRIBUTE_SOURCE;
  }

  get [OWNER](): Node {
    return this.#owner;
  }
}

const HANDLER = lightHandler(AttributesTarget, NamedNodeMap, (map, key, receiver) => {
  if (typeof key === "string") {
    const owner = map[OWNER];
    const index = indexOfKey(key);
    if (index >= 0) {
      const store = owner[STORE];
      return facadeOrNull(store, ATTRIBUTE_SOURCE.rowAt(store, owner[ROW], index)) ?? undefined;
    }
    if (key === "length") return ATTRIBUTE_SOURCE.count(owner);
  }
  return memberOf(map, key, receiver);
});

export function newAttributes(element: Node): NamedNodeMap {
  return new Proxy(new AttributesTarget(element), HANDLER) as unknown as NamedNodeMap;
}
