// DOM §4.4: "locate a namespace" and "locate a namespace prefix". The standard fixes their steps, which differ from
// `bindingsInScope`: they pass over the prefixes of attributes, and over declarations that were made without namespaces.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { domDeclaredPrefix } from "./namespace-bindings.js";

/** The nearest element above a row, past any entity references, or -1. For an attribute it is its element. */
export function enclosingElement(store: Store, row: number): number {
  let at = store.parent(row);
  while (at >= 0 && store.type(at) !== NodeType.Element) at = store.parent(at);
  return at;
}

/** The element whose namespaces are in scope at a node, or -1. */
export function scopeElement(store: Store, row: number): number {
  const type = store.type(row);
  if (type === NodeType.Element) return row;
  return type === NodeType.Document ? rootElementOf(store, row) : enclosingElement(store, row);
}

export function lookupNamespaceURI(store: Store, row: number, prefix: string | null): string | null {
  for (let element = scopeElement(store, row); element >= 0; element = enclosingElement(store, element)) {
    if (prefix === "xml") return XML_NAMESPACE;
    if (prefix === "xmlns") return XMLNS_NAMESPACE;
    const name = store.name(element);
    if (name.namespaceURI !== null && name.prefix === prefix) return name.namespaceURI;
    for (let attribute = store.firstAttribute(element); attribute >= 0; attribute = store.nextSibling(attribute)) {
      const declared = domDeclaredPrefix(store.name(attribute));
      if (declared !== null && (declared || null) === prefix) return store.value(attribute) || null;
    }
  }
  return null;
}

/** DOM Level 3 passes over a prefix that a nearer declaration hides, and the WHATWG DOM does not. */
export function lookupPrefix(store: Store, row: number, namespaceURI: string, skipHidden = false): string | null {
  const start = scopeElement(store, row);
  const isUsable = (prefix: string | null): prefix is string =>
    prefix !== null && (!skipHidden || lookupNamespaceURI(store, start, prefix) === namespaceURI);
  for (let element = start; element !== Row.None; element = enclosingElement(store, element)) {
    const name = store.name(element);
    if (name.namespaceURI === namespaceURI && isUsable(name.prefix)) return name.prefix;
    for (let attribute = store.firstAttribute(element); attribute >= 0; attribute = store.nextSibling(attribute)) {
      const prefix = domDeclaredPrefix(store.name(attribute));
      if (prefix && store.value(attribute) === namespaceURI && isUsable(prefix)) return prefix;
    }
  }
  return null;
}
