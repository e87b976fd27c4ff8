// The lists of a node's children.

import { ROW, STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { CollectionSource } from "./collection-source.js";
import { live } from "./indexed-list.js";
import { HTMLCollection, NodeList, noChildNodes } from "./node-list.js";
import { childElementAt, countChildElements, SiblingSource } from "./sibling-source.js";
import { Siblings } from "./siblings.js";

class ChildElementSource extends CollectionSource {
  count(owner: Node): number {
    return countChildElements(owner[STORE], owner[ROW]);
  }

  protected rowAt(owner: Node, index: number): number {
    return childElementAt(owner[STORE], owner[ROW], index);
  }
}

export const CHILD_NODE_SOURCE = new SiblingSource(Siblings.Children);
const CHILD_ELEMENTS = new ChildElementSource();

export function newChildNodes(parent: Node): NodeList {
  return live(new NodeList(CHILD_NODE_SOURCE, parent));
}

export function newChildren(parent: Node): HTMLCollection {
  return live(new HTMLCollection(CHILD_ELEMENTS, parent));
}

// An element keeps its lists in its own fields. Other parents are few, and theirs are kept here.
const childNodeLists = new WeakMap<Node, NodeList>();
const childElementLists = new WeakMap<Node, HTMLCollection>();

function kept<List>(lists: WeakMap<Node, List>, parent: Node, make: (parent: Node) => List): List {
  if (!lists.has(parent)) lists.set(parent, make(parent));
  return lists.get(parent) as List;
}

export function childNodesOf(parent: Node, mayHaveChildren: boolean): NodeList {
  return mayHaveChildren ? kept(childNodeLists, parent, newChildNodes) : noChildNodes();
}

export function childElementsOf(parent: Node): HTMLCollection {
  return kept(childElementLists, parent, newChildren);
}
