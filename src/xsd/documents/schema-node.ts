import { XML_NAMESPACE } from "../../base/characters.js";
import { XmlError } from "../../base/errors.js";
import type { Store } from "../../deferred/store.js";
import { positionOf } from "../../model/positions.js";
import { collapse } from "../datatypes/index.js";

/** A schema document. One without a target namespace is read again for each namespace that includes it. */
export class SchemaDocument {
  /** Set once the document has been read. */
  root!: SchemaNode;
  /** Its own, or the one that it takes on as a chameleon. */
  targetNamespace: string | null = null;
  isChameleon = false;

  readonly imports = new Set<string | null>();

  constructor(
    readonly store: Store,
    readonly systemId: string | undefined,
  ) {}

  fail(row: number, code: string, reason: string): never {
    throw new XmlError(code, reason, { position: positionOf(this.store, row), systemId: this.systemId });
  }
}

/**
 * The namespace declarations of one element, on top of those around it. They are a chain and no `BindingStack`, because
 * QNames are resolved after the document has been read, in any order.
 */
export interface BindingChain {
  readonly own: ReadonlyMap<string, string | null>;
  readonly outer: BindingChain | null;
}

/** An element of a schema document, without its annotations and foreign attributes. */
export class SchemaNode {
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

  /** The attribute's value with its white space collapsed. */
  token(attribute: string): string | undefined {
    const value = this.attributes.get(attribute);
    return value === undefined ? undefined : collapse(value);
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
    if (prefix === "xml") return XML_NAMESPACE;
    for (let bindings = this.bindings; bindings !== null; bindings = bindings.outer) {
      const namespace = bindings.own.get(prefix);
      if (namespace !== undefined) return namespace;
    }
    return null;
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
    return `line ${positionOf(store, this.row)?.line}${systemId === undefined ? "" : ` of ${systemId}`}`;
  }

  fail(code: string, reason: string): never {
    return this.document.fail(this.row, code, reason);
  }
}
