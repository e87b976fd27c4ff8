/*
 * An element's `childNodes` and `attributes`. As in xmldom, a short list has its items and its length as its own
 * properties, which is much quicker to read than a Proxy (the list walk of bench/users/walk.mjs). Every edit corrects it.
 * A longer one would make edits slow, so it is the usual live list.
 */
import type { Store } from "../deferred/store.js";
import type { Element } from "../dom/element.js";
import { existingFacade, facadeOf } from "../dom/facade.js";
import { ATTRIBUTES, CHILD_NODES } from "../dom/facade-fields.js";
import { ATTRIBUTE_SOURCE, newAttributes } from "../dom/lists/attribute-map.js";
import { CHILD_NODE_SOURCE, newChildNodes } from "../dom/lists/child-nodes.js";
import { OWNER, SOURCE } from "../dom/lists/indexed-list.js";
import { NamedNodeMap } from "../dom/lists/named-node-map.js";
import { NodeList } from "../dom/lists/node-list.js";
import type { Node } from "../dom/node.js";
import { ROW, STORE } from "../model/node-keys.js";

interface ShortList {
  [index: number]: Node | null;
  length: number;
  [OWNER]: Node;
}

type ShortListClass = new (length: number, owner: Node) => ShortList;

/** The most items that a short list has. Each edit of its owner writes them all again. */
const MOST_ITEMS = 64;

/** Its lists have all the methods of `List`, which find their items through `source`. */
function shortListClass(List: { prototype: object }, source: unknown): ShortListClass {
  function Short(this: ShortList, length: number, owner: Node): void {
    this.length = length;
    this[OWNER] = owner;
  }
  // The two writable fields hide the getters of `List`, so that the constructor can assign.
  const writable = { writable: true };
  Short.prototype = Object.create(List.prototype, { [SOURCE]: { value: source }, length: writable, [OWNER]: writable });
  return Short as unknown as ShortListClass;
}

const ShortChildNodes = shortListClass(NodeList, CHILD_NODE_SOURCE);
const ShortAttributes = shortListClass(NamedNodeMap, ATTRIBUTE_SOURCE);

/** A literal has room for just its items. Adding an index to an object makes room for 17. */
function blankList(Short: ShortListClass, length: number, owner: Node): ShortList {
  switch (length) {
    case 1:
      return Object.setPrototypeOf({ 0: null, length, [OWNER]: owner }, Short.prototype);
    case 2:
      return Object.setPrototypeOf({ 0: null, 1: null, length, [OWNER]: owner }, Short.prototype);
    case 3:
      return Object.setPrototypeOf({ 0: null, 1: null, 2: null, length, [OWNER]: owner }, Short.prototype);
    default:
      return new Short(length, owner);
  }
}

/** How many siblings there are from `first` on, or -1 if they are not few. */
function countFew(store: Store, first: number): number {
  if (first < 0) return 0;
  const end = store.skipSiblings(first, MOST_ITEMS);
  return end < 0 ? ~end : -1;
}

function fill(list: ShortList, store: Store, first: number): void {
  for (let row = first, i = 0; row >= 0; row = store.nextSibling(row)) list[i++] = facadeOf(store, row);
}

/** Null if the siblings are not few. */
function shortList<List>(element: Node, first: number, Short: ShortListClass): List | null {
  const { [STORE]: store } = element;
  const length = countFew(store, first);
  if (length < 0) return null;
  const list = blankList(Short, length, element);
  fill(list, store, first);
  return list as List;
}

export function childNodesFor(element: Node): NodeList {
  return shortList(element, element[STORE].firstChild(element[ROW]), ShortChildNodes) ?? newChildNodes(element);
}

export function attributesFor(element: Node): NamedNodeMap {
  return shortList(element, element[STORE].firstAttribute(element[ROW]), ShortAttributes) ?? newAttributes(element);
}

/** After an edit. A list that has grown long gives up its own items, and from then on inherits those of a live list. */
export function correctList(store: Store, parent: number, ofAttributes: boolean): void {
  const element = existingFacade(store, parent) as Element | undefined;
  const list = (ofAttributes ? element?.[ATTRIBUTES] : element?.[CHILD_NODES]) as ShortList | undefined;
  if (element === undefined || list === undefined) return;
  if (Object.getPrototypeOf(list) !== (ofAttributes ? ShortAttributes : ShortChildNodes).prototype) return;
  const first = ofAttributes ? store.firstAttribute(parent) : store.firstChild(parent);
  const length = countFew(store, first);
  for (let i = Math.max(length, 0); i < list.length; i++) delete list[i];
  if (length >= 0) {
    fill(list, store, first);
    list.length = length;
  } else {
    Reflect.deleteProperty(list, "length");
    Object.setPrototypeOf(list, ofAttributes ? newAttributes(element) : newChildNodes(element));
  }
}
