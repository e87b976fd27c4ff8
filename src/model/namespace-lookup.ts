// DOM §4.4: "locate a namespace" and "locate a namespace prefix"
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import type { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";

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

/** The prefix that an attribute of this name declares: null for the default, undefined if it declares none. */
export function declaredPrefix(name: Name): string | null | undefined {
  if (name.namespaceURI !== XMLNS_NAMESPACE) return undefined;
  return name.prefix === null ? null : name.localName;
}

export function lookupNamespaceURI(store: Store, row: number, prefix: string | null): string | null {
  for (let element = scopeElement(store, row); element >= 0; element = enclosingElement(store, element)) {
    if (prefix === "xml") return XML_NAMESPACE;
    if (prefix === "xmlns") return XMLNS_NAMESPACE;
    const name = store.name(element);
    if (name.namespaceURI !== null && name.prefix === prefix) return name.namespaceURI;
    for (let attribute = store.firstAttribute(element); attribute >= 0; attribute = store.nextSibling(attribute)) {
      if (declaredPrefix(store.name(attribute)) === prefix) return store.value(attribute) || null;
    }
  }
  return null;
}

/** DOM Level 3 passes over a prefix that a nearer declaration hides, and the WHATWG DOM does not. */
export function lookupPrefix(store: Store, row: number, namespaceURI: string, skipHidden = false): string | null {
  const start = scopeElement(store, row);
  const isUsable = (prefix: string | null | undefined): prefix is string =>
    typeof prefix === "string" && (!skipHidden || lookupNamespaceURI(store, start, prefix) === namespaceURI);
  for (let element = start; element !== Row.None; element = enclosingElement(store, element)) {
    const name = store.name(element);
    if (name.namespaceURI === namespaceURI && isUsable(name.prefix)) return name.prefix;
    for (let attribute = store.firstAttribute(element); attribute >= 0; attribute = store.nextSibling(attribute)) {
      const prefix = declaredPrefix(store.name(attribute));
      if (prefix && store.value(attribute) === namespaceURI && isUsable(prefix)) return prefix;
    }
  }
  return null;
}
