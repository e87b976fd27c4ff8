// A node's `childNodes`.

import { Row } from "../../deferred/row.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { facadeOf } from "../facade.js";
import type { Node } from "../node.js";
import { OWNER, SOURCE } from "./indexed-list.js";
import { indexOfKey, lightHandler, memberOf } from "./live.js";
import { NodeList } from "./node-list.js";
import { SiblingSource } from "./sibling-source.js";
import { Siblings } from "./siblings.js";

export const CHILD_NODE_SOURCE = new SiblingSource(Siblings.Children);

/**
 * While its store is `ordered`, it keeps its length and its last place, so a loop takes one step a turn. No edit has to
 * correct them: after the first one that moves a node, the list asks its source on every read.
 */
class ChildNodesTarget {
  readonly #owner: Node;
  /** -1 until it is asked for. */
  #length = -1;
  /** The item that was read last. */
  #index = -1;
  #row: number = Row.None;

  constructor(owner: Node) {
    this.#owner = owner;
  }

  static count(list: ChildNodesTarget): number {
    const owner = list.#owner;
    const store = owner[STORE];
    if (!store.ordered) return CHILD_NODE_SOURCE.count(owner);
    if (list.#length < 0) {
      const first = store.firstChild(owner[ROW]);
      list.#length = first < 0 ? 0 : ~store.skipSiblings(first, store.rowCount);
    }
    return list.#length;
  }

  static item(list: ChildNodesTarget, index: number): Node | undefined {
    const owner = list.#owner;
    const store = owner[STORE];
    const steps = store.ordered ? index - list.#index : -1;
    let row = list.#row;
    if (steps === 1) row = index === 0 ? store.firstChild(owner[ROW]) : store.nextSibling(row);
    else if (steps !== 0) row = CHILD_NODE_SOURCE.rowAt(store, owner[ROW], index);
    if (row < 0) return undefined;
    list.#index = index;
    list.#row = row;
    return facadeOf(store, row);
  }

  get [SOURCE](): SiblingSource<Node> {
    return CHILD_NODE_SOURCE;
  }

  get [OWNER](): Node {
    return this.#owner;
  }
}

const HANDLER = lightHandler(ChildNodesTarget, NodeList, (list, key, receiver) => {
  if (typeof key === "string") {
    const index = indexOfKey(key);
    if (index >= 0) return ChildNodesTarget.item(list, index);
    if (key === "length") return ChildNodesTarget.count(list);
  }
  return memberOf(list, key, receiver);
});

export function newChildNodes(parent: Node): NodeList {
  return new Proxy(new ChildNodesTarget(parent), HANDLER) as unknown as NodeList;
}
