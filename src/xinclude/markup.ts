// XInclude 1.0 §3: finds include elements, and checks how they are written.

import { abridge, XmlError, type XmlErrorDetails } from "../base/errors.js";
import { attributeNamed } from "../deferred/attribute-index.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { positionOf } from "../model/positions.js";
import { childElementsOf } from "./pointer.js";

export const XINCLUDE_NAMESPACE = "http://www.w3.org/2001/XInclude";

/** A document, and where it came from. */
export interface Located {
  readonly store: Store;
  readonly uri: string | undefined;
}

export interface Include {
  /** "" for the document that holds the include. */
  readonly href: string;
  readonly isText: boolean;
  readonly pointer: string | undefined;
  readonly encoding: string | undefined;
  /** The row of the fallback element, or -1. */
  readonly fallback: number;
}

export function placeOf({ store, uri }: Located, row: number): XmlErrorDetails {
  return { position: positionOf(store, row), systemId: uri };
}

export function refuseInclude(document: Located, row: number, reason: string): never {
  throw new XmlError("invalid-include", reason, placeOf(document, row));
}

export function attributeValue(store: Store, element: number, qName: string): string | undefined {
  const row = attributeNamed(store, element, qName);
  return row < 0 ? undefined : store.value(row);
}

/** The local name of an element in the XInclude namespace; undefined for any other row. */
function roleOf(store: Store, row: number): string | undefined {
  if (store.type(row) !== NodeType.Element) return undefined;
  const { namespaceURI, localName } = store.name(row);
  return namespaceURI === XINCLUDE_NAMESPACE ? localName : undefined;
}

/** The includes in a subtree that are not inside another. `root` itself may be the one. */
export function outermostIncludes(document: Located, root: number): number[] {
  const { store } = document;
  const includes: number[] = [];
  for (let row = root; row >= 0; ) {
    const role = roleOf(store, row);
    if (role === "fallback") refuseInclude(document, row, "A fallback element must be the child of an include element");
    if (role === "include") includes.push(row);
    row = role === "include" ? store.afterSubtree(row, root) : store.following(row, root);
  }
  return includes;
}

function fallbackOf(document: Located, include: number): number {
  const { store } = document;
  let fallback: number = Row.None;
  for (const child of childElementsOf(store, include)) {
    const role = roleOf(store, child);
    if (role === undefined) continue;
    if (role !== "fallback" || fallback >= 0)
      refuseInclude(document, child, "An include element may hold one fallback, and no other XInclude element");
    fallback = child;
  }
  return fallback;
}

/** §3.2: the nodes that a fallback stands for. Only one that is used is checked. */
export function contentOfFallback(document: Located, fallback: number): number[] {
  const { store } = document;
  const rows: number[] = [];
  for (let row = store.firstChild(fallback); row >= 0; row = store.nextSibling(row)) {
    if ((roleOf(store, row) ?? "include") !== "include")
      refuseInclude(document, row, "A fallback element may hold includes, and no other XInclude element");
    rows.push(row);
  }
  return rows;
}

// §3.1
export function readInclude(document: Located, row: number): Include {
  const attribute = (name: string): string | undefined => attributeValue(document.store, row, name);
  const refuse = (reason: string): never => refuseInclude(document, row, reason);
  const href = attribute("href") ?? "";
  const parse = attribute("parse") ?? "xml";
  const pointer = attribute("xpointer");
  const isText = parse === "text";
  if (!isText && parse !== "xml") refuse(`The parse attribute must be "xml" or "text", not "${abridge(parse)}"`);
  if (href.includes("#")) refuse(`The href "${abridge(href)}" has a fragment; put that in the xpointer attribute`);
  if (/%(?![\da-f]{2})/i.test(href)) refuse(`The href "${abridge(href)}" is no URI reference; write a "%" as %25`);
  if (isText && pointer !== undefined) refuse('An include with parse="text" cannot have an xpointer attribute');
  if (!isText && href === "" && pointer === undefined) refuse("An include needs an href or an xpointer attribute");
  for (const name of ["accept", "accept-language"])
    if (/[^ -~]/.test(attribute(name) ?? "")) refuse(`The ${name} attribute may hold only printable ASCII`);
  return { href, isText, pointer, encoding: attribute("encoding"), fallback: fallbackOf(document, row) };
}
