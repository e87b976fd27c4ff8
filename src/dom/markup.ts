// Parses markup that is to go into a document: HTML §14.4 "XML fragment parsing algorithm"

import { isNCName } from "../base/characters.js";
import { XmlError } from "../base/errors.js";
import { newContainer } from "../deferred/allocation.js";
import { linkChild } from "../deferred/editing.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { copyTree } from "../model/copying.js";
import type { Dtd } from "../model/declarations.js";
import { infoOf } from "../model/document-info.js";
import { bindingsInScope } from "../model/namespace-bindings.js";
import { type ParseOptions, Settings } from "../parser/options.js";
import { parseStore } from "../parser/parse-store.js";
import { refuse } from "./exception.js";
import { facadeOf } from "./facade.js";
import { withFacade } from "./mutation.js";
import type { DocumentFragment } from "./parent-node.js";

/** A literal whose value is exactly `text`, for an attribute or an entity. */
function literalOf(text: string): string {
  return `"${text.replace(/["&<%\t\n\r\x85\u2028]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
}

/** Declares those entities of a DTD that the markup needs. External ones are not read again. */
function doctypeFor(markup: string, dtd: Dtd | null): string {
  const declarations = new Map<string, string>();
  const pending = dtd === null ? [] : [markup];
  for (let text = pending.pop(); text !== undefined; text = pending.pop()) {
    for (const [, name] of text.matchAll(/&([^\s&;#]+);/g)) {
      const entity = dtd?.entities.get(name);
      if (entity === undefined || declarations.has(name)) continue;
      declarations.set(name, `<!ENTITY ${name} ${entity.value === null ? 'SYSTEM ""' : literalOf(entity.value)}>`);
      pending.push(entity.value ?? "");
    }
  }
  return declarations.size === 0 ? "" : `<!DOCTYPE context [${[...declarations.values()].join("")}]>`;
}

/** The namespaces in scope at an element, or at none if it is -1, as attributes. */
function declarationsAt(store: Store, element: number): string {
  let attributes = "";
  for (const [prefix, namespaceURI] of bindingsInScope(store, element)) {
    if (prefix === "") attributes += ` xmlns=${literalOf(namespaceURI)}`;
    else if (namespaceURI !== "" && isNCName(prefix)) attributes += ` xmlns:${prefix}=${literalOf(namespaceURI)}`;
  }
  return attributes;
}

/** The entities that the document was parsed with, and for each limit the larger of its own and the usual one. */
function inheritedOptions(store: Store): ParseOptions {
  const rules = infoOf(store).parseRules;
  if (rules === null) return {};
  const limits = Object.entries(new Settings().limits).map(([key, usual]) => [key, Math.max(usual, rules.limits[key])]);
  return { entities: rules.entities, limits: Object.fromEntries(limits) };
}

/** Parses content as if it stood in `context`, and appends it to `parent`, which nobody has seen yet. */
export function parseInto(store: Store, parent: number, markup: string, context: number, options: ParseOptions): void {
  const declaration = infoOf(store).declaration?.version === "1.1" ? '<?xml version="1.1"?>' : "";
  const start = `${declaration}${doctypeFor(markup, infoOf(store).dtd)}<context${declarationsAt(store, context)}>`;
  const parsed = parseStore(`${start}${markup}</context>`, {
    unreadEntities: "keep",
    ...inheritedOptions(store),
    ...options,
  });
  for (let row = parsed.firstChild(rootElementOf(parsed)); row >= 0; row = parsed.nextSibling(row))
    linkChild(store, parent, copyTree(parsed, row, store, true), Row.None);
}

/** Returns the row of a new fragment. `context` is an element of `store`, or -1. */
function parseFragmentRow(store: Store, context: number, markup: string): number {
  const fragment = newContainer(store, NodeType.Fragment);
  try {
    parseInto(store, fragment, markup, context, { namespaceAware: infoOf(store).namespaceAware });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    refuse("SyntaxError", `The markup is not well-formed XML content: ${error.reason}`);
  }
  return fragment;
}

export function parseFragment(store: Store, context: number, markup: string): DocumentFragment {
  return facadeOf(store, parseFragmentRow(store, context, markup));
}

/** Hands `insert` the parsed markup in a fragment that lasts only for the call. */
export function insertMarkup(
  store: Store,
  context: number,
  markup: string,
  insert: (fragment: DocumentFragment) => void,
): void {
  withFacade(store, parseFragmentRow(store, context, markup), insert);
}
