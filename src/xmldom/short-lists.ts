/*
 * An element's `childNodes` and `attributes`. As in xmldom, a short list has its items and its length as its own
 * properties, which is much quicker to read than a Proxy (the list walk of bench/users/walk.mjs). Every edit corrects it.
 * A longer one would make edits slow, so it is the usual live list.
 */
import type { Store } from "../deferred/store.js";
import type { Element } from "../dom/element.js";
import { existingFacade, facadeOf } from "../dom/facade.js";
import { ATTRIBUTES, CHILD_NODES } from "../dom/facade-fields.js";
import { CHILD_NODE_SOURCE, newChildNodes } from "../dom/lists/children.js";
import { OWNER, SOURCE } from "../dom/lists/indexed-list.js";
import { ATTRIBUTE_SOURCE, NamedNodeMap, newAttributes } from "../dom/lists/named-node-map.js";
import { NodeList } from "../dom/lists/node-list.js";
import { FEW_SIBLINGS } from "../dom/lists/sibling-source.js";
import type { Node } from "../dom/node.js";
import { ROW, STORE } from "../model/node-keys.js";

interface ShortList {
  [index: number]: Node;
  length: number;
}

/** A class whose instances have all the methods of `List`, which find their items through `source`. */
function shortListClass(List: { prototype: object }, source: unknown): new (owner: Node) => ShortList {
  class Short {
    [index: number]: Node;
    length = 0;
    readonly #owner: Node;

    constructor(owner: Node) {
      this.#owner = owner;
    }

    get [OWNER](): Node {
      return this.#owner;
    }
  }
  Object.defineProperties(Short.prototype, {
    [SOURCE]: { value: source },
    constructor: { value: List },
    // It hides the inherited getter, which would refuse the assignment.
    length: { value: 0, writable: true },
  });
  Object.setPrototypeOf(Short.prototype, List.prototype);
  return Short;
}

const ShortChildNodes = shortListClass(NodeList, CHILD_NODE_SOURCE);
const ShortAttributes = shortListClass(NamedNodeMap, ATTRIBUTE_SOURCE);

function areFew(store: Store, first: number): boolean {
  return first < 0 || store.skipSiblings(first, FEW_SIBLINGS) < 0;
}

function fill(list: ShortList, store: Store, first: number): ShortList {
  let count = 0;
  for (let row = first; row >= 0; row = store.nextSibling(row)) list[count++] = facadeOf(store, row);
  list.length = count;
  return list;
}

export function childNodesFor(element: Node): NodeList {
  const { [STORE]: store } = element;
  const first = store.firstChild(element[ROW]);
  return areFew(store, first) ? (fill(new ShortChildNodes(element), store, first) as never) : newChildNodes(element);
}

export function attributesFor(element: Node): NamedNodeMap {
  const { [STORE]: store } = element;
  const first = store.firstAttribute(element[ROW]);
  return areFew(store, first) ? (fill(new ShortAttributes(element), store, first) as never) : newAttributes(element);
}

/** After an edit. A list that has grown long gives up its own items, and from then on inherits those of a live list. */
export function correctList(store: Store, parent: number, ofAttributes: boolean): void {
  const element = existingFacade(store, parent) as Element | undefined;
  const list: unknown = ofAttributes ? element?.[ATTRIBUTES] : element?.[CHILD_NODES];
  if (element === undefined || !(list instanceof (ofAttributes ? ShortAttributes : ShortChildNodes))) return;
  const first = ofAttributes ? store.firstAttribute(parent) : store.firstChild(parent);
  const { length } = list;
  const staysShort = areFew(store, first);
  for (let i = staysShort ? fill(list, store, first).length : 0; i < length; i++) delete list[i];
  if (staysShort) return;
  Reflect.deleteProperty(list, "length");
  Object.setPrototypeOf(list, ofAttributes ? newAttributes(element) : newChildNodes(element));
}
