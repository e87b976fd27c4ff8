import { XMLNS_NAMESPACE } from "../base/characters.js";
import type { Name } from "../deferred/names.js";
import { Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import type { AttributeDeclaration } from "../model/declarations.js";
import { infoOf } from "../model/document-info.js";
import type { SaxAttribute, SaxAttributes } from "./sax-handler.js";

/** SAX2's features for `xmlns` attributes. Both are off unless JAXP sets them. */
export interface SaxFeatures {
  /** `namespace-prefixes`: list them among the attributes. */
  namespacePrefixes?: boolean;
  /** `xmlns-uris`: put them in the xmlns namespace. */
  xmlnsUris?: boolean;
}

/** Without namespaces, SAX2 leaves the local name empty. */
export function localNameOf(name: Name): string {
  return name.namespaceAware ? name.localName : "";
}

/** Most attributes have no namespace, and ruling that out first spares a comparison of strings. */
export function isInXmlnsNamespace({ namespaceURI }: Name): boolean {
  return namespaceURI !== null && namespaceURI === XMLNS_NAMESPACE;
}

/** Reads the attribute rows of one element after another. Nothing is looked at or decoded until it is asked for. */
export class AttributesView implements SaxAttributes {
  private element: number = Row.None;
  private readonly rows: number[] = [];
  /** How many of `rows` count; -1 until they are listed. */
  private count = 0;
  private hasDeclaration = false;

  constructor(
    private readonly store: Store,
    private readonly features: SaxFeatures,
  ) {}

  /** `Row.None` empties the view. */
  show(element: number): void {
    this.element = element;
    this.count = element < 0 ? 0 : -1;
  }

  get length(): number {
    return this.getLength();
  }

  getLength(): number {
    if (this.count < 0) this.listRows();
    return this.count;
  }

  /** Whether the element has an `xmlns` attribute, be it listed or not. */
  get declaresNamespaces(): boolean {
    if (this.count < 0) this.listRows();
    return this.hasDeclaration;
  }

  getURI(index: number): string | null {
    const row = this.rowOf(index);
    return row < 0 ? null : this.uriAt(row);
  }

  getLocalName(index: number): string | null {
    const row = this.rowOf(index);
    return row < 0 ? null : this.localNameAt(row);
  }

  getQName(index: number): string | null {
    const row = this.rowOf(index);
    return row < 0 ? null : this.store.name(row).qName;
  }

  getIndex(qNameOrUri: string, localName?: string): number {
    const { store, rows } = this;
    for (let index = 0, count = this.getLength(); index < count; index++) {
      const row = rows[index];
      const matches =
        localName === undefined
          ? store.name(row).qName === qNameOrUri
          : localName !== "" && this.localNameAt(row) === localName && this.uriAt(row) === (qNameOrUri ?? "");
      if (matches) return index;
    }
    return -1;
  }

  getValue(key: number | string, localName?: string): string | null {
    const row = this.rowOf(key, localName);
    return row < 0 ? null : this.store.value(row);
  }

  getType(key: number | string, localName?: string): string | null {
    const row = this.rowOf(key, localName);
    if (row < 0) return null;
    const type = this.declarationAt(row)?.type ?? "CDATA";
    return type === "ENUMERATION" ? "NMTOKEN" : type;
  }

  isDeclared(key: number | string, localName?: string): boolean {
    const row = this.rowOf(key, localName);
    return row >= 0 && this.declarationAt(row) !== undefined;
  }

  isSpecified(key: number | string, localName?: string): boolean {
    const row = this.rowOf(key, localName);
    return row >= 0 && !this.store.isDefaulted(row);
  }

  [Symbol.iterator](): Iterator<SaxAttribute> {
    const { store, rows } = this;
    const attributes: SaxAttribute[] = [];
    for (let index = 0, count = this.getLength(); index < count; index++) {
      const row = rows[index];
      const { qName } = store.name(row);
      attributes.push({ uri: this.uriAt(row), localName: this.localNameAt(row), qName, value: store.value(row) });
    }
    return attributes.values();
  }

  private listRows(): void {
    const { store, rows } = this;
    let count = 0;
    this.hasDeclaration = false;
    for (let row = store.firstAttribute(this.element); row >= 0; row = store.nextSibling(row)) {
      const isDeclaration = isInXmlnsNamespace(store.name(row));
      if (isDeclaration) this.hasDeclaration = true;
      if (!isDeclaration || this.features.namespacePrefixes) rows[count++] = row;
    }
    this.count = count;
  }

  private rowOf(key: number | string, localName?: string): number {
    const index = typeof key === "number" ? key : this.getIndex(key, localName);
    return index >= 0 && index < this.getLength() ? (this.rows[index] ?? Row.None) : Row.None;
  }

  private isWithoutNamespace(name: Name): boolean {
    return isInXmlnsNamespace(name) && !this.features.xmlnsUris;
  }

  private uriAt(row: number): string {
    const name = this.store.name(row);
    return this.isWithoutNamespace(name) ? "" : (name.namespaceURI ?? "");
  }

  private localNameAt(row: number): string {
    const name = this.store.name(row);
    return this.isWithoutNamespace(name) ? "" : localNameOf(name);
  }

  private declarationAt(row: number): AttributeDeclaration | undefined {
    const { store } = this;
    return infoOf(store).dtd?.attributeLists.get(store.name(this.element).qName)?.get(store.name(row).qName);
  }
}
