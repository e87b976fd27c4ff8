// Selectors 4 §14, the tree-structural pseudo-classes

import { hasEmptyValue } from "../deferred/reading.js";
import { NodeType, Row } from "../deferred/row.js";
import { childOf, isText, parentOf, siblingOf } from "../xpath/data-model.js";
import { childElement, nextElement, previousElement } from "./combinators.js";
import type { Matching, RowMemo, Test } from "./matching.js";

export const isRoot: Test = ({ store }, element) => parentOf(store, element) === Row.Document;
export const isFirstChild: Test = ({ store }, element) => previousElement(store, element) < 0;
export const isLastChild: Test = ({ store }, element) => nextElement(store, element) < 0;

export const isEmpty: Test = ({ store }, element) => {
  for (let row = childOf(store, element, true); row >= 0; row = siblingOf(store, row, true)) {
    if (store.type(row) === NodeType.Element || (isText(store, row) && !hasEmptyValue(store, row))) return false;
  }
  return true;
};

/** Which siblings an index counts, and from which end. */
export interface Counting {
  readonly fromStart: boolean;
  readonly among: "all" | "same type" | Test;
  readonly dependsOnScope: boolean;
}

/**
 * Numbers the siblings up to twice as far as `element`. The doubling keeps all the calls for one parent linear
 * together.
 */
function numberSiblings(matching: Matching, element: number, { fromStart, among }: Counting, indexes: RowMemo): void {
  const { store } = matching;
  const parent = parentOf(store, element);
  const move = fromStart ? nextElement : previousElement;
  const countsByType = among === "same type" ? new Map<string, number>() : null;
  let count = 0;
  let row = parent < 0 ? element : childElement(store, parent, fromStart);
  for (let passed = 0, enough = Infinity; row >= 0 && passed < enough; row = move(store, row), passed++) {
    if (row === element) enough = 2 * passed + 16;
    if (countsByType !== null) {
      const { localName, namespaceKey } = store.name(row);
      const type = namespaceKey === "" ? localName : `${localName} ${namespaceKey}`;
      count = countsByType.get(type) ?? 0;
      countsByType.set(type, count + 1);
    }
    if (typeof among === "string" || among(matching, row)) indexes.set(row, ++count);
  }
}

/** Passes the elements whose index, from 1, is `a * n + b` for some n from 0. */
export function nth(a: number, b: number, counting: Counting): Test {
  const key = typeof counting.among === "string" ? `${counting.among} ${counting.fromStart}` : counting;
  return (matching, element) => {
    const indexes = matching.memo(key, counting.dependsOnScope);
    if (indexes.get(element) === 0) numberSiblings(matching, element, counting, indexes);
    const distance = indexes.get(element) - b;
    return distance === 0 || (distance / a > 0 && distance % a === 0);
  };
}

const NEARBY_SIBLINGS = 16;

/** `:first-of-type` or `:last-of-type`. A look at the nearest siblings usually settles it, and spares numbering them all. */
export function endOfType(fromStart: boolean): Test {
  const byIndex = nth(0, 1, { fromStart, among: "same type", dependsOnScope: false });
  const move = fromStart ? previousElement : nextElement;
  return (matching, element) => {
    const { store } = matching;
    for (let row = move(store, element), passed = 0; row >= 0; row = move(store, row)) {
      if (store.nameId(row) === store.nameId(element)) return false;
      if (++passed === NEARBY_SIBLINGS) break;
    }
    return byIndex(matching, element);
  };
}
