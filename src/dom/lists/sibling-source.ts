// The sources of `childNodes`, `children` and `attributes`.

import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Element } from "../element.js";
import { facadeOrNull } from "../facade.js";
import type { Node } from "../node.js";
import type { ListSource } from "./indexed-list.js";
import { existingListsOf, listsOf } from "./registry.js";
import { firstSibling, Siblings } from "./siblings.js";

/**
 * Up to this many siblings are counted from the first on every read. Such a list, and most are, has no state that would
 * take memory or that edits would have to correct. A longer one gets a `SiblingSequence`.
 */
export const FEW_SIBLINGS = 16;

/** The source of all children, or of all attributes. */
export class SiblingSource<T extends Node> implements ListSource<T> {
  constructor(private readonly kind: Siblings.Children | Siblings.Attributes) {}

  count({ [STORE]: store, [ROW]: parent }: Node): number {
    const first = firstSibling(store, parent, this.kind);
    if (first < 0) return 0;
    const end = store.skipSiblings(first, FEW_SIBLINGS);
    return end < 0 ? ~end : listsOf(store).sequence(parent, this.kind).length;
  }

  item({ [STORE]: store, [ROW]: parent }: Node, index: number): T | null {
    return facadeOrNull<T>(store, this.rowAt(store, parent, index));
  }

  /** Negative beyond the end. */
  rowAt(store: Store, parent: number, index: number): number {
    const first = firstSibling(store, parent, this.kind);
    if (first < 0) return first;
    const row = store.skipSiblings(first, Math.min(index, FEW_SIBLINGS));
    return row >= 0 && index >= FEW_SIBLINGS ? listsOf(store).sequence(parent, this.kind).rowAt(index) : row;
  }
}

export function countChildElements(store: Store, parent: number): number {
  const known = existingListsOf(store)?.existingSequence(parent, Siblings.Elements);
  if (known !== undefined) return known.length;
  let count = 0;
  for (let row = store.firstChild(parent), seen = 0; row >= 0; row = store.nextSibling(row)) {
    if (++seen > FEW_SIBLINGS) return listsOf(store).sequence(parent, Siblings.Elements).length;
    if (store.type(row) === NodeType.Element) count++;
  }
  return count;
}

/** The row of a child element by its index, or -1. */
export function childElementAt(store: Store, parent: number, index: number): number {
  const known = existingListsOf(store)?.existingSequence(parent, Siblings.Elements);
  if (known !== undefined) return known.rowAt(index);
  let row = store.firstChild(parent);
  for (let left = index, seen = 0; row >= 0; row = store.nextSibling(row)) {
    if (++seen + left > FEW_SIBLINGS) return listsOf(store).sequence(parent, Siblings.Elements).rowAt(index);
    if (store.type(row) === NodeType.Element && left-- === 0) break;
  }
  return row;
}

/** How many siblings come before a node that has a parent. It is quick near the last one that was asked. */
export function childIndexOf({ [STORE]: store, [ROW]: row }: Node): number {
  let index = 0;
  for (let at = store.previousSibling(row); at >= 0; at = store.previousSibling(at)) {
    if (++index > FEW_SIBLINGS)
      return listsOf(store).sequence(store.parent(row), Siblings.Children).indexOf(store, row);
  }
  return index;
}

/** The first or the last child element. Removals can leave ever more white space before it, which a sequence can jump. */
export function outerChildElement({ [STORE]: store, [ROW]: parent }: Node, isFirst: boolean): Element | null {
  let row = isFirst ? store.firstChild(parent) : store.lastChild(parent);
  for (let skipped = 0; row >= 0 && store.type(row) !== NodeType.Element; skipped++) {
    if (skipped === FEW_SIBLINGS) {
      const elements = listsOf(store).sequence(parent, Siblings.Elements);
      return facadeOrNull(store, elements.rowAt(isFirst ? 0 : Math.max(elements.length - 1, 0)));
    }
    row = isFirst ? store.nextSibling(row) : store.previousSibling(row);
  }
  return facadeOrNull(store, row);
}

/** The next or the previous sibling element. As `outerChildElement`, it leaves much white space to a sequence. */
export function siblingElement({ [STORE]: store, [ROW]: from }: Node, isForward: boolean): Element | null {
  const nearest = isForward ? store.nextSibling(from) : store.previousSibling(from);
  let row = nearest;
  for (let skipped = 0; row >= 0 && store.type(row) !== NodeType.Element; skipped++) {
    if (skipped === FEW_SIBLINGS) {
      const elements = listsOf(store).sequence(store.parent(row), Siblings.Elements);
      return facadeOrNull(store, elements.memberBeyond(nearest, isForward));
    }
    row = isForward ? store.nextSibling(row) : store.previousSibling(row);
  }
  return facadeOrNull(store, row);
}
