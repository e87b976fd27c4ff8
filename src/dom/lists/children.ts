// The lists of a node's children.

import { Attachment, SideTable } from "../../deferred/attachment.js";
import { SideColumn } from "../../deferred/side-column.js";
import type { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { newChildNodes } from "./child-nodes.js";
import { CollectionSource } from "./collection-source.js";
import { live } from "./live.js";
import { HTMLCollection, type NodeList, noChildNodes } from "./node-list.js";
import { childElementAt, countChildElements } from "./sibling-source.js";

class ChildElementSource extends CollectionSource {
  count(owner: Node): number {
    return countChildElements(owner[STORE], owner[ROW]);
  }

  protected rowAt(owner: Node, index: number): number {
    return childElementAt(owner[STORE], owner[ROW], index);
  }
}

const CHILD_ELEMENTS = new ChildElementSource();

// An element keeps its `childNodes` in a field of its own. Other parents are few, and theirs are kept here.
const childNodeLists = new WeakMap<Node, NodeList>();

export function childNodesOf(parent: Node, mayHaveChildren: boolean): NodeList {
  if (!mayHaveChildren) return noChildNodes();
  if (!childNodeLists.has(parent)) childNodeLists.set(parent, newChildNodes(parent));
  return childNodeLists.get(parent) as NodeList;
}

/** The `children` of each parent. One more field in every element would slow down the programs that never read it. */
class ChildElementLists extends SideTable {
  readonly byRow = new SideColumn<HTMLCollection>();

  override move(row: number, to: Store, newRow: number): void {
    const list = this.byRow.get(row);
    if (list !== undefined) CHILD_ELEMENT_LISTS.of(to).byRow.set(newRow, list);
  }

  free(row: number): void {
    this.byRow.clear(row);
  }

  /** A copy gets its own list when it is asked for one. */
  copy(): void {}
}

const CHILD_ELEMENT_LISTS = new Attachment(() => new ChildElementLists());

export function childElementsOf(parent: Node): HTMLCollection {
  const { [STORE]: store, [ROW]: row } = parent;
  const { byRow } = CHILD_ELEMENT_LISTS.of(store);
  let list = byRow.get(row);
  if (list === undefined) {
    list = live(new HTMLCollection(CHILD_ELEMENTS, parent));
    byRow.set(row, list);
  }
  return list;
}
