// DOM §4.2.3 and §4.2.6 to §4.2.8: inserting, replacing and removing children.

import { newLeaf } from "../deferred/allocation.js";
import { lastChildOf } from "../deferred/attribute-children.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { bringHome } from "../deferred/sweep.js";
import { dialectOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { rootOf } from "../model/order.js";
import { adopt } from "./adoption.js";
import { refuse } from "./exception.js";
import { isNode, requireNode } from "./facade.js";
import {
  announceRemovals,
  announcesRemovals,
  beginBatch,
  endBatch,
  expandAttribute,
  finishEdit,
  insertRow,
  removeChildren,
  removeRow,
  replaceUnseenText,
  withFacade,
} from "./mutation.js";
import type { Node } from "./node.js";
import { observersOf } from "./observers.js";
import {
  checkIsChild,
  describeType,
  ensurePreInsertValidity,
  type Item,
  isChildOf,
  isPlainInsertion,
  Placement,
  referenceChild,
} from "./placement.js";
import { checkWritable } from "./read-only.js";

/** The nodes that a placement takes from their parents. */
function* displaced(parent: Node, items: readonly Item[], placement: Placement, child: Node | null): Iterable<Node> {
  for (const item of items) {
    if (typeof item !== "string") yield* item.nodeType === NodeType.Fragment ? item.childNodes : [item];
  }
  if (placement === Placement.InsteadOfAll) yield* parent.childNodes;
  else if (placement === Placement.Instead && !items.includes(child as Node)) yield child as Node;
}

/** "Insert" steps 1, 4 and 7.1: empties fragments and adopts each node. Returns rows of `store` without a parent. */
function adoptItems(store: Store, items: readonly Item[]): number[] {
  const rows: number[] = [];
  for (const item of items) {
    if (typeof item === "string") rows.push(newLeaf(store, NodeType.Text, item));
    else if (item[STORE].type(item[ROW]) !== NodeType.Fragment) rows.push(adopt(store, item[STORE], item[ROW]));
    else {
      const from = item[STORE];
      beginBatch(from, item[ROW]);
      while (from.lastChild(item[ROW]) >= 0) rows.push(adopt(store, from, from.firstChild(item[ROW])));
      endBatch(from);
    }
  }
  // A node that is given twice is inserted once, where it was given last.
  return items.length > 1 ? [...new Set(rows.reverse())].reverse() : rows;
}

/** The other documents that lose an item and have observers, who must hear of that. Undefined if there are none. */
function observedSources(store: Store, items: readonly Item[]): Store[] | undefined {
  let sources: Store[] | undefined;
  for (const item of items) {
    if (typeof item === "string" || item[STORE].home === store.home || observersOf(item[STORE]) === null) continue;
    sources ??= [];
    sources.push(item[STORE].home);
  }
  return sources;
}

/**
 * DOM §4.2.3 "pre-insert", "replace" and "replace all" in one, as `placement` chooses. It takes a list of items where
 * the standard would first collect them in a fragment.
 */
export function placeItems(parent: Node, items: readonly Item[], placement: Placement, child: Node | null): void {
  // "Pre-insert" step 1; "replace" steps 1 to 6
  ensurePreInsertValidity(parent, items, placement, child);
  const sources = observedSources(parent[STORE], items);
  if (announcesRemovals(parent[STORE]) || sources?.some(announcesRemovals)) {
    announceRemovals(displaced(parent, items, placement, child));
    ensurePreInsertValidity(parent, items, placement, child);
  }
  // Move a parent in a side store to the document's own store first. Otherwise a tree that is wrapped in one new parent
  // after another would be copied to each parent's store in turn.
  if (parent[STORE] !== parent[STORE].home) bringHome(parent[STORE], rootOf(parent[STORE], parent[ROW]));
  const { [STORE]: store, [ROW]: parentRow } = parent;
  if (store.type(parentRow) === NodeType.Attribute) expandAttribute(store, parentRow);
  const before = referenceChild(parent, items, placement, child);
  if (observersOf(store) !== null || sources !== undefined) placeAsBatch(parent, items, placement, child, before);
  else placeRows(parent, adoptItems(store, items), placement, child, before);
  finishEdit(store);
  sources?.forEach(finishEdit);
}

function placeRows(
  parent: Node,
  rows: readonly number[],
  placement: Placement,
  child: Node | null,
  before: number,
): void {
  const { [STORE]: store, [ROW]: parentRow } = parent;
  // "Replace all" step 5; "replace" step 11
  if (placement === Placement.InsteadOfAll) removeChildren(store, parentRow);
  else if (placement === Placement.Instead && isChildOf(child as Node, parent)) removeRow(store, (child as Node)[ROW]);
  // "Pre-insert" step 4; "replace" step 13; "replace all" step 6
  for (const row of rows) insertRow(store, parentRow, row, before);
}

/** Takes the same steps, and tells observers which siblings the standard's mutation record has. */
function placeAsBatch(
  parent: Node,
  items: readonly Item[],
  placement: Placement,
  child: Node | null,
  before: number,
): void {
  const { [STORE]: store, [ROW]: parentRow } = parent;
  const replaces = (): boolean => placement === Placement.Instead && isChildOf(child as Node, parent);
  // "Replace" step 9 comes before a single node is adopted. Several are gathered in a fragment before all else.
  let previous = items.length === 1 && replaces() ? store.previousSibling((child as Node)[ROW]) : undefined;
  const rows = adoptItems(store, items);
  const follower = replaces() ? (child as Node)[ROW] : before;
  previous ??= follower < 0 ? lastChildOf(store, parentRow) : store.previousSibling(follower);
  beginBatch(store, parentRow);
  placeRows(parent, rows, placement, child, before);
  if (placement === Placement.InsteadOfAll) endBatch(store);
  else endBatch(store, previous, before);
}

/** DOM §4.2.6 moveBefore(). Only HTML has state that an insertion would lose, so this is one with stricter checks. */
export function moveBefore(parent: Node, node: Node, child: Node | null): void {
  requireNode(node, "The node to move");
  if (child !== null) requireNode(child, "The reference child");
  const { [STORE]: store, [ROW]: row, nodeType: type } = node;
  if (store !== parent[STORE] || rootOf(store, row) !== rootOf(store, parent[ROW]))
    refuse("HierarchyRequestError", `${node.nodeName} is in another tree; use insertBefore`);
  if (type === NodeType.Doctype || type === NodeType.Fragment)
    refuse("HierarchyRequestError", `moveBefore cannot move ${describeType(type)}`);
  placeItems(parent, [node], Placement.Before, child);
}

/**
 * Inserts a node if that is the usual case, and returns whether it did. Building a tree takes a fifth longer if each new
 * node goes the general way (the edits benchmark).
 */
function insertIfPlain(store: Store, parent: number, node: Node, before: number): boolean {
  const row = node[ROW];
  const isLocal = node[STORE] === store && store.home === store;
  if (!isLocal || observersOf(store) !== null || !isPlainInsertion(store, parent, row, before)) return false;
  if (store.parent(row) >= 0) removeRow(store, row);
  insertRow(store, parent, row, before);
  finishEdit(store);
  return true;
}

/** DOM §4.2.3 "pre-insert" */
export function preInsert(parent: Node, node: Node, child: Node | null): void {
  const { [STORE]: store, [ROW]: parentRow } = parent;
  const mayBePlain = child === null || child[STORE] === store;
  if (!mayBePlain || !insertIfPlain(store, parentRow, node, child === null ? Row.None : child[ROW]))
    placeItems(parent, [node], Placement.Before, child);
}

/** DOM §4.2.3 "append" */
export function append(parent: Node, node: Node): void {
  preInsert(parent, node, null);
}

/** The arguments of `append` and its like. */
export function itemsOf(values: readonly unknown[]): Item[] {
  return values.map((value) => {
    // A node of another DOM is refused here, or it would silently become text.
    if (typeof (value as Node | null)?.nodeType === "number") requireNode(value);
    return isNode(value) ? value : `${value}`;
  });
}

/** `before`, `after` and `replaceWith`, which do nothing to a node without a parent. */
export function placeBeside(node: Node, values: readonly unknown[], placement: Placement): void {
  const items = itemsOf(values);
  const { [STORE]: store, [ROW]: row } = node;
  const parent = store.parent(row);
  if (parent < 0) return;
  const item = items[0];
  if (items.length === 1 && typeof item !== "string" && placement !== Placement.Instead) {
    if (insertIfPlain(store, parent, item, placement === Placement.Before ? row : store.nextSibling(row))) return;
  }
  withFacade(store, parent, (facade) => placeItems(facade, items, placement, node));
}

/** Takes a node from its parent, if it has one. */
export function removeNode(node: Node): void {
  if (node[STORE].parent(node[ROW]) < 0) return;
  checkWritable(node[STORE], node[STORE].parent(node[ROW]));
  if (announcesRemovals(node[STORE])) {
    const parent = node.parentNode as Node;
    announceRemovals([node]);
    checkIsChild(node, parent);
  }
  const { [STORE]: store, [ROW]: row } = node;
  removeRow(store, row);
  finishEdit(store);
}

/** DOM §4.2.3 "pre-remove" */
export function preRemove(parent: Node, child: Node): void {
  if (child === null && !dialectOf(parent[STORE]).checksArgumentTypes) refuse("NotFoundError", "null is not a child");
  requireNode(child, "The child");
  checkWritable(parent[STORE], parent[ROW]);
  if (dialectOf(parent[STORE]).removesOnlyChildren || child.nodeType === NodeType.Attribute)
    checkIsChild(child, parent); // Step 1
  removeNode(child); // Step 2
}

/** DOM §4.4 "string replace all" */
export function stringReplaceAll(parent: Node, text: string): void {
  checkWritable(parent[STORE], parent[ROW]);
  if (announcesRemovals(parent[STORE])) announceRemovals(parent.childNodes);
  const { [STORE]: store, [ROW]: row } = parent;
  // Steps 2 and 3: one Text takes the place of all children, or none does if the string is empty.
  if (text === "" || !replaceUnseenText(store, row, text)) {
    beginBatch(store, row);
    removeChildren(store, row);
    if (text !== "") insertRow(store, row, newLeaf(store, NodeType.Text, text), -1);
    endBatch(store);
  }
  finishEdit(store);
}
