// Namespace fix-up, after DOM Parsing and Serialization §3.2.1.1. docs/writing.md lists the departures.

import { isName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import type { Dtd } from "../model/declarations.js";
import { infoOf } from "../model/document-info.js";
import { type Bindings, declarationName, declaredPrefix, isForbiddenBinding } from "../model/namespace-bindings.js";
import { lookupNamespaceURI } from "../model/namespace-lookup.js";
import { type NamespaceDefaults, namespaceDefaultsOf } from "./dtd-defaults.js";
import type { Format } from "./format.js";
import { type Namespace, NO_NAMESPACE, namespaceNamed, OutputBindings } from "./output-bindings.js";
import type { Spelling } from "./spelling.js";

export interface TagAttribute {
  readonly qName: string;
  /** For a declaration that the fix-up made, the row that needs it. */
  readonly row: number;
  /** The value of a declaration that the fix-up made; null where it is the row's. */
  readonly uri: string | null;
}

/** A start tag as it is to be written. */
export interface Tag {
  qName: string;
  readonly attributes: TagAttribute[];
}

/**
 * Bound like a prefix, to any value, while the default namespace comes from an `xmlns` attribute that the DOM does
 * not take for a declaration. Names without a namespace are then meant to fall into it.
 */
export const INFORMAL = " ";

const INFORMALLY: Namespace = { uri: INFORMAL, key: INFORMAL };

/** A tag that is being fixed up. */
interface OpenTag extends Tag {
  /** The prefixes that the element's own attributes declare, with the row of each. */
  readonly own: Map<string, number>;
  /** The prefixes that the tag's names have used so far, which it therefore cannot bind anew. */
  readonly used: Set<string>;
}

function namespaceOf({ namespaceURI, namespaceKey }: Name): Namespace {
  return { uri: namespaceURI ?? "", key: namespaceKey };
}

/** Decides how each name is written, and which declarations have to be added for a reader to get its namespace. */
export class NamespaceScope extends OutputBindings {
  /** The number of the last prefix that was made up. */
  generated = 0;
  private readonly namespaceAware: boolean;
  /** A declaration that changes nothing is left out. */
  private omitsRepeats = false;
  private defaults: NamespaceDefaults | null = null;
  /** By URI. A DTD can give every element a long namespace, whose key is then worked out only once. */
  private supplied: Map<string, Namespace> | null = null;

  constructor(
    private readonly store: Store,
    private readonly format: Format,
  ) {
    super();
    this.namespaceAware = infoOf(store).namespaceAware;
  }

  /** From now on a reader of the output supplies the defaults of this DTD. */
  heedDefaults(dtd: Dtd | null): void {
    this.defaults = dtd !== null && this.namespaceAware ? namespaceDefaultsOf(dtd) : null;
  }

  /** For output that goes inside other output, which has made these bindings. */
  inherit(namespaces: ReadonlyMap<string, Namespace>): void {
    for (const [prefix, namespace] of namespaces) this.bind(prefix, namespace);
    this.omitsRepeats = true;
  }

  /** Whether the element's name can be written as it is, given that it declares nothing. */
  fitsElement(spelling: Spelling, row: number): boolean {
    return spelling.elementStamp === this.stamp || this.tryElement(spelling, row);
  }

  /** Whether the attribute declares nothing, clashes with nothing, and can be written as it is. */
  fitsAttribute(spelling: Spelling, row: number): boolean {
    const stamp = spelling.attributeStamp;
    return stamp === this.anyBindingsStamp || stamp === this.stamp || this.tryAttribute(spelling, row);
  }

  /** Binds what the element declares and what it needs, and all of `wanted`. Returns the tag that says so. */
  enter(element: number, attributes: readonly number[], wanted?: Bindings): Tag {
    const { store } = this;
    const tag: OpenTag = { qName: this.checkedName(element).qName, attributes: [], own: new Map(), used: new Set() };
    if (this.format.control.fixNamespaces === false) {
      for (const row of attributes) tag.attributes.push({ qName: this.checkedName(row).qName, row, uri: null });
      return tag;
    }
    let repeats: Set<number> | undefined;
    for (const row of attributes) {
      const prefix = declaredPrefix(this.checkedName(row));
      if (prefix === null) continue;
      tag.own.set(prefix, row);
      const outer = this.get(prefix);
      this.bindDeclared(prefix, row, element);
      if (this.omitsRepeats && this.get(prefix) === outer) repeats = (repeats ?? new Set()).add(row);
    }
    if (wanted !== undefined) this.declareAll(tag, element, wanted);
    const overruled = this.fixElement(tag, element);
    for (const row of attributes) {
      if (repeats?.has(row) && row !== overruled) continue;
      const qName = this.fixAttribute(tag, row);
      tag.attributes.push({ qName, row, uri: row === overruled ? "" : null });
    }
    if (this.defaults?.has(tag.qName)) this.guardAgainstDefaults(tag, element);
    if (attributes.some((row) => store.name(row).namespaceAware !== this.namespaceAware)) this.dropRepeats(tag);
    return tag;
  }

  private isBound(prefix: string): boolean {
    return this.get(prefix).key !== "";
  }

  // §3.2.1.1.4 generating a prefix
  private newPrefix({ own }: OpenTag): string {
    let prefix: string;
    do prefix = `ns${++this.generated}`;
    while (this.isBound(prefix) || own.has(prefix));
    return prefix;
  }

  // §3.2.1.1.2 retrieving a preferred prefix string
  private prefixOf(key: string): string | undefined {
    return this.findPrefix(key, (prefix) => prefix !== "" && prefix !== INFORMAL);
  }

  private checkedName(row: number): Name {
    const name = this.store.name(row);
    if (!isName(name.qName)) this.format.refuse(row, "that is not an XML name");
    if (!this.format.holdsEverything) this.format.literal(name.qName, row);
    return name;
  }

  private isBoundForElement({ qName, prefix, namespaceURI, namespaceKey, namespaceAware }: Name): boolean {
    if (namespaceURI !== null) return this.get(prefix ?? "").key === namespaceKey;
    return !this.isBound("") || qName.includes(":") || (!namespaceAware && this.isBound(INFORMAL));
  }

  private tryElement(spelling: Spelling, row: number): boolean {
    const name = this.checkedName(row);
    if (!this.isBoundForElement(name) || this.defaults?.has(name.qName)) return false;
    spelling.elementStamp = this.stamp;
    return true;
  }

  private tryAttribute(spelling: Spelling, row: number): boolean {
    const name = this.checkedName(row);
    const { qName, prefix, namespaceURI, namespaceKey } = name;
    if (declaredPrefix(name) !== null) return false;
    // A name made without namespaces in a document that has them, or the reverse, may be spelt like another attribute.
    if (qName.includes(":") && name.namespaceAware !== this.namespaceAware) return false;
    if (namespaceURI === null) spelling.attributeStamp = this.anyBindingsStamp;
    else if (prefix !== null && this.get(prefix).key === namespaceKey) spelling.attributeStamp = this.stamp;
    else return false;
    return true;
  }

  private suppliedNamespace(uri: string): Namespace {
    this.supplied ??= new Map();
    const namespace = this.supplied.get(uri) ?? namespaceNamed(uri);
    this.supplied.set(uri, namespace);
    return namespace;
  }

  // Namespaces §3
  private bindDeclared(prefix: string, row: number, element: number): void {
    const { store, format } = this;
    const uri = store.value(row);
    if (this.namespaceAware) {
      if (isForbiddenBinding(prefix, uri))
        format.refuse(row, 'the prefixes "xml" and "xmlns" and their namespaces are reserved');
      if (prefix !== "" && uri === "" && !format.xml11) format.refuse(row, "only XML 1.1 can undeclare a prefix");
    }
    const namespace = store.isDefaulted(row) ? this.suppliedNamespace(uri) : namespaceNamed(uri);
    this.bind(prefix, namespace);
    if (prefix !== "") return;
    const name = store.name(element);
    const isUsed = name.prefix === null && name.namespaceURI !== null && name.namespaceKey === namespace.key;
    this.bind(INFORMAL, isUsed || (name.namespaceAware && store.name(row).namespaceAware) ? NO_NAMESPACE : INFORMALLY);
  }

  private declare(tag: Tag, prefix: string, namespace: Namespace, row: number): void {
    this.bind(prefix, namespace);
    if (prefix === "") this.bind(INFORMAL, NO_NAMESPACE);
    tag.attributes.push({ qName: declarationName(prefix), row, uri: namespace.uri });
  }

  private declareAll(tag: OpenTag, element: number, bindings: Bindings): void {
    const { qName, namespaceAware } = this.store.name(element);
    for (const [prefix, uri] of bindings) {
      const namespace = namespaceNamed(uri);
      if (uri === "" || tag.own.has(prefix) || isForbiddenBinding(prefix, uri)) continue;
      const isInformal = prefix === "" && !namespaceAware;
      // The default namespace would take in an element that `createElement` made to have none.
      if (isInformal && this.namespaceAware && !qName.includes(":")) continue;
      if (this.get(prefix).key !== namespace.key) this.declare(tag, prefix, namespace, element);
      if (isInformal && !this.namespaceAware) this.bind(INFORMAL, INFORMALLY);
      tag.own.set(prefix, element);
    }
  }

  /** Returns the `xmlns` attribute that would put an element without a namespace into one, if there is one. */
  private fixElement(tag: OpenTag, element: number): number | undefined {
    const { store } = this;
    const { own } = tag;
    const name = store.name(element);
    const { namespaceURI: uri, namespaceKey: key, localName } = name;
    const wanted = name.prefix ?? "";
    if (this.isBoundForElement(name)) {
      tag.used.add(wanted);
      return undefined;
    }
    if (uri === null) {
      if (!own.has("")) this.declare(tag, "", NO_NAMESPACE, element);
      else if (!this.isBound(INFORMAL)) {
        this.bind("", NO_NAMESPACE);
        return own.get("");
      }
      return undefined;
    }
    if (uri === XMLNS_NAMESPACE) this.format.refuse(element, `no element can be in the namespace ${uri}`);
    // A prefix that was parsed may be covered by a signature, or be used in values, so it is not replaced by another.
    const keepsPrefix = !own.has(wanted) && store.hasParsedName(element) && !isForbiddenBinding(wanted, uri);
    let prefix = keepsPrefix ? undefined : this.get("").key === key ? "" : this.prefixOf(key);
    if (prefix === undefined) {
      prefix = own.has(wanted) ? this.newPrefix(tag) : wanted;
      this.declare(tag, prefix, namespaceOf(name), element);
    }
    tag.used.add(prefix);
    tag.qName = prefix === "" ? localName : `${prefix}:${localName}`;
    return undefined;
  }

  // §3.2.1.1.3
  private fixAttribute(tag: OpenTag, row: number): string {
    const name = this.store.name(row);
    const { qName, prefix: wanted, localName, namespaceURI: uri, namespaceKey: key } = name;
    if (uri === null && wanted !== null && this.store.isDefaulted(row)) this.bindPrefixOfDefault(tag, wanted, row);
    if (uri === null || uri === XMLNS_NAMESPACE) return qName;
    const prefix = wanted !== null && this.get(wanted).key === key ? wanted : this.prefixForAttribute(tag, row, name);
    tag.used.add(prefix);
    return prefix === wanted ? qName : `${prefix}:${localName}`;
  }

  /** An element gets its defaults before it has a parent, so a prefixed one may lack the namespace that it now has. */
  private bindPrefixOfDefault(tag: OpenTag, prefix: string, row: number): void {
    const { store } = this;
    tag.used.add(prefix);
    if (this.isBound(prefix) || !this.namespaceAware) return;
    const element = store.parent(row);
    const uri = tag.own.has(prefix) ? null : lookupNamespaceURI(store, element, prefix);
    if (uri) this.declare(tag, prefix, namespaceNamed(uri), row);
    else this.refuseDefault(element, store.name(row).qName, "its prefix is not bound there");
  }

  private refuseDefault(element: number, qName: string, why: string): void {
    this.format.refuse(element, `the doctype gives it the attribute ${abridge(qName)}, but ${why}`);
  }

  private prefixForAttribute(tag: OpenTag, row: number, name: Name): string {
    const { prefix: wanted, namespaceURI, namespaceKey } = name;
    const canBind = wanted !== null && !tag.own.has(wanted) && !tag.used.has(wanted) && namespaceURI !== XML_NAMESPACE;
    const keepsPrefix = canBind && this.store.hasParsedName(row);
    const existing = keepsPrefix ? undefined : this.prefixOf(namespaceKey);
    if (existing !== undefined) return existing;
    const prefix = keepsPrefix || (canBind && !this.isBound(wanted)) ? wanted : this.newPrefix(tag);
    this.declare(tag, prefix, namespaceOf(name), row);
    return prefix;
  }

  /** A default that the element does not have must not change the namespace of any name, nor make the tag malformed. */
  private guardAgainstDefaults(tag: Tag, element: number): void {
    const { declarations, prefixed } = this.defaults?.get(tag.qName) ?? { declarations: [], prefixed: [] };
    const written = new Set(tag.attributes.map(({ qName }) => qName));
    for (const [prefix, supplied] of declarations) {
      const current = this.get(prefix);
      if (written.has(declarationName(prefix)) || current.key === supplied.key) continue;
      if (prefix !== "" && current.key === "") this.bind(prefix, supplied);
      else tag.attributes.push({ qName: declarationName(prefix), row: element, uri: current.uri });
    }
    const missing = prefixed.filter((qName) => !written.has(qName));
    if (missing.length === 0) return;
    const expanded = new Set(Array.from(written, (qName) => this.expandedName(qName)));
    for (const qName of missing) {
      const name = this.expandedName(qName);
      if (name === qName) this.refuseDefault(element, qName, "its prefix is not bound there");
      else if (expanded.has(name)) this.refuseDefault(element, qName, "the element has it under another prefix");
      expanded.add(name);
    }
  }

  /** What an attribute's name is to a reader, as a key. It is `qName` itself if that has no bound prefix. */
  private expandedName(qName: string): string {
    const colon = this.namespaceAware ? qName.indexOf(":") : -1;
    const key = colon > 0 ? this.get(qName.slice(0, colon)).key : "";
    return key === "" ? qName : `${qName.slice(colon + 1)} ${key}`;
  }

  /** `setAttribute("p:x")` and `setAttributeNS(uri, "p:x")` make two attributes, which would be read as one. */
  private dropRepeats({ attributes }: Tag): void {
    const values = new Map<string, string>();
    let kept = 0;
    for (const attribute of attributes) {
      const { qName, row } = attribute;
      const key = this.expandedName(qName);
      const value = attribute.uri ?? this.store.value(row);
      const earlier = values.get(key);
      if (earlier === value) continue;
      if (earlier !== undefined) this.format.refuse(row, `another attribute would also be read as ${abridge(qName)}`);
      values.set(key, value);
      attributes[kept++] = attribute;
    }
    attributes.length = kept;
  }
}
