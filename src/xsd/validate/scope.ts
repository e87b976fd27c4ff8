import { XML_NAMESPACE } from "../../base/characters.js";
import type { Name } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import { BindingStack } from "../../model/binding-stack.js";
import { infoOf } from "../../model/document-info.js";
import { declaredPrefix, domDeclaredPrefix } from "../../model/namespace-bindings.js";
import { enclosingElement } from "../../model/namespace-lookup.js";
import { type ExpandedName, type NamePool, XSI_NAMESPACE } from "../components/names.js";
import type { ValueContext } from "../datatypes/index.js";

/** What one of the document's names means to the schema. */
interface Meaning {
  /**
   * Null for a name that was made without namespaces. It is resolved by the bindings in scope, as it would be if the
   * document were written and parsed again.
   */
  readonly name: ExpandedName | null;
  /** The prefix that an attribute of this name declares, or null. */
  readonly declares: string | null;
  readonly mayBeXsi: boolean;
}

/** The namespace bindings at the current element, and the document's names as the schema knows them. */
export class ValidationScope implements ValueContext {
  /** Null undeclares a prefix. */
  readonly bindings = new BindingStack<string | null>();
  private readonly meanings: (Meaning | undefined)[];

  constructor(
    private readonly store: Store,
    private readonly names: NamePool,
  ) {
    this.meanings = new Array(store.names.list.length);
  }

  enterAncestorsOf(element: number): void {
    const ancestors: number[] = [];
    for (let row = enclosingElement(this.store, element); row >= 0; row = enclosingElement(this.store, row))
      ancestors.push(row);
    while (ancestors.length > 0) this.enter(ancestors.pop() as number);
  }

  /**
   * Binds what the element declares, and returns whether it may have `xsi:` attributes. One pass over the attributes
   * does both, from answers that are cached for each name, because every element comes here (bench/suites/schema.mjs).
   */
  enter(element: number): boolean {
    const { store } = this;
    let mayHaveXsi = false;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const { declares, mayBeXsi } = this.meaningOf(row);
      if (declares !== null) this.bindings.bind(declares, store.value(row) || null);
      else if (mayBeXsi) mayHaveXsi = true;
    }
    if (store.version > 0) {
      // An edit can make an element whose prefix nothing declares.
      const { prefix, namespaceURI } = store.name(element);
      if (namespaceURI !== null) this.bindings.bind(prefix ?? "", namespaceURI);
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
    const { bindings } = this;
    return bindings.prefixes.find((prefix) => prefix !== "" && bindings.get(prefix) === namespace) ?? null;
  }

  isUnparsedEntity(name: string): boolean {
    return typeof infoOf(this.store).dtd?.entities.get(name)?.notationName === "string";
  }

  isNotation(namespace: string | null, localName: string): boolean {
    return this.names.lookUp(namespace, localName).isNotation;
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

  private interpret(name: Name): Meaning {
    const { qName, localName, namespaceURI, namespaceAware } = name;
    const isUnresolved = !namespaceAware && (qName.includes(":") || !infoOf(this.store).namespaceAware);
    return {
      name: isUnresolved ? null : this.names.lookUp(namespaceURI, localName),
      declares: namespaceAware ? domDeclaredPrefix(name) : declaredPrefix(name),
      mayBeXsi: isUnresolved || namespaceURI === XSI_NAMESPACE,
    };
  }
}
