// Selectors 4 §16. Each function turns a test of one element into a test of the elements related to it.
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import { childOf, siblingOf } from "../xpath/data-model.js";
import type { Test } from "./matching.js";

const enum Answer {
  Unknown = 0,
  No = 1,
  Yes = 2,
}

/** To a related element, or -1. */
export type Move = (store: Store, element: number) => number;

function elementFrom(store: Store, row: number, forward: boolean): number {
  let at = row;
  while (at >= 0 && store.type(at) !== NodeType.Element) at = siblingOf(store, at, forward);
  return at;
}

export const nextElement: Move = (store, row) => elementFrom(store, siblingOf(store, row, true), true);
export const previousElement: Move = (store, row) => elementFrom(store, siblingOf(store, row, false), false);

export function childElement(store: Store, parent: number, first: boolean): number {
  return elementFrom(store, childOf(store, parent, first), first);
}

export function afterOne(move: Move, test: Test): Test {
  return (matching, element) => {
    const other = move(matching.store, element);
    return other >= 0 && test(matching, other);
  };
}

export function afterAny(move: Move, test: Test, dependsOnScope: boolean): Test {
  const related: Test = (matching, element) => {
    const { store } = matching;
    const first = move(store, element);
    if (first < 0) return false;
    // For each element: whether it, or one further on, passes.
    const memo = matching.memo(related, dependsOnScope);
    let end = first;
    while (end >= 0 && memo.get(end) === Answer.Unknown) {
      if (test(matching, end)) memo.set(end, Answer.Yes);
      else end = move(store, end);
    }
    const answer = end < 0 ? Answer.No : memo.get(end);
    for (let at = first; at !== end; at = move(store, at)) memo.set(at, answer);
    return answer === Answer.Yes;
  };
  return related;
}

export function someChild(test: Test, dependsOnScope: boolean): Test {
  const related: Test = (matching, element) => {
    const { store } = matching;
    const memo = matching.memo(related, dependsOnScope);
    if (memo.get(element) === Answer.Unknown) {
      let child = childElement(store, element, true);
      while (child >= 0 && !test(matching, child)) child = nextElement(store, child);
      memo.set(element, child < 0 ? Answer.No : Answer.Yes);
    }
    return memo.get(element) === Answer.Yes;
  };
  return related;
}

export function someDescendant(test: Test, dependsOnScope: boolean): Test {
  const related: Test = (matching, element) => {
    const { store } = matching;
    const memo = matching.memo(related, dependsOnScope);
    if (memo.get(element) !== Answer.Unknown) return memo.get(element) === Answer.Yes;
    // Each element that the search enters is noted as having no match below it. When a match is found, the notes of its
    // ancestors are corrected.
    memo.set(element, Answer.No);
    let row = store.firstChild(element);
    while (row >= 0) {
      let known: number = Answer.Unknown;
      if (store.type(row) === NodeType.Element) {
        known = memo.get(row);
        if (known === Answer.Yes || test(matching, row)) break;
        memo.set(row, Answer.No);
      }
      row = known === Answer.No ? store.afterSubtree(row, element) : store.following(row, element);
    }
    if (row === Row.None) return false;
    while (row !== element) {
      row = enclosingElement(store, row);
      memo.set(row, Answer.Yes);
    }
    return true;
  };
  return related;
}
