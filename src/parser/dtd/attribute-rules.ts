import { Char } from "../../base/char.js";
import { collapseSpaces } from "../../base/characters.js";
import { encodeUtf8 } from "../../base/utf8.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import type { AttributeDeclaration, Dtd } from "../../model/declarations.js";
import { EXPANSION_COST } from "../expansion-cost.js";
import { type NameSymbol, symbolFor } from "../symbols.js";

export class AttributeDefault {
  readonly name: NameSymbol;
  /** What supplying it counts towards the limit on expansion. */
  readonly cost: number;

  constructor(
    name: string,
    readonly value: string,
  ) {
    this.name = symbolFor(name);
    // A long name is written out with each element, as the value is.
    this.cost = encodeUtf8(value).length + Math.max(this.name.spelling.length, EXPANSION_COST);
  }
}

interface ElementRules {
  readonly defaults: AttributeDefault[];
  /** The attributes whose type is not CDATA; null if there are none. */
  readonly tokenized: Map<string, AttributeDeclaration> | null;
  readonly hasTokenizedDeclaration: boolean;
}

const NO_RULES: ElementRules = { defaults: [], tokenized: null, hasTokenizedDeclaration: false };

const changesTree = new WeakMap<Dtd, boolean>();

function hasDefaultsOrTypes(dtd: Dtd): boolean {
  for (const list of dtd.attributeLists.values()) {
    for (const { type, defaultValue } of list.values()) if (type !== "CDATA" || defaultValue !== null) return true;
  }
  return false;
}

/** What a DTD's attribute lists do to one document even without validation: defaults, normalisation and IDs. */
export class AttributeRules {
  /** If set, collects the rows whose value normalising has changed. */
  normalized: Set<number> | null = null;
  private readonly byElement = new Map<string, ElementRules>();

  private constructor(
    private readonly dtd: Dtd,
    private readonly store: Store,
  ) {}

  /** Null if the DTD has no effect on attributes. */
  static of(dtd: Dtd, store: Store): AttributeRules | null {
    if (!changesTree.has(dtd)) changesTree.set(dtd, hasDefaultsOrTypes(dtd));
    return changesTree.get(dtd) ? new AttributeRules(dtd, store) : null;
  }

  defaultsOf(element: string): readonly AttributeDefault[] {
    return this.rulesOf(element).defaults;
  }

  isTokenized(element: string, attribute: string): boolean {
    return this.rulesOf(element).tokenized?.has(attribute) ?? false;
  }

  /** Whether one of the element's `xmlns` attributes needs normalising before it binds. */
  hasTokenizedDeclaration(element: string): boolean {
    return this.rulesOf(element).hasTokenizedDeclaration;
  }

  /** XML 1.0 §3.3.3, for new rows. */
  applyTypes(from: number, to: number): void {
    const { store } = this;
    let tokenized: ElementRules["tokenized"] = null;
    for (let row = from; row < to; row++) {
      const type = store.type(row);
      if (type === NodeType.Element) {
        if (store.firstAttribute(row) >= 0) tokenized = this.rulesOf(store.name(row).qName).tokenized;
      } else if (type === NodeType.Attribute && tokenized !== null && !store.isDefaulted(row)) {
        const declaration = tokenized.get(store.name(row).qName);
        if (declaration === undefined) continue;
        if (declaration.type === "ID") store.setIdType(row, true);
        if (this.mayHoldSpace(row)) this.normalize(row);
      }
    }
  }

  private mayHoldSpace(row: number): boolean {
    const { store } = this;
    if (!store.isVerbatim(row)) return true;
    for (let at = store.valueStart(row), end = store.valueEnd(row); at < end; at++)
      if (store.source[at] === Char.Space) return true;
    return false;
  }

  private normalize(row: number): void {
    const value = this.store.value(row);
    const collapsed = collapseSpaces(value);
    if (collapsed === value) return;
    this.store.writeValue(row, collapsed);
    this.normalized?.add(row);
  }

  private rulesOf(element: string): ElementRules {
    const known = this.byElement.get(element);
    if (known !== undefined) return known;
    const list = this.dtd.attributeLists.get(element);
    if (list === undefined) return NO_RULES;
    const defaults: AttributeDefault[] = [];
    const tokenized = new Map<string, AttributeDeclaration>();
    for (const declaration of list.values()) {
      if (declaration.defaultValue !== null)
        defaults.push(new AttributeDefault(declaration.name, declaration.defaultValue));
      if (declaration.type !== "CDATA") tokenized.set(declaration.name, declaration);
    }
    const hasTokenizedDeclaration = [...tokenized.keys()].some((name) => name === "xmlns" || name.startsWith("xmlns:"));
    const rules = { defaults, tokenized: tokenized.size > 0 ? tokenized : null, hasTokenizedDeclaration };
    this.byElement.set(element, rules);
    return rules;
  }
}
