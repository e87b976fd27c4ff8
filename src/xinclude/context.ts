// What an element inherits from its ancestors, and the attributes that keep that when it goes elsewhere.

import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import { entityUri } from "../model/entity-uri.js";
import { type Bindings, bindingsInScope, declarationName } from "../model/namespace-bindings.js";
import { resolveUri } from "../parser/resolve.js";
import { type Budget, Cost } from "./budget.js";
import { attributeValue, type Located, XINCLUDE_NAMESPACE } from "./markup.js";
import type { XIncludeOptions } from "./options.js";

export interface Context {
  readonly base: string | undefined;
  /** "" for none. */
  readonly language: string;
  readonly bindings: Bindings;
}

/** An attribute to set. */
export type Fixup = readonly [name: Name, value: string];

const NO_BINDINGS: Bindings = /* @__PURE__ */ new Map();

/** Each row's context is worked out once, from its parent's. */
export class Contexts {
  private readonly known = new Map<number, Context>();

  constructor(
    private readonly document: Located,
    private readonly budget: Budget,
  ) {
    this.known.set(Row.Document, { base: document.uri, language: "", bindings: NO_BINDINGS });
  }

  at(row: number): Context {
    const { known } = this;
    const path: number[] = [];
    let top = row;
    for (; !known.has(top); top = this.document.store.parent(top)) path.push(top);
    let context = known.get(top) as Context;
    for (const below of path.reverse()) {
      context = this.inside(below, context);
      known.set(below, context);
    }
    return context;
  }

  private inside(row: number, outer: Context): Context {
    const { store } = this.document;
    const parent = store.parent(row);
    const inherited = entityUri(store, row, parent) ?? outer.base;
    if (store.type(row) !== NodeType.Element) return { ...outer, base: inherited };
    const reference = attributeValue(store, row, "xml:base");
    const base = reference ? resolveUri(reference, inherited) : inherited;
    if (reference) this.budget.charge((base as string).length);
    const language = attributeValue(store, row, "xml:lang") ?? outer.language;
    return { base, language, bindings: this.bindingsAt(row, outer.bindings) };
  }

  /** Most elements change no binding, and then share their parent's. */
  private bindingsAt(element: number, outer: Bindings): Bindings {
    const { store } = this.document;
    const own = bindingsInScope(store, element, (row) => (row === element ? undefined : NO_BINDINGS));
    if ([...own].every(([prefix, uri]) => prefix === "xml" || (outer.get(prefix) ?? "") === uri)) return outer;
    this.budget.charge(outer.size * Cost.Binding);
    return new Map([...outer, ...own]);
  }
}

/** A reference that leads from `base` to `target`. It is relative where it can be, so that the files can move together. */
function referenceTo(target: string, base: string | undefined): string {
  const from = base?.split("/").slice(0, -1) ?? [];
  const to = target.split("/");
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  const steps = "../".repeat(from.length - shared) + to.slice(shared).join("/");
  const reference = /^(?:$|\/|[^/]*:)/.test(steps) ? `./${steps}` : steps;
  return resolveUri(reference, base) === target ? reference : target;
}

const DECLARATIONS = /* @__PURE__ */ new WeakMap<Bindings, Map<string, Fixup>>();

/** By prefix, the attributes that declare the bindings. Elements that are included from one place share them. */
function declarationsOf(bindings: Bindings): Map<string, Fixup> {
  let declarations = DECLARATIONS.get(bindings);
  if (declarations !== undefined) return declarations;
  declarations = new Map();
  for (const [prefix, uri] of [["", ""], ...bindings]) {
    if (prefix === "" || (uri !== "" && uri !== XINCLUDE_NAMESPACE && prefix !== "xml"))
      declarations.set(prefix, [Name.qualified(XMLNS_NAMESPACE, declarationName(prefix)), uri]);
  }
  DECLARATIONS.set(bindings, declarations);
  return declarations;
}

/** XInclude 1.0 §4.5.4 to §4.5.6, for an element whose context is `own` and whose new parent's is `place`. */
export function fixupsFor(
  { store }: Located,
  element: number,
  own: Context,
  place: Context,
  { fixupBase = true, fixupLanguage = true }: XIncludeOptions,
): Fixup[] {
  const fixups: Fixup[] = [];
  const written = (qName: string): string | undefined => attributeValue(store, element, qName);
  // Values such as xsi:type use prefixes too, so every binding comes along.
  for (const [prefix, declaration] of own.bindings === place.bindings ? [] : declarationsOf(own.bindings)) {
    const [{ qName }, uri] = declaration;
    if (uri !== (place.bindings.get(prefix) ?? "") && written(qName) === undefined) fixups.push(declaration);
  }
  const reference = written("xml:base");
  const baseInPlace = reference ? resolveUri(reference, place.base) : place.base;
  if (fixupBase && own.base !== undefined && own.base !== baseInPlace)
    fixups.push([Name.qualified(XML_NAMESPACE, "xml:base"), referenceTo(own.base, place.base)]);
  if (fixupLanguage && written("xml:lang") === undefined && !isSameLanguage(own.language, place.language))
    fixups.push([Name.qualified(XML_NAMESPACE, "xml:lang"), own.language]);
  return fixups;
}

function isSameLanguage(a: string, b: string): boolean {
  return a === b || (a.length === b.length && a.toLowerCase() === b.toLowerCase());
}
