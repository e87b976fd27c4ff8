// Namespace fix-up, after DOM Parsing and Serialization §3.2.1.1. docs/writing.md lists the departures.

import { isName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { declarationName, declaredPrefix, isForbiddenBinding } from "../model/namespace-bindings.js";
import type { Format } from "./format.js";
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
const INFORMAL = " ";

let stamps = 0;

interface Undo {
  readonly prefix: string;
  readonly uri: string;
  readonly stamp: number;
}

/**
 * The bindings that the output has made so far. The URI "" stands for no binding.
 * It is no `BindingStack`, because undoing a binding here also brings back the earlier `stamp`. That is what lets a
 * name that was checked once be written with one comparison ("Serialize" in bench/suites/parse.mjs).
 */
export class NamespaceScope {
  /** Identifies the current bindings. No other serialization uses the same number. */
  private stamp = ++stamps;
  /** The stamp for names that can be written as they are under any bindings. */
  private readonly anyBindingsStamp = ++stamps;
  private readonly uris = new Map<string, string>();
  /** The prefixes that were bound to each URI, latest last. Some may be shadowed. */
  private readonly prefixes = new Map<string, string[]>();
  private readonly undo: Undo[] = [];
  private generated = 0;
  private readonly namespaceAware: boolean;

  constructor(
    private readonly store: Store,
    private readonly format: Format,
  ) {
    this.namespaceAware = infoOf(store).namespaceAware;
  }

  /** What `restore` goes back to. */
  get mark(): number {
    return this.undo.length;
  }

  restore(mark: number): void {
    while (this.undo.length > mark) {
      const { prefix, uri, stamp } = this.undo.pop() as Undo;
      this.prefixes.get(this.uriOf(prefix))?.pop();
      this.uris.set(prefix, uri);
      this.stamp = stamp;
    }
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

  /** Binds what the element declares and what it needs, and returns the tag that says so. */
  enter(element: number, attributes: readonly number[]): Tag {
    const { store } = this;
    const tag: Tag = { qName: this.checkedName(element).qName, attributes: [] };
    if (this.format.control.fixNamespaces === false) {
      for (const row of attributes) tag.attributes.push({ qName: this.checkedName(row).qName, row, uri: null });
      return tag;
    }
    const own = new Map<string, number>();
    for (const row of attributes) {
      const prefix = declaredPrefix(this.checkedName(row));
      if (prefix === null) continue;
      own.set(prefix, row);
      this.bindDeclared(prefix, row, element);
    }
    const overruled = this.fixElement(tag, element, own);
    for (const row of attributes) {
      const qName = this.fixAttribute(tag, row, own);
      tag.attributes.push({ qName, row, uri: row === overruled ? "" : null });
    }
    if (attributes.some((row) => store.name(row).namespaceAware !== this.namespaceAware)) this.dropRepeats(tag);
    return tag;
  }

  private uriOf(prefix: string): string {
    return this.uris.get(prefix) ?? (prefix === "xml" ? XML_NAMESPACE : "");
  }

  private bind(prefix: string, uri: string): void {
    const shadowed = this.uriOf(prefix);
    if (shadowed === uri) return;
    this.undo.push({ prefix, uri: shadowed, stamp: this.stamp });
    this.uris.set(prefix, uri);
    const prefixes = this.prefixes.get(uri);
    if (prefixes === undefined) this.prefixes.set(uri, [prefix]);
    else prefixes.push(prefix);
    this.stamp = ++stamps;
  }

  // §3.2.1.1.2 retrieving a preferred prefix string
  private prefixOf(uri: string): string | undefined {
    if (uri === XML_NAMESPACE) return "xml";
    return this.prefixes
      .get(uri)
      ?.findLast((prefix) => prefix !== "" && prefix !== INFORMAL && this.uriOf(prefix) === uri);
  }

  // §3.2.1.1.4 generating a prefix
  private newPrefix(own: Map<string, number>): string {
    let prefix: string;
    do prefix = `ns${++this.generated}`;
    while (this.uriOf(prefix) !== "" || own.has(prefix));
    return prefix;
  }

  private checkedName(row: number): Name {
    const name = this.store.name(row);
    if (!isName(name.qName)) this.format.refuse(row, "that is not an XML name");
    if (!this.format.holdsEverything) this.format.literal(name.qName, row);
    return name;
  }

  private isBoundForElement({ qName, prefix, namespaceURI, namespaceAware }: Name): boolean {
    if (namespaceURI !== null) return this.uriOf(prefix ?? "") === namespaceURI;
    return this.uriOf("") === "" || qName.includes(":") || (!namespaceAware && this.uriOf(INFORMAL) !== "");
  }

  private tryElement(spelling: Spelling, row: number): boolean {
    if (!this.isBoundForElement(this.checkedName(row))) return false;
    spelling.elementStamp = this.stamp;
    return true;
  }

  private tryAttribute(spelling: Spelling, row: number): boolean {
    const name = this.checkedName(row);
    const { qName, prefix, namespaceURI } = name;
    if (declaredPrefix(name) !== null) return false;
    // A name made without namespaces in a document that has them, or the reverse, may be spelt like another attribute.
    if (qName.includes(":") && name.namespaceAware !== this.namespaceAware) return false;
    if (namespaceURI === null) spelling.attributeStamp = this.anyBindingsStamp;
    else if (prefix !== null && this.uriOf(prefix) === namespaceURI) spelling.attributeStamp = this.stamp;
    else return false;
    return true;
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
    this.bind(prefix, uri);
    if (prefix !== "") return;
    const name = store.name(element);
    const isUsed = name.prefix === null && name.namespaceURI === uri;
    this.bind(INFORMAL, isUsed || (name.namespaceAware && store.name(row).namespaceAware) ? "" : INFORMAL);
  }

  private declare(tag: Tag, prefix: string, uri: string, row: number): void {
    this.bind(prefix, uri);
    if (prefix === "") this.bind(INFORMAL, "");
    tag.attributes.push({ qName: declarationName(prefix), row, uri });
  }

  /** Returns the `xmlns` attribute that would put an element without a namespace into one, if there is one. */
  private fixElement(tag: Tag, element: number, own: Map<string, number>): number | undefined {
    const { store } = this;
    const name = store.name(element);
    const { namespaceURI: uri, localName } = name;
    if (this.isBoundForElement(name)) return undefined;
    if (uri === null) {
      if (!own.has("")) this.declare(tag, "", "", element);
      else if (this.uriOf(INFORMAL) === "") {
        this.bind("", "");
        return own.get("");
      }
      return undefined;
    }
    if (uri === XMLNS_NAMESPACE) this.format.refuse(element, `no element can be in the namespace ${uri}`);
    const wanted = name.prefix ?? "";
    // A prefix that was parsed may be covered by a signature, or be used in values, so it is not replaced by another.
    const keepsPrefix = !own.has(wanted) && store.origin(element) >= 0;
    let prefix = keepsPrefix ? undefined : this.uriOf("") === uri ? "" : this.prefixOf(uri);
    if (prefix === undefined) {
      prefix = own.has(wanted) ? this.newPrefix(own) : wanted;
      this.declare(tag, prefix, uri, element);
    }
    tag.qName = prefix === "" ? localName : `${prefix}:${localName}`;
    return undefined;
  }

  // §3.2.1.1.3
  private fixAttribute(tag: Tag, row: number, own: Map<string, number>): string {
    const { qName, prefix: wanted, localName, namespaceURI: uri } = this.store.name(row);
    if (uri === null || uri === XMLNS_NAMESPACE || (wanted !== null && this.uriOf(wanted) === uri)) return qName;
    const isFree = wanted !== null && this.uriOf(wanted) === "" && !own.has(wanted);
    let prefix = isFree && this.store.origin(row) >= 0 ? undefined : this.prefixOf(uri);
    if (prefix === undefined) {
      prefix = isFree ? wanted : this.newPrefix(own);
      this.declare(tag, prefix, uri, row);
    }
    return `${prefix}:${localName}`;
  }

  /** `setAttribute("p:x")` and `setAttributeNS(uri, "p:x")` make two attributes, which would be read as one. */
  private dropRepeats({ attributes }: Tag): void {
    const values = new Map<string, string>();
    let kept = 0;
    for (const attribute of attributes) {
      const { qName, row } = attribute;
      const colon = this.namespaceAware ? qName.indexOf(":") : -1;
      const uri = colon > 0 ? this.uriOf(qName.slice(0, colon)) : "";
      const key = uri === "" ? qName : `${qName.slice(colon + 1)} ${uri}`;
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
