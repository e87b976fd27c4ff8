// Copies subtrees, and moves them between stores.

import { schemaTypeOf, setSchemaType } from "../model/schema-types.js";
import { isElementContentWhitespace } from "../model/text.js";
import { allocateRow, allocateSlot, freeRow, headOf, newContainer, newLeaf } from "./allocation.js";
import { linkAttribute, linkChild } from "./editing.js";
import { type Anchor, anchorHolders } from "./holders.js";
import { Field, Flag, Layout, NodeType, Row } from "./layout.js";
import { followingRow } from "./reading.js";
import type { Store } from "./store.js";
import { isContainer } from "./tables.js";

type RowCopier = (from: Store, row: number, to: Store) => number;

/** Told of each row and its copy, parents first. */
export type CopyListener = (row: number, copy: number) => void;

/** A row's head, with the id that its name has in `to`. */
function headIn(to: Store, from: Store, row: number): number {
  const head = from.head(row);
  if (from.names === to.names || head >>> Layout.NameShift === 0) return head;
  return headOf(to, head & Layout.KindMask, from.name(row));
}

/** A new row that says the same as the old one, and has no place in any source. */
function copyContent(from: Store, row: number, to: Store): number {
  const old = headIn(to, from, row);
  const type = old & Layout.TypeMask;
  // Flag.Id is also Unread and Ignorable. A default stays one under the same DTD, or where the new DTD's replace it.
  let head = type | (old & (Flag.Id | ~Layout.KindMask));
  if (type === NodeType.Attribute && (from.info.dtd === to.info.dtd || to.dialect === "dom3"))
    head |= old & Flag.Supplied;
  if (type === NodeType.Text && isElementContentWhitespace(from, row)) head |= Flag.Ignorable;
  if (isContainer(type)) return newContainer(to, head);
  return newLeaf(to, head, type === NodeType.Doctype ? from.doctype(row) : from.value(row));
}

/** Between stores of one document, which share their source. It keeps the origin and decodes nothing. */
function copyExactly(from: Store, row: number, to: Store): number {
  const head = headIn(to, from, row);
  if (isContainer(head & Layout.TypeMask))
    return allocateRow(to, head & ~(Flag.HasAttributes | Flag.Linked), Row.None, from.origin(row));
  const value = from.field(row, Field.Value);
  const moved = (head & Flag.Pooled) === 0 ? value : allocateSlot(to, head, from.pool[value]);
  return allocateRow(to, head, from.field(row, Field.Length), moved);
}

function copyWith(copier: RowCopier, from: Store, root: number, to: Store, deep: boolean, listener?: CopyListener) {
  const copyRow = (row: number): number => {
    const copy = copier(from, row, to);
    if (from.type(row) <= NodeType.Attribute) setSchemaType(to, copy, schemaTypeOf(from, row));
    listener?.(row, copy);
    return copy;
  };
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
export function copyTree(from: Store, root: number, to: Store, deep: boolean, listener?: CopyListener): number {
  return copyWith(copyContent, from, root, to, deep, listener);
}

function repoint(anchor: Anchor, store: Store, row: number): void {
  anchor.store = store;
  anchor.row = row;
}

function moveReferences(from: Store, row: number, to: Store, copy: number): void {
  const facade = from.facades.get(row);
  if (facade !== undefined) {
    repoint(facade, to, copy);
    from.facades.set(row, undefined);
    from.facadeCount--;
    to.facades.set(copy, facade);
    to.facadeCount++;
    from.lists?.move(row, to, copy);
  }
  const anchor = from.anchors?.get(row);
  if (anchor !== undefined) {
    repoint(anchor, to, copy);
    from.anchors?.delete(row);
    to.anchors ??= new Map();
    to.anchors.set(copy, anchor);
  }
}

/** Moves a tree without a parent, with its facades, cursors and lists, and frees its rows. Returns its new root. */
export function moveTree(from: Store, root: number, to: Store): number {
  anchorHolders(from);
  const rows: number[] = [];
  const copier = from.home === to.home ? copyExactly : copyContent;
  const moved = copyWith(copier, from, root, to, true, (row, copy) => {
    rows.push(row);
    moveReferences(from, row, to, copy);
  });
  for (let i = rows.length - 1; i >= 0; i--) freeRow(from, rows[i]);
  from.version++;
  from.shapeVersion++;
  to.version++;
  from.lists?.dismiss(from);
  return moved;
}
