// DOM §4.10 and §4.11: editing character data, and splitting and joining text.

import { newLeaf } from "../deferred/allocation.js";
import { firstChildOf, mayHaveAttributeChildren } from "../deferred/attribute-children.js";
import { isTextual, NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { dialectOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { Text } from "./character-data.js";
import { refuse } from "./exception.js";
import { facadeOf } from "./facade.js";
import { finishEdit, insertRow, observers, removeRow, replaceData, setData } from "./mutation.js";
import type { Node } from "./node.js";
import { checkWritable, isReadOnly, refuseReadOnly } from "./read-only.js";

export function toCount(store: Store, count: number): number {
  if (count < 0 && !dialectOf(store).wrapsNegatives) refuse("IndexSizeError", `The count ${count} is negative`);
  return count >>> 0;
}

export function toOffset(data: string, offset: number): number {
  if (offset >>> 0 > data.length) refuse("IndexSizeError", `The offset ${offset} is not between 0 and ${data.length}`);
  return offset >>> 0;
}

/** DOM §4.10 "replace data" with its checks, as a whole edit. `offset` is null for the end. */
export function editData(
  { [STORE]: store, [ROW]: row }: Node,
  offset: number | null,
  count: number,
  data: string,
): void {
  checkWritable(store, row);
  const old = store.value(row);
  const start = offset === null ? old.length : toOffset(old, offset); // Step 2
  // Step 3 shortens a count that reaches past the end.
  replaceData(store, row, old, start, Math.min(toCount(store, count), old.length - start), data);
  finishEdit(store);
}

// DOM §4.11 "split a Text node"
export function splitText({ [STORE]: store, [ROW]: row }: Node, offset: number): Text {
  checkWritable(store, row);
  const data = store.value(row);
  const cut = toOffset(data, offset); // Step 2
  const type = dialectOf(store).splitsIntoText ? NodeType.Text : store.type(row);
  const tail = facadeOf<Text>(store, newLeaf(store, type, data.slice(cut))); // Steps 3 to 5
  const parent = store.parent(row);
  if (parent >= 0) {
    insertRow(store, parent, tail[ROW], store.nextSibling(row)); // Step 7.1
    for (const observer of observers(store)) observer.split?.(store, row, cut, tail[ROW]); // Steps 7.2 to 7.5
  }
  replaceData(store, row, data, cut, data.length - cut, ""); // Step 8
  finishEdit(store);
  return tail;
}

/** `normalize` steps 3 to 7: joins the Text siblings that follow a Text to it. */
function joinText(store: Store, first: number, data: string): void {
  const others: number[] = [];
  for (let row = store.nextSibling(first); row >= 0 && store.type(row) === NodeType.Text; row = store.nextSibling(row))
    others.push(row);
  if (others.length === 0) {
    for (const observer of observers(store)) observer.keptText?.(store, first);
    return;
  }
  const pieces = others.map((row) => store.value(row));
  replaceData(store, first, data, data.length, 0, pieces.join("")); // Steps 3 and 4
  // Steps 5 and 6: ranges move into the joined text.
  let offset = data.length;
  others.forEach((row, index) => {
    for (const observer of observers(store)) observer.merging?.(store, row, first, offset);
    offset += pieces[index].length;
  });
  for (const row of others) removeRow(store, row); // Step 7
}

/** Parsing leaves text joined, so only what edits have touched is looked at, unless `seesAll`. */
function normalizeBelow(store: Store, root: number, seesAll: boolean): void {
  for (let row = root; row >= 0; ) {
    const type = store.type(row);
    const enters = type !== NodeType.EntityReference && (seesAll || store.isEdited(row));
    if (enters && type === NodeType.Element && mayHaveAttributeChildren(store))
      for (let at = store.firstAttribute(row); at >= 0; at = store.nextSibling(at)) normalizeBelow(store, at, false);
    const data = type === NodeType.Text && row !== root ? store.value(row) : null;
    if (data) joinText(store, row, data);
    const child = enters ? firstChildOf(store, row) : Row.None;
    const next = child >= 0 ? child : store.afterSubtree(row, root);
    // Step 2: an empty Text goes.
    if (data === "") removeRow(store, row);
    row = next;
  }
}

// DOM §4.4 normalize()
export function normalize({ [STORE]: store, [ROW]: root }: Node): void {
  const seesAll = observers(store).some(({ keptText }) => keptText !== undefined);
  normalizeBelow(store, root, seesAll);
  finishEdit(store);
}

/** The text rows that adjoin a row on one side, nearest first. Entity references are seen through. */
function adjoiningText(store: Store, start: number, forward: boolean): number[] {
  const rows: number[] = [];
  for (let at = start; ; ) {
    let next = forward ? store.nextSibling(at) : store.previousSibling(at);
    if (next < 0) {
      at = store.parent(at);
      if (at < 0 || store.type(at) !== NodeType.EntityReference) return rows;
      continue;
    }
    while (store.type(next) === NodeType.EntityReference && store.lastChild(next) >= 0)
      next = forward ? store.firstChild(next) : store.lastChild(next);
    if (isTextual(store.type(next))) rows.push(next);
    else if (store.type(next) !== NodeType.EntityReference) return rows;
    at = next;
  }
}

/** DOM Level 3's "logically-adjacent text nodes", in document order. */
function wholeTextRows(store: Store, row: number): number[] {
  return [...adjoiningText(store, row, false).reverse(), row, ...adjoiningText(store, row, true)];
}

export function wholeText({ [STORE]: store, [ROW]: row }: Node): string {
  return wholeTextRows(store, row)
    .map((text) => store.value(text))
    .join("");
}

/** What has to be removed for a text row to go: itself, or the outermost reference that it is in. */
function removableAround(store: Store, text: number): number {
  let outermost = text;
  for (let at = store.parent(text); at >= 0 && store.type(at) === NodeType.EntityReference; at = store.parent(at))
    outermost = at;
  for (let row = outermost; row >= 0; row = store.following(row, outermost)) {
    if (!isTextual(store.type(row)) && store.type(row) !== NodeType.EntityReference)
      refuseReadOnly(`The entity ${store.name(outermost).qName} holds more than text, and`);
  }
  return outermost;
}

// DOM Level 3 Core, Text.replaceWholeText
export function replaceWholeText(text: Text, data: string): Text | null {
  const { [STORE]: store, [ROW]: row } = text;
  const own = removableAround(store, row);
  const doomed = new Set(wholeTextRows(store, row).map((other) => removableAround(store, other)));
  const parent = store.parent(own);
  if (parent >= 0 || own !== row) checkWritable(store, parent >= 0 ? parent : own);
  let result: Text | null = null;
  if (data !== "" && !isReadOnly(store, row)) {
    setData(store, row, data);
    doomed.delete(own);
    result = text;
  } else if (data !== "") {
    result = facadeOf<Text>(store, newLeaf(store, store.type(row), data));
    if (parent !== Row.None) insertRow(store, parent, result[ROW], own);
  }
  if (parent >= 0) for (const other of doomed) removeRow(store, other);
  finishEdit(store);
  return result;
}
