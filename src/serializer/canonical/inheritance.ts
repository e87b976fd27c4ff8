// Canonical XML 1.0 and 1.1 §2.4: the `xml:` attributes that an element takes from the ancestors that are left out.

import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";

// RFC 3986 appendix B. A fragment plays no part in a base.
const URI_PARTS = /^([^:/?#]+:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/;

/** RFC 3986 §5.2.4, as Canonical XML 1.1 changes it: a relative path keeps its leading `../`, and `//` is one slash. */
function withoutDotSegments(path: string): string {
  const isAbsolute = path.startsWith("/");
  const kept: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (!isAbsolute) kept.push(segment);
  }
  const isFolder = kept.length > 0 && /(?:^|\/)\.{0,2}$/.test(path);
  return (isAbsolute ? "/" : "") + kept.join("/") + (isFolder ? "/" : "");
}

/** Canonical XML 1.1's join-URI-References: RFC 3986 §5.2.2, for a base that may itself be relative. */
function joinReferences(base: string, reference: string): string {
  const [, baseScheme = "", baseHost = "", basePath, baseQuery = ""] = URI_PARTS.exec(base) as RegExpExecArray;
  const [, scheme, host, path, query] = URI_PARTS.exec(reference) as RegExpExecArray;
  if (scheme !== undefined || host !== undefined)
    return (scheme ?? baseScheme) + (host ?? "") + withoutDotSegments(path) + (query ?? "");
  if (path === "") return baseScheme + baseHost + basePath + (query ?? baseQuery);
  const isFolder = /(?:^|\/)\.\.$/.test(basePath) || (baseHost !== "" && basePath === "");
  const folder = isFolder ? `${basePath}/` : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  return baseScheme + baseHost + withoutDotSegments(path.startsWith("/") ? path : folder + path) + (query ?? "");
}

/**
 * The values, by qualified name, that are added to the element's own attributes or replace them.
 * An empty `xml:base` in 1.1 is null: the attribute is then left out.
 */
export function inheritedAttributes(store: Store, element: number, method: "1.0" | "1.1"): Map<string, string | null> {
  const nearest = new Map<string, string>();
  const inherited = new Map<string, string | null>();
  for (let row = element; row >= 0; row = store.parent(row)) {
    if (store.type(row) !== NodeType.Element) continue;
    for (let attribute = store.firstAttribute(row); attribute >= 0; attribute = store.nextSibling(attribute)) {
      const { qName } = store.name(attribute);
      const isInheritable = method === "1.0" ? qName.startsWith("xml:") : /^xml:(?:lang|space|base)$/.test(qName);
      const joins = method === "1.1" && qName === "xml:base";
      const inner = nearest.get(qName);
      if (!isInheritable || (inner !== undefined && !joins)) continue;
      const value = inner === undefined ? store.value(attribute) : joinReferences(store.value(attribute), inner);
      nearest.set(qName, value);
      if (row !== element) inherited.set(qName, joins && value === "" ? null : value);
    }
  }
  return inherited;
}
