// Says where white space may be added and taken away without changing what a document says.

import { Char } from "../base/char.js";
import { findAttribute, hasBlankValue } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";

/** The value of the row's own `xml:space`, if it has one. */
export function spaceMode(store: Store, row: number): string | null {
  const attribute = store.type(row) === NodeType.Element ? findAttribute(store, row, "xml:space") : -1;
  return attribute < 0 ? null : store.value(attribute);
}

// XML 1.0 §2.10
export function inheritsPreservedSpace(store: Store, row: number): boolean {
  for (let at = row; at >= 0; at = store.parent(at)) {
    const mode = spaceMode(store, at);
    if (mode === "preserve" || mode === "default") return mode === "preserve";
  }
  return false;
}

function breaksLine(store: Store, text: number): boolean {
  if (!store.isPooled(text) && store.source[store.valueStart(text)] === Char.LineFeed) return true;
  return /[\n\r]/.test(store.value(text));
}

/** Whether the container has markup to put on lines, and no text but the layout of that markup. */
export function canIndentChildren(store: Store, container: number, spacesAreLayout = false): boolean {
  let row = store.firstChild(container);
  while (row >= 0 && store.type(row) === NodeType.Text) row = store.nextSibling(row);
  return row >= 0 && hasOnlyLayoutText(store, container, spacesAreLayout);
}

/** `spacesAreLayout` says that blank text means nothing even where it breaks no line. */
export function hasOnlyLayoutText(store: Store, container: number, spacesAreLayout = false): boolean {
  if (spaceMode(store, container) === "preserve") return false;
  const declared = infoOf(store).dtd?.elements.get(store.name(container).qName)?.content;
  if (declared === "mixed") return false;
  const first = store.firstChild(container);
  // Elsewhere, blank text on one line parts words, as in `<p><b>a</b> <i>b</i></p>`.
  const isBlock =
    spacesAreLayout ||
    declared === "children" ||
    (first >= 0 && store.type(first) === NodeType.Text && breaksLine(store, first));
  for (let row = first; row >= 0; row = store.nextSibling(row)) {
    const type = store.type(row);
    if (type === NodeType.CData || (type === NodeType.EntityReference && declared !== "children")) return false;
    if (type !== NodeType.Text) continue;
    if (!hasBlankValue(store, row) || !(isBlock || breaksLine(store, row) || store.value(row) === "")) return false;
  }
  return true;
}
