// Which attributes declare namespaces, and the bindings that result. The prefix "" stands for the default namespace.
import { Char } from "../base/char.js";
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import type { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";

/** From prefix to namespace. The namespace "" undeclares the prefix. */
export type Bindings = ReadonlyMap<string, string>;

/**
 * The prefix that an attribute of this name declares, or null. It goes by the spelling, as a reader of the written
 * document would, so it also counts an `xmlns:p` that was parsed without namespaces or set by `setAttribute`.
 */
export function declaredPrefix({ qName }: Name): string | null {
  if (qName.charCodeAt(0) !== Char.LowerX) return null;
  return qName === "xmlns" || qName.startsWith("xmlns:") ? qName.slice("xmlns:".length) : null;
}

/** As `declaredPrefix`, but by the DOM's rule: only an attribute in the xmlns namespace declares anything. */
export function domDeclaredPrefix({ namespaceURI, prefix, localName }: Name): string | null {
  if (namespaceURI !== XMLNS_NAMESPACE) return null;
  return prefix === null ? "" : localName;
}

/** The qualified name of the attribute that declares the prefix. */
export function declarationName(prefix: string): string {
  return prefix === "" ? "xmlns" : `xmlns:${prefix}`;
}

/** Namespaces §3: whether the binding misuses the prefix `xml` or `xmlns`, or the namespace of either. */
export function isForbiddenBinding(prefix: string, uri: string): boolean {
  return prefix === "xmlns" || uri === XMLNS_NAMESPACE || (prefix === "xml") !== (uri === XML_NAMESPACE);
}

/**
 * The bindings in scope at an element, outermost first; none if it is -1. `xml` is there only if something uses it.
 * `knownAt` gives an earlier result for an ancestor, if the caller has kept one, which ends the climb there.
 */
export function bindingsInScope(
  store: Store,
  element: number,
  knownAt?: (ancestor: number) => Bindings | undefined,
): Bindings {
  const path: number[] = [];
  let inherited: Bindings | undefined;
  for (let row = element; row >= 0; row = store.parent(row)) {
    inherited = knownAt?.(row);
    if (inherited !== undefined) break;
    if (store.type(row) === NodeType.Element) path.push(row);
  }
  const bindings = new Map(inherited);
  for (const row of path.reverse()) addBindings(store, row, bindings);
  return bindings;
}

/**
 * Prefixed names count as declarations, since an edited tree need not declare what it uses (DOM Level 3 XPath §1.2.3).
 * Where they conflict, a declaration wins over an attribute's prefix, and the element's own name over both.
 */
function addBindings(store: Store, element: number, bindings: Map<string, string>): void {
  let declared: Set<string> | undefined;
  for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
    const name = store.name(row);
    const prefix = declaredPrefix(name);
    if (prefix !== null) {
      declared = (declared ?? new Set<string>()).add(prefix);
      bindings.set(prefix, store.value(row));
    } else if (name.prefix !== null && !declared?.has(name.prefix)) bindings.set(name.prefix, name.namespaceURI ?? "");
  }
  const { namespaceAware, prefix, namespaceURI } = store.name(element);
  if (namespaceAware) bindings.set(prefix ?? "", namespaceURI ?? "");
}
