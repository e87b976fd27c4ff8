// Copies subtrees, and moves them between stores.

import { allocateNode, allocateRow, freeRow, weightOf } from "./allocation.js";
import { firstChildOf, mayHaveAttributeChildren } from "./attribute-children.js";
import { countChange, countReshape, linkAttribute, linkChild } from "./editing.js";
import { Flag, Layout } from "./layout.js";
import { isContainer, NodeType, Row } from "./row.js";
import { copiedExtent, copiedHead, copiedValue } from "./row-copy.js";
import type { Store } from "./store.js";

/** Told of each row and its copy, parents first. */
export type CopyListener = (row: number, copy: number) => void;

export interface CopyOptions {
  /** Whether a default is still one in the copy. */
  readonly keepsDefaults: boolean;
  readonly listener: CopyListener | undefined;
}

/** The id that a row's name has in `to`. */
function nameIdIn(to: Store, from: Store, head: number): number {
  const id = head >>> Layout.NameShift;
  return from.names === to.names || id === 0 ? id : to.names.intern(from.names.list[id]);
}

/** A new row that says the same as the old one, and has no place in any source. */
function copyContent(from: Store, row: number, to: Store, { keepsDefaults, listener }: CopyOptions): number {
  const old = from.head(row);
  const type = old & Layout.TypeMask;
  // Flag.Id is also Unread and Ignorable.
  const kept = keepsDefaults && type === NodeType.Attribute ? Flag.Id | Flag.Supplied : Flag.Id;
  const parsed = type === NodeType.Element ? Flag.CopyOfParsedElement : Flag.CopyOfParsedAttribute;
  const head =
    type |
    (old & kept) |
    (type <= NodeType.Attribute && from.hasParsedName(row) ? parsed : 0) |
    (nameIdIn(to, from, old) << Layout.NameShift);
  const { allocated } = to;
  const copy = allocateNode(to, head, isContainer(type) ? null : from.value(row));
  // The copy shares a string that has been weighed already. Weighing it again would bring on sweeps that free nothing.
  if (from === to && from.isPooled(row)) to.allocated = allocated + 1;
  listener?.(row, copy);
  return copy;
}

/** Between stores of one document, which share their source. */
function copyExactly(from: Store, row: number, to: Store): number {
  const old = from.head(row);
  const head = copiedHead(old, nameIdIn(to, from, old));
  if (from.isPooled(row) && !from.isDefaulted(row)) to.allocated += weightOf(from.value(row));
  return allocateRow(to, head, copiedExtent(from, row, old, 0), copiedValue(from, row, old, 0, to));
}

type CopyRow = (row: number) => number;

function copyAttributes(from: Store, element: number, to: Store, copy: number, copyRow: CopyRow): void {
  let previous: number = Row.None;
  for (let row = from.firstAttribute(element); row >= 0; row = from.nextSibling(row)) {
    const attribute = copyRow(row);
    linkAttribute(to, copy, attribute, previous);
    if (mayHaveAttributeChildren(from)) copyChildren(from, row, to, attribute, copyRow);
    previous = attribute;
  }
}

function copyChildren(from: Store, root: number, to: Store, rootCopy: number, copyRow: CopyRow): void {
  let parent = root;
  let parentCopy = rootCopy;
  for (let row = firstChildOf(from, root); row >= 0 || parent !== root; ) {
    if (row < 0) {
      row = from.nextSibling(parent);
      parent = from.parent(parent);
      parentCopy = to.parent(parentCopy);
      continue;
    }
    const copy = copyRow(row);
    linkChild(to, parentCopy, copy, Row.None);
    const type = from.type(row);
    if (type === NodeType.Element) copyAttributes(from, row, to, copy, copyRow);
    if (isContainer(type)) {
      parent = row;
      parentCopy = copy;
      row = from.firstChild(row);
    } else row = from.nextSibling(row);
  }
}

/** Links what `copyRow` makes of each row as the rows are linked. Returns the copy of the root. */
function copyLinks(from: Store, root: number, to: Store, deep: boolean, copyRow: CopyRow): number {
  const type = from.type(root);
  const copy = copyRow(root);
  if (type === NodeType.Element) copyAttributes(from, root, to, copy, copyRow);
  if (deep || type === NodeType.Attribute) copyChildren(from, root, to, copy, copyRow);
  return copy;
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
