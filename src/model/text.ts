import { isBlank, isSpace } from "../base/characters.js";
import { Flag, NodeType } from "../deferred/layout.js";
import type { Store } from "../deferred/store.js";

export function isTextual(type: NodeType): boolean {
  return type === NodeType.Text || type === NodeType.CData;
}

/** The text and CDATA below a container, in document order. */
export function descendantText(store: Store, root: number): string {
  let text = "";
  for (let row = store.firstChild(root); row >= 0; row = store.following(row, root)) {
    if (isTextual(store.type(row))) text += store.value(row);
  }
  return text;
}

/** Whether a leaf's value is all white space. It decodes only where the source holds a reference. */
export function hasBlankValue(store: Store, row: number): boolean {
  if (store.hasFlag(row, Flag.Pooled)) return isBlank(store.value(row));
  const { source } = store;
  const end = store.valueEnd(row);
  let at = store.valueStart(row);
  while (at < end && isSpace(source[at])) at++;
  return at === end || (store.hasFlag(row, Flag.Escaped) && isBlank(store.value(row)));
}

/** Whether the DTD lets the element hold only other elements. */
export function hasElementContent(store: Store, element: number): boolean {
  return store.info.dtd?.elements.get(store.name(element).qName)?.content === "children";
}

// XML 1.0 §2.10: parsed white space in an element that is declared to hold only elements
export function isElementContentWhitespace(store: Store, row: number): boolean {
  if (store.info.dtd === null || store.type(row) !== NodeType.Text) return false;
  if (store.origin(row) < 0 && !store.hasFlag(row, Flag.Ignorable)) return false;
  let parent = store.parent(row);
  while (parent >= 0 && store.type(parent) === NodeType.EntityReference) parent = store.parent(parent);
  return (
    parent >= 0 &&
    store.type(parent) === NodeType.Element &&
    hasElementContent(store, parent) &&
    hasBlankValue(store, row)
  );
}

/** The `textContent` of a container. DOM Level 3 leaves out white space in element content. */
export function containerText(store: Store, root: number): string {
  if (store.info.dtd === null || store.dialect === "web") return descendantText(store, root);
  let text = "";
  for (let row = store.firstChild(root); row >= 0; row = store.following(row, root)) {
    if (isTextual(store.type(row)) && !isElementContentWhitespace(store, row)) text += store.value(row);
  }
  return text;
}
