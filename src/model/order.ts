// Document order, and ancestry.
import { Attachment } from "../deferred/attachment.js";
import { NodeType, Row } from "../deferred/row.js";
import { followingRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { compareSiblings } from "./sibling-order.js";

/**
 * `steps` counts the links that comparisons have followed since the tree last changed shape. Once that exceeds the
 * number of rows, `ranks` is built: each row's place in document order.
 */
interface Ranking {
  shapeVersion: number;
  steps: number;
  ranks: Int32Array | null;
}

const RANKING = new Attachment<Ranking>(() => ({ shapeVersion: -1, steps: 0, ranks: null }));

/** The top of the row's tree: 0 if it is in the document. An attribute is in its element's tree. */
export function rootOf(store: Store, row: number): number {
  if (store.ordered) return Row.Document;
  let root = row;
  for (let parent = store.parent(root); parent >= 0; parent = store.parent(root)) root = parent;
  return root;
}

/** An attribute counts as below its element. */
export function isInclusiveAncestor(store: Store, ancestor: number, row: number): boolean {
  let at = row;
  while (at >= 0 && at !== ancestor) at = store.parent(at);
  return at >= 0;
}

export function depthOf(store: Store, row: number): number {
  let depth = 0;
  for (let at = store.parent(row); at >= 0; at = store.parent(at)) depth++;
  return depth;
}

/** Compares by following links. The sign is that of `compareRows`, and the magnitude is the steps that it took. */
export function compareByWalking(store: Store, a: number, b: number): number {
  if (a === b) return 0;
  if (store.parent(a) >= 0 && store.parent(a) === store.parent(b)) return compareSiblings(store, a, b);
  const depthA = depthOf(store, a);
  const depthB = depthOf(store, b);
  let aboveA = a;
  let aboveB = b;
  for (let depth = depthA; depth > depthB; depth--) aboveA = store.parent(aboveA);
  for (let depth = depthB; depth > depthA; depth--) aboveB = store.parent(aboveB);
  const climb = depthA + depthB + 1;
  if (aboveA === aboveB) return depthA < depthB ? -climb : climb;
  while (store.parent(aboveA) !== store.parent(aboveB)) {
    aboveA = store.parent(aboveA);
    aboveB = store.parent(aboveB);
  }
  const order = store.parent(aboveA) < 0 ? Math.sign(aboveA - aboveB) : compareSiblings(store, aboveA, aboveB);
  return order < 0 ? order - climb : order + climb;
}

function rankRows(store: Store): Int32Array {
  const ranks = new Int32Array(store.rowCount);
  let rank = 0;
  for (let root = 0; root < ranks.length; root++) {
    if (store.parent(root) >= 0 || store.type(root) === NodeType.Free) continue;
    for (let row = root; row >= 0; row = followingRow(store, row, root)) ranks[row] = rank++;
  }
  return ranks;
}

/**
 * Negative if `a` comes before `b`. Attributes come after their element and before its children, and separate trees
 * go by the rows of their roots. It is cheap enough to sort with, edited or not.
 */
export function compareRows(store: Store, a: number, b: number): number {
  if (store.ordered) return a - b;
  const ranking = RANKING.of(store);
  if (ranking.shapeVersion !== store.shapeVersion) {
    ranking.shapeVersion = store.shapeVersion;
    ranking.steps = 0;
    ranking.ranks = null;
  }
  if (ranking.ranks !== null) return ranking.ranks[a] - ranking.ranks[b];
  const order = compareByWalking(store, a, b);
  ranking.steps += Math.abs(order);
  if (ranking.steps > store.rowCount) ranking.ranks = rankRows(store);
  return order;
}
