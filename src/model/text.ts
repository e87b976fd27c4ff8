import { hasBlankValue, isOnlyText } from "../deferred/reading.js";
import { isTextual, NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { dialectOf, infoOf } from "./document-info.js";

/** The text and CDATA below a container, in document order. */
export function descendantText(store: Store, root: number): string {
  const last = store.lastChild(root);
  if (last >= 0 && isOnlyText(store, last)) return store.value(last);
  let text = "";
  for (let row = store.firstChild(root); row >= 0; row = store.following(row, root)) {
    if (isTextual(store.type(row))) text += store.value(row);
  }
  return text;
}

/** Whether the DTD lets the element hold only other elements. */
export function hasElementContent(store: Store, element: number): boolean {
  return infoOf(store).dtd?.elements.get(store.name(element).qName)?.content === "children";
}

// XML 1.0 §2.10: parsed white space in an element that is declared to hold only elements
export function isElementContentWhitespace(store: Store, row: number): boolean {
  if (store.type(row) !== NodeType.Text || infoOf(store).dtd === null || !hasBlankValue(store, row)) return false;
  if (store.origin(row) < 0 && !store.isMarkedIgnorable(row)) return false;
  let parent = store.parent(row);
  while (parent >= 0 && store.type(parent) === NodeType.EntityReference) parent = store.parent(parent);
  return parent >= 0 && store.type(parent) === NodeType.Element && hasElementContent(store, parent);
}

/** The `textContent` of a container. DOM Level 3 leaves out white space in element content. */
export function containerText(store: Store, root: number): string {
  if (infoOf(store).dtd === null || !dialectOf(store).textSkipsIgnorable) return descendantText(store, root);
  let text = "";
  for (let row = store.firstChild(root); row >= 0; row = store.following(row, root)) {
    if (isTextual(store.type(row)) && !isElementContentWhitespace(store, row)) text += store.value(row);
  }
  return text;
}
