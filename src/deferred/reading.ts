import { NodeType, Row } from "./layout.js";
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

export function findAttributeNS(store: Store, element: number, namespaceURI: string | null, localName: string): number {
  for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
    const name = store.name(row);
    if (name.localName === localName && name.namespaceURI === namespaceURI) return row;
  }
  return Row.None;
}

export function rootElementOf(store: Store, document: number = Row.Document): number {
  let row = store.firstChild(document);
  while (row >= 0 && store.type(row) !== NodeType.Element) row = store.nextSibling(row);
  return row;
}
