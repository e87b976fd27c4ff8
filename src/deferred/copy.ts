// Copies subtrees, and moves them between stores.

import { allocateNode, allocateRow, freeRow, weightOf } from "./allocation.js";
import { countChange, countReshape, linkAttribute, linkChild } from "./editing.js";
import { Flag, Layout } from "./layout.js";
import { isContainer, NodeType, Row } from "./row.js";
import { copiedExtent, copiedHead, copiedValue } from "./row-copy.js";
import { followingRow } from "./steps.js";
import type { Store } from "./store.js";

/** Told of each row and its copy, parents first. */
export type CopyListener = (row: number, copy: number) => void;

export interface CopyOptions {
  /** Whether a default is still one in the copy. */
  readonly keepsDefaults: boolean;
  readonly listener: CopyListener | undefined;
}

/** The id that a row's name has in `to`. */
function nameIdIn(to: Store, from: Store, row: number): number {
  const id = from.nameId(row);
  return from.names === to.names || id === 0 ? id : to.names.intern(from.name(row));
}

/** A new row that says the same as the old one, and has no place in any source. */
function copyContent(from: Store, row: number, to: Store, { keepsDefaults, listener }: CopyOptions): number {
  const type = from.type(row);
  // Flag.Id is also Unread and Ignorable.
  const kept = keepsDefaults && type === NodeType.Attribute ? Flag.Id | Flag.Supplied : Flag.Id;
  const head = type | (from.head(row) & kept) | (nameIdIn(to, from, row) << Layout.NameShift);
  const copy = allocateNode(to, head, isContainer(type) ? null : from.value(row));
  listener?.(row, copy);
  return copy;
}

/** Between stores of one document, which share their source. */
function copyExactly(from: Store, row: number, to: Store): number {
  const head = copiedHead(from.head(row), nameIdIn(to, from, row));
  if (from.isPooled(row) && !from.isDefaulted(row)) to.allocated += weightOf(from.value(row));
  return allocateRow(to, head, copiedExtent(from, row, head, 0), copiedValue(from, row, head, 0, to));
}

/** Links what `copyRow` makes of each row as the rows are linked. Returns the copy of the root. */
function copyLinks(from: Store, root: number, to: Store, deep: boolean, copyRow: (row: number) => number): number {
  const top = copyRow(root);
  const isShallow = !deep && from.type(root) !== NodeType.Attribute;
  // The row that was copied last, and its copy. Both climb together to the parent of the next.
  let last = root;
  let lastCopy = top;
  for (let row = followingRow(from, root, root); row >= 0; row = followingRow(from, row, root)) {
    const parent = from.parent(row);
    const isAttribute = from.type(row) === NodeType.Attribute;
    if (isShallow && parent === root && !isAttribute) break;
    let previousCopy: number = Row.None;
    for (; last !== parent; last = from.parent(last)) {
      previousCopy = lastCopy;
      lastCopy = to.parent(lastCopy);
    }
    const copy = copyRow(row);
    if (isAttribute) linkAttribute(to, lastCopy, copy, previousCopy);
    else linkChild(to, lastCopy, copy, Row.None);
    last = row;
    lastCopy = copy;
  }
  return top;
}

/** Returns the copy, which has no parent. An element's attributes are copied even if not `deep`. */
export function copyRows(from: Store, root: number, to: Store, deep: boolean, options: CopyOptions): number {
  return copyLinks(from, root, to, deep, (row) => {
    const copy = copyContent(from, row, to, options);
    for (const table of from.sideTables) table.copy(row, to, copy);
    return copy;
  });
}

/**
 * Moves a tree without a parent, with its entries in the side tables, and frees its rows. Returns its new root.
 * `options` are for a move to another document. Within one document the rows stay exactly as they are.
 */
export function moveRows(from: Store, root: number, to: Store, options?: CopyOptions): number {
  for (const table of from.sideTables) table.beforeMoving();
  const rows: number[] = [];
  const moved = copyLinks(from, root, to, true, (row) => {
    const copy = options === undefined ? copyExactly(from, row, to) : copyContent(from, row, to, options);
    for (const table of from.sideTables) table.move(row, to, copy);
    rows.push(row);
    return copy;
  });
  for (let i = rows.length - 1; i >= 0; i--) freeRow(from, rows[i]);
  countChange(from);
  countReshape(from);
  countChange(to);
  for (const table of from.sideTables) table.afterMoving();
  return moved;
}
