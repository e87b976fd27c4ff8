import { XML_NAMESPACE } from "../../base/characters.js";
import { type Severity, XmlError } from "../../base/errors.js";
import { namespaceKeyOf } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import { positionOf } from "../../model/positions.js";
import { entryOf } from "../components/names.js";
import { spend } from "../work.js";

export interface Namespace {
  readonly uri: string;
  /** Its `namespaceKeyOf`. */
  readonly key: string;
}

/** A schema document. One without a target namespace is read again for each namespace that includes it. */
export class SchemaDocument {
  /** Set once the document has been read. */
  root!: SchemaNode;
  /** Its own, or the one that it takes on as a chameleon. */
  targetNamespace: string | null = null;
  isChameleon = false;
  /** Where it starts in the source of its store; -1 if it no longer says what that does. */
  origin = -1;
  /** How many elements it has. */
  size = 0;

  readonly imports = new Set<string | null>();
  private readonly namespaces = new Map<string, Namespace>();

  constructor(
    readonly store: Store,
    readonly systemId: string | undefined,
  ) {}

  /** Equal namespaces get the very same string, which compares in one step however long it is. */
  namespace(uri: string, key = namespaceKeyOf(uri)): Namespace {
    return entryOf(this.namespaces, key, () => ({ uri, key }));
  }

  errorAt(row: number, code: string, reason: string, severity: Severity): XmlError {
    return new XmlError(code, reason, { position: positionOf(this.store, row), systemId: this.systemId, severity });
  }

  fail(row: number, code: string, reason: string): never {
    throw this.errorAt(row, code, reason, "fatal");
  }
}

/**
 * The namespace declarations of one element, on top of those around it. They are a chain and no `BindingStack`, because
 * QNames are resolved after the document has been read, in any order.
 */
export interface BindingChain {
  readonly own: ReadonlyMap<string, Namespace | null>;
  readonly outer: BindingChain | null;
}

export function namespaceIn(innermost: BindingChain | null, prefix: string): Namespace | null {
  for (let bindings = innermost; bindings !== null; bindings = bindings.outer) {
    const namespace = bindings.own.get(prefix);
    if (namespace !== undefined) return namespace;
    spend(1);
  }
  return null;
}

/** An element of a schema document, without its annotations and foreign attributes. */
export class SchemaNode {
  /** With their white space collapsed, but for the values of facets, defaults and fixed values. */
  readonly attributes = new Map<string, string>();
  readonly children: SchemaNode[] = [];

  constructor(
    /** Its local name. */
    readonly kind: string,
    readonly document: SchemaDocument,
    readonly row: number,
    readonly parent: SchemaNode | null,
    readonly bindings: BindingChain | null,
  ) {}

  get isTopLevel(): boolean {
    return this.parent?.kind === "schema" || this.parent?.kind === "redefine";
  }

  has(attribute: string): boolean {
    return this.attributes.has(attribute);
  }

  token(attribute: string): string | undefined {
    return this.attributes.get(attribute);
  }

  tokens(attribute: string): string[] {
    const list = this.token(attribute);
    return list ? list.split(" ") : [];
  }

  isTrue(attribute: string): boolean {
    const value = this.token(attribute);
    return value === "true" || value === "1";
  }

  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find((child) => kinds.includes(child.kind));
  }

  namespaceOf(prefix: string): string | null {
    return prefix === "xml" ? XML_NAMESPACE : (namespaceIn(this.bindings, prefix)?.uri ?? null);
  }

  /** The namespace and the local name that a QName written here stands for. */
  resolveQName(qName: string): [string | null, string] {
    const colon = qName.indexOf(":");
    const prefix = qName.slice(0, Math.max(colon, 0));
    const namespace = this.namespaceOf(prefix);
    if (namespace === null && prefix !== "")
      this.fail("src-qname", `The prefix of "${qName}" is not bound to a namespace`);
    return [namespace, qName.slice(colon + 1)];
  }

  /** Where it stands, for a message about another node. */
  get place(): string {
    const { store, systemId } = this.document;
    const line = positionOf(store, this.row)?.line;
    const where = line === undefined ? `a new <${this.kind}>` : `line ${line}`;
    return systemId === undefined ? where : `${where} of ${systemId}`;
  }

  fail(code: string, reason: string): never {
    return this.document.fail(this.row, code, reason);
  }
}
