import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { facadeOf, type Node } from "../../dom/index.js";
import { ROW, STORE } from "../../model/node-keys.js";

/**
 * The nodes below `root` that pass a test on rows, apart from read-only entity content. Only they get
 * facades, which unlike rows stay good while the caller edits.
 */
export function findNodes<T extends Node>(root: Node, test: (store: Store, row: number) => boolean): T[] {
  const { [STORE]: store } = root;
  const found: T[] = [];
  for (let row = store.firstChild(root[ROW]); row >= 0; ) {
    if (test(store, row)) found.push(facadeOf(store, row));
    row =
      store.type(row) === NodeType.EntityReference
        ? store.afterSubtree(row, root[ROW])
        : store.following(row, root[ROW]);
  }
  return found;
}

export function findOfType<T extends Node>(root: Node, type: NodeType): T[] {
  return findNodes(root, (store, row) => store.type(row) === type);
}
