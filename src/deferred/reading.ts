import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import { startsWithByteOrderMark } from "../base/utf8.js";
import { Field, NodeType, Row } from "./layout.js";
import type { Store } from "./store.js";

const FIXED_NAMES: Partial<Record<NodeType, string>> = {
  [NodeType.Text]: "#text",
  [NodeType.CData]: "#cdata-section",
  [NodeType.Comment]: "#comment",
  [NodeType.Document]: "#document",
  [NodeType.Fragment]: "#document-fragment",
};

const VALUED =
  (1 << NodeType.Attribute) |
  (1 << NodeType.Text) |
  (1 << NodeType.CData) |
  (1 << NodeType.Instruction) |
  (1 << NodeType.Comment);

/** The DOM's `nodeName`. */
export function nodeNameOf(store: Store, row: number): string {
  return FIXED_NAMES[store.type(row)] ?? store.name(row).qName;
}

/** The DOM's `nodeValue`. */
export function nodeValueOf(store: Store, row: number): string | null {
  return ((VALUED >> store.type(row)) & 1) !== 0 ? store.value(row) : null;
}

/** The attribute with this qualified name, or -1. */
export function findAttribute(store: Store, element: number, qName: string): number {
  let row = store.firstAttribute(element);
  while (row >= 0 && store.name(row).qName !== qName) row = store.nextSibling(row);
  return row;
}

/** `row` or the first sibling after it that has the type, or -1. */
export function seekForward(store: Store, row: number, type: NodeType): number {
  let at = row;
  while (at >= 0 && store.type(at) !== type) at = store.nextSibling(at);
  return at;
}

export function rootElementOf(store: Store, document: number = Row.Document): number {
  return seekForward(store, store.firstChild(document), NodeType.Element);
}

/** As `store.lastChild`, but it also knows the children that DOM Level 3 gives an attribute. */
export function lastChildOf(store: Store, row: number): number {
  return store.attributeChildren?.get(row) ?? store.lastChild(row);
}

export function firstChildOf(store: Store, row: number): number {
  const last = lastChildOf(store, row);
  return last < 0 ? Row.None : ~store.field(last, Field.Next);
}

/** The last node of a subtree in document order. */
export function lastDescendant(store: Store, row: number): number {
  let at = row;
  for (let child = store.lastChild(at); child >= 0; child = store.lastChild(at)) at = child;
  return at;
}

/** The node before this one in document order, or -1. */
export function preceding(store: Store, row: number): number {
  const previous = store.previousSibling(row);
  return previous < 0 ? store.parent(row) : lastDescendant(store, previous);
}

/** As `store.following`, but over every row of a subtree: attributes and their children come before an element's children. */
export function followingRow(store: Store, row: number, root: number): number {
  const attribute = store.type(row) === NodeType.Element ? store.firstAttribute(row) : Row.None;
  const first = attribute >= 0 ? attribute : firstChildOf(store, row);
  if (first >= 0) return first;
  for (let at = row; at !== root; at = store.parent(at)) {
    let next = store.nextSibling(at);
    if (next < 0 && store.type(at) === NodeType.Attribute) next = store.firstChild(store.parent(at));
    if (next >= 0) return next;
  }
  return Row.None;
}

/** False only for a parsed XML declaration that no line break followed. */
export function declarationEndsLine({ source, info, declarationEndsLine: copied }: Store): boolean {
  if (!info.declaration?.text) return true;
  if (copied !== null) return copied;
  let at = (startsWithByteOrderMark(source) ? 3 : 0) + info.declaration.text.length;
  while (source[at] === Char.Space || source[at] === Char.Tab) at++;
  return isSpace(source[at]);
}
