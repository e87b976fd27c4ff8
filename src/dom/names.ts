// DOM §1.4: checks the names that edits are given. What a name may hold is as in XML 1.0, fifth edition.
import { isName, isQName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import { dialectOf } from "../model/document-info.js";
import { existingStateOf } from "./document-state.js";
import { refuse } from "./exception.js";

export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** Programs use few names over and over, so those that passed are remembered, up to this many of each kind. */
const MOST_REMEMBERED = 512;
const plainNames = new Map<string, Name>();
const qualifiedNames = new Map<string, Name>();

function remember(names: Map<string, Name>, name: Name): Name {
  if (names.size === MOST_REMEMBERED) names.clear();
  names.set(name.qName, name);
  return name;
}

function isLax(store: Store): boolean {
  return existingStateOf(store)?.strictErrorChecking === false || !dialectOf(store).checksNewNames;
}

function checkName(text: string): void {
  if (!isName(text)) refuse("InvalidCharacterError", `${JSON.stringify(abridge(text))} is not an XML name`);
}

/** A namespace or a prefix as callers give it, where "" and undefined mean none. */
export function orNull(text: string | null | undefined): string | null {
  return text === null || text === undefined ? null : `${text}` || null;
}

/** A name that is not split at its colon. */
export function plainName(store: Store, text: string): Name {
  const known = plainNames.get(text);
  if (known !== undefined) return known;
  if (isLax(store)) return Name.plain(text);
  checkName(text);
  return remember(plainNames, Name.plain(text));
}

/** "Validate" */
export function validateQualifiedName(store: Store, text: string): void {
  // Misplaced colons are reported before illegal characters.
  if (!/^:|:$|:.*:/s.test(text)) checkName(text);
  if (!isQName(text)) refuse(dialectOf(store).malformedName, `"${abridge(text)}" is not a qualified name`);
}

/** "Validate and extract" */
export function validateAndExtract(store: Store, namespace: string | null | undefined, text: string): Name {
  const namespaceURI = orNull(namespace); // Step 1
  const known = qualifiedNames.get(text);
  if (known?.namespaceURI === namespaceURI) return known;
  const name = Name.qualified(namespaceURI, text); // Steps 3 to 5
  if (isLax(store)) return name;
  validateQualifiedName(store, text); // Step 2
  const { prefix } = name;
  // Step 6
  if (prefix !== null && namespaceURI === null)
    refuse("NamespaceError", `"${abridge(text)}" has a prefix, so it needs a namespace`);
  // Step 7
  if (prefix === "xml" && namespaceURI !== XML_NAMESPACE)
    refuse("NamespaceError", `The prefix xml belongs to ${XML_NAMESPACE}`);
  // Steps 8 and 9
  if (((prefix ?? text) === "xmlns") !== (namespaceURI === XMLNS_NAMESPACE))
    refuse("NamespaceError", `The name or prefix xmlns, and no other, belongs to ${XMLNS_NAMESPACE}`);
  return remember(qualifiedNames, name);
}
