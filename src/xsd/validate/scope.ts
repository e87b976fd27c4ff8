import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../base/characters.js";
import type { Name } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import { enclosingElement } from "../../model/namespace-lookup.js";
import { type ExpandedName, type NamePool, XSI_NAMESPACE } from "../components/names.js";
import type { ValueContext } from "../datatypes/index.js";

/** What one of the document's names means to the schema. */
interface Meaning {
  /** Null for a name that was made without a namespace, and takes it from where it stands, as it will once written. */
  readonly name: ExpandedName | null;
  /** The prefix that an attribute of this name declares, or null. */
  readonly declares: string | null;
  readonly mayBeXsi: boolean;
}

/** The namespace bindings at the current element, and the document's names as the schema knows them. */
export class Scope implements ValueContext {
  private readonly meanings: (Meaning | undefined)[];
  private readonly bindings = new Map<string, string | null>();
  /** Each prefix that was bound, followed by what it meant before. */
  private readonly shadowed: (string | null)[] = [];

  constructor(
    private readonly store: Store,
    private readonly names: NamePool,
  ) {
    this.meanings = new Array(store.names.list.length);
  }

  /** What `restore` takes to undo the bindings that follow. */
  get mark(): number {
    return this.shadowed.length;
  }

  restore(mark: number): void {
    const { shadowed } = this;
    while (shadowed.length > mark) {
      const namespace = shadowed.pop() as string | null;
      this.bindings.set(shadowed.pop() as string, namespace);
    }
  }

  enterAncestorsOf(element: number): void {
    const ancestors: number[] = [];
    for (let row = enclosingElement(this.store, element); row >= 0; row = enclosingElement(this.store, row))
      ancestors.push(row);
    while (ancestors.length > 0) this.enter(ancestors.pop() as number);
  }

  /** Takes in the element's declarations. Returns whether it may have `xsi:` attributes. */
  enter(element: number): boolean {
    const { store } = this;
    let mayHaveXsi = false;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const { declares, mayBeXsi } = this.meaningOf(row);
      if (declares !== null) this.bind(declares, store.value(row) || null);
      else if (mayBeXsi) mayHaveXsi = true;
    }
    if (store.version > 0) {
      // An edit can make an element whose prefix nothing declares.
      const { prefix, namespaceURI } = store.name(element);
      if (namespaceURI !== null) this.bind(prefix ?? "", namespaceURI);
    }
    return mayHaveXsi;
  }

  elementName(row: number): ExpandedName {
    return this.meaningOf(row).name ?? this.resolveWritten(this.store.name(row).qName, this.namespaceOf(""));
  }

  /** Null for a namespace declaration. */
  attributeName(row: number): ExpandedName | null {
    const { name, declares } = this.meaningOf(row);
    return declares !== null ? null : (name ?? this.resolveWritten(this.store.name(row).qName, null));
  }

  /** A name whose prefix is not bound stays whole, and so matches nothing. */
  resolveWritten(qName: string, defaultNamespace: string | null): ExpandedName {
    const colon = qName.indexOf(":");
    if (colon <= 0) return this.names.lookUp(defaultNamespace, qName);
    const namespace = this.namespaceOf(qName.slice(0, colon));
    return this.names.lookUp(namespace, namespace === null ? qName : qName.slice(colon + 1));
  }

  namespaceOf(prefix: string): string | null {
    return prefix === "xml" ? XML_NAMESPACE : (this.bindings.get(prefix) ?? null);
  }

  /** A prefix that an attribute in the namespace can have here, or null. */
  prefixOf(namespace: string): string | null {
    if (namespace === XML_NAMESPACE) return "xml";
    for (const [prefix, bound] of this.bindings) if (bound === namespace && prefix !== "") return prefix;
    return null;
  }

  isUnparsedEntity(name: string): boolean {
    return typeof infoOf(this.store).dtd?.entities.get(name)?.notationName === "string";
  }

  isNotation(namespace: string | null, localName: string): boolean {
    return this.names.lookUp(namespace, localName).isNotation;
  }

  private bind(prefix: string, namespace: string | null): void {
    this.shadowed.push(prefix, this.bindings.get(prefix) ?? null);
    this.bindings.set(prefix, namespace);
  }

  private meaningOf(row: number): Meaning {
    const id = this.store.nameId(row);
    let meaning = this.meanings[id];
    if (meaning === undefined) {
      meaning = this.interpret(this.store.names.list[id]);
      this.meanings[id] = meaning;
    }
    return meaning;
  }

  private interpret({ qName, localName, namespaceURI, namespaceAware }: Name): Meaning {
    const isUnresolved = !namespaceAware && (qName.includes(":") || !infoOf(this.store).namespaceAware);
    const isDeclaration = namespaceAware ? namespaceURI === XMLNS_NAMESPACE : /^xmlns(?::|$)/.test(qName);
    return {
      name: isUnresolved ? null : this.names.lookUp(namespaceURI, localName),
      declares: isDeclaration ? qName.slice("xmlns:".length) : null,
      mayBeXsi: isUnresolved || namespaceURI === XSI_NAMESPACE,
    };
  }
}
