import { XML_NAMESPACE, XSI_NAMESPACE } from "../../base/characters.js";
import { type Name, type NameTable, namespaceKeyOf } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import { BindingStack } from "../../model/binding-stack.js";
import { infoOf } from "../../model/document-info.js";
import { declaredPrefix, domDeclaredPrefix } from "../../model/namespace-bindings.js";
import { enclosingElement } from "../../model/namespace-lookup.js";
import type { ExpandedName, NamePool } from "../components/names.js";
import type { ValueContext } from "../datatypes/index.js";
import { spend } from "../work.js";

/** One element of a document with very many names does not pay for them all. */
const NAMES_AT_FIRST = 1024;

/** What one of the document's names means to the schema. */
interface Meaning {
  readonly written: Name;
  /**
   * Null for a name that was made without namespaces. It is resolved by the bindings in scope, as it would be if the
   * document were written and parsed again.
   */
  readonly name: ExpandedName | null;
  /** The prefix that an attribute of this name declares, or null. */
  readonly declares: string | null;
  readonly mayBeXsi: boolean;
}

const RECENT_NAMES = 256;

/** Documents share their `Name`s, so each of many small ones finds most meanings here (bench/suites/schema.mjs). */
const RECENT = new WeakMap<NamePool, (Meaning | null)[]>();

function recentMeaningsOf(names: NamePool): (Meaning | null)[] {
  const known = RECENT.get(names);
  if (known !== undefined) return known;
  const recent = new Array(RECENT_NAMES).fill(null);
  RECENT.set(names, recent);
  return recent;
}

/** A namespace, where a prefix is bound to it. */
interface Binding {
  readonly uri: string;
  /** Its `namespaceKeyOf`, once that was needed. */
  key: string | null;
}

/** The namespace bindings at the current element, and the document's names as the schema knows them. */
export class ValidationScope implements ValueContext {
  /** Null undeclares a prefix. */
  readonly bindings = new BindingStack<Binding | null>();
  /** By the ids of `table`, which a stream replaces now and then. */
  private meanings: (Meaning | undefined)[] = [];
  private table: NameTable | null = null;
  private readonly recent: (Meaning | null)[];

  constructor(
    private readonly store: Store,
    private readonly names: NamePool,
  ) {
    this.recent = recentMeaningsOf(names);
  }

  forgetNames(): void {
    this.table = this.store.names;
    this.meanings = new Array(Math.min(this.table.list.length, NAMES_AT_FIRST));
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
    if (store.names !== this.table) this.forgetNames();
    let mayHaveXsi = false;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const { declares, mayBeXsi } = this.meaningOf(row);
      if (declares !== null) this.declare(declares, store.value(row));
      else if (mayBeXsi) mayHaveXsi = true;
    }
    if (store.version > 0) this.bindOwnPrefix(store.name(element));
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
    return prefix === "xml" ? XML_NAMESPACE : (this.bindings.get(prefix)?.uri ?? null);
  }

  namespaceKeyOf(prefix: string): string | null {
    const binding = this.bindings.get(prefix);
    if (binding) binding.key ??= namespaceKeyOf(binding.uri);
    return binding?.key ?? null;
  }

  /** A prefix that an attribute in the namespace can have here, or null. */
  prefixOf(namespace: string): string | null {
    if (namespace === XML_NAMESPACE) return "xml";
    const { bindings } = this;
    spend(bindings.prefixes.length >> 2);
    return bindings.prefixes.find((prefix) => prefix !== "" && bindings.get(prefix)?.uri === namespace) ?? null;
  }

  /** The same for an element, with "" if it needs none. */
  elementPrefixOf(namespace: string | null): string | null {
    if (this.namespaceOf("") === namespace) return "";
    return namespace === null ? null : this.prefixOf(namespace);
  }

  isUnparsedEntity(name: string): boolean {
    return typeof infoOf(this.store).dtd?.entities.get(name)?.notationName === "string";
  }

  isNotation(namespace: string | null, localName: string): boolean {
    return this.names.lookUp(namespace, localName).isNotation;
  }

  private declare(prefix: string, uri: string): void {
    this.bindings.bind(prefix, uri === "" ? null : { uri, key: null });
  }

  /** An edit can make an element whose prefix nothing declares. */
  private bindOwnPrefix({ prefix, namespaceURI, namespaceKey }: Name): void {
    if (namespaceURI !== null) this.bindings.bind(prefix ?? "", { uri: namespaceURI, key: namespaceKey });
  }

  private meaningOf(row: number): Meaning {
    const id = this.store.nameId(row);
    return this.meanings[id] ?? this.learn(id);
  }

  private learn(id: number): Meaning {
    const name = this.store.names.list[id];
    const { recent } = this;
    const slot = name.hash & (RECENT_NAMES - 1);
    let meaning = recent[slot];
    if (meaning?.written !== name) {
      meaning = this.interpret(name);
      if (name.namespaceAware && meaning.name?.isPooled) recent[slot] = meaning;
    }
    this.meanings[id] = meaning;
    return meaning;
  }

  private interpret(name: Name): Meaning {
    const { qName, localName, namespaceURI, namespaceAware } = name;
    const isUnresolved = !namespaceAware && (qName.includes(":") || !infoOf(this.store).namespaceAware);
    return {
      written: name,
      name: isUnresolved ? null : this.names.lookUp(namespaceURI, localName),
      declares: namespaceAware ? domDeclaredPrefix(name) : declaredPrefix(name),
      mayBeXsi: isUnresolved || namespaceURI === XSI_NAMESPACE,
    };
  }
}
