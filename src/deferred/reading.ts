import { Char } from "../base/char.js";
import { isBlank } from "../base/characters.js";
import { Field, Flag, Layout, Link } from "./layout.js";
import { isTextual, NodeType, Row } from "./row.js";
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

/** Whether a leaf's value is all white space. It decodes only where the source holds a reference. */
export function hasBlankValue(store: Store, row: number): boolean {
  const head = store.head(row);
  if ((head & Flag.Pooled) !== 0) return isBlank(store.value(row));
  const { source } = store;
  let at = store.valueStart(row);
  const end = at + (store.extent(row) >>> 0);
  // The scanner has let no other byte this low through.
  while (at < end && source[at] <= Char.Space) at++;
  return at === end || ((head & Flag.Escaped) !== 0 && isBlank(store.value(row)));
}

/** As `nextSibling`, but it passes the texts that a glance at the source shows to be white space. */
export function skipBlankTexts(store: Store, after: number): number {
  const { chunks, source } = store;
  let forward = store.field(after, Field.Forward);
  for (let row = after; ; ) {
    const distance = (forward << 16) >> 16;
    if (distance <= 0) return distance === Link.Far ? store.nextSibling(row) : Row.None;
    row += distance;
    const chunk = chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    forward = chunk[at + Field.Forward];
    const isSourceText = (chunk[at + Field.Head] & (Layout.TypeMask | Flag.Pooled)) === NodeType.Text;
    if (!isSourceText || forward >>> 16 === Link.FarExtent) return row;
    const start = chunk[at + Field.Value] >>> 0;
    const end = start + (forward >>> 16) - 1;
    for (let byte = start; byte < end; byte++) if (source[byte] > Char.Space) return row;
  }
}

/** Whether a last child is text or CDATA, and has no sibling. */
export function isOnlyText(store: Store, last: number): boolean {
  const chunk = store.chunks[last >> Layout.ChunkShift];
  const at = (last & Layout.ChunkMask) * Layout.RowWidth;
  return chunk[at + Field.Back] >> 16 === 0 && isTextual(chunk[at + Field.Head] & Layout.TypeMask);
}

export function hasEmptyValue(store: Store, row: number): boolean {
  const head = store.head(row);
  const mayExpandToNothing = (head & Flag.Escaped) !== 0 && store.source[store.valueStart(row)] === Char.Ampersand;
  if ((head & Flag.Pooled) !== 0 || (mayExpandToNothing && store.entityTexts !== null)) return store.value(row) === "";
  return store.extent(row) === 0;
}

/** Where the row's value ends in `text`, if it stands there at `from`, or -1. Plain ASCII is not decoded. */
export function matchValue(store: Store, row: number, text: string, from: number): number {
  if (store.isVerbatim(row)) {
    const { source } = store;
    const start = store.valueStart(row);
    const length = store.extent(row) >>> 0;
    let same = 0;
    const comparable = Math.min(length, text.length - from);
    while (same < comparable && source[start + same] < 0x80 && source[start + same] === text.charCodeAt(from + same)) {
      same++;
    }
    if (same === length) return from + length;
    if (same === comparable || source[start + same] < 0x80 || text.charCodeAt(from + same) < 0x80) return -1;
  }
  const value = store.value(row);
  return text.startsWith(value, from) ? from + value.length : -1;
}

/** The qualified names of an element's attributes. */
export function attributeNamesOf(store: Store, element: number): string[] {
  const names: string[] = [];
  for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row))
    names.push(store.name(row).qName);
  return names;
}

/** In an `ordered` store an element's attributes are the rows between it and the next node. */
export function countOrderedAttributes(store: Store, element: number): number {
  if (!store.hasFlag(element, Flag.HasAttributes)) return 0;
  let after = store.firstChild(element);
  if (after < 0) after = store.nextSibling(element);
  return after < 0 ? ~store.skipSiblings(element + 1, store.rowCount) : after - element - 1;
}

/** The attribute at an index, or -1, in an `ordered` store. */
export function orderedAttributeAt(store: Store, element: number, index: number): number {
  const row = element + 1 + index;
  return row < store.rowCount && store.type(row) === NodeType.Attribute && store.parent(row) === element
    ? row
    : Row.None;
}
