// Gathers the documents of one schema by following include, import and redefine (Part 1 §4.2).

import { XML_NAMESPACE } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import { rootElementOf } from "../../deferred/steps.js";
import type { Store } from "../../deferred/store.js";
import { describeMisses } from "../../parser/misses.js";
import type { ResolveRequest, Resolver } from "../../parser/options.js";
import { parseStore } from "../../parser/parse-store.js";
import { type Resource, requestResource, resolveUri } from "../../parser/resolve.js";
import { describeNamespace, entryOf } from "../components/names.js";
import { XSD_NAMESPACE } from "../datatypes/index.js";
import { spend } from "../work.js";
import { readSchemaDocument } from "./read-document.js";
import type { SchemaDocument, SchemaNode } from "./schema-node.js";
import { XML_NAMESPACE_SCHEMA } from "./xml-namespace.js";

/** Ends the loading where a resolver answers every path, and each document includes a new one. */
const MOST_DOCUMENTS = 10_000;

/** An include, import or hint that gave no document. That is an error only once a reference needs something from it. */
export interface Unread {
  readonly namespace: string | null;
  /** Null for a hint. */
  readonly node: SchemaNode | null;
  readonly explanation: string;
}

/** The end of a message about something that is missing from a namespace. Empty if all of that was read. */
export function explainUnread(unread: readonly Unread[], namespace: string | null): string {
  spend(unread.length >> 2);
  const causes = unread.filter((entry) => entry.namespace === namespace).slice(0, 3);
  return causes.map(({ explanation }) => `; ${explanation}`).join("");
}

export class DocumentSet {
  readonly documents: SchemaDocument[] = [];
  /** The document that each include, import and redefine led to. */
  readonly targets = new Map<SchemaNode, SchemaDocument>();
  readonly unread: Unread[] = [];
  /** Further imports of a namespace that already had a document. Their definitions yield to the first one's. */
  readonly alternates = new Set<SchemaDocument>();
  private readonly namespaces = new Set<string | null>();
  private readonly bySystemId = new Map<string, SchemaDocument[]>();
  private followed = 0;

  constructor(
    private readonly resolve: Resolver | undefined,
    readonly isLenient: boolean,
  ) {}

  /** A set that starts with the same documents, and leaves this one as it is. */
  extendWith(resolve: Resolver | undefined): DocumentSet {
    const copy = new DocumentSet(resolve, this.isLenient);
    for (const document of this.documents) copy.register(document);
    for (const [node, target] of this.targets) copy.targets.set(node, target);
    for (const unread of this.unread) copy.unread.push(unread);
    for (const alternate of this.alternates) copy.alternates.add(alternate);
    copy.followed = this.followed;
    return copy;
  }

  covers(namespace: string | null): boolean {
    return this.namespaces.has(namespace);
  }

  /** `baseURI` serves a source that has no system id. Several may share it, so it does not tell them apart. */
  addSource(source: Resource, baseURI: string | undefined): void {
    if (source.systemId !== undefined) this.open(source, null);
    else this.register(this.read(source.content, baseURI, null), false);
  }

  /** Several elements of one document share its location, so only a root is known by it. */
  addElement(store: Store, element: number, systemId: string | undefined, baseURI: string | undefined): void {
    const isIdentified = systemId !== undefined && element === rootElementOf(store);
    if (isIdentified && this.find(systemId, null)) return;
    this.register(readSchemaDocument(store, element, systemId ?? baseURI, null), isIdentified);
  }

  /** The document, or else the reason why there is none. */
  request(
    systemId: string | null,
    baseURI: string | undefined,
    namespace: string | null,
    includedInto: string | null = null,
  ): SchemaDocument | string {
    const known = systemId === null ? undefined : this.find(resolveUri(systemId, baseURI), includedInto);
    if (known !== undefined) return known;
    const request: ResolveRequest = { publicId: null, systemId, baseURI, kind: "schema", namespace };
    const resource = requestResource(this.resolve, request);
    if (resource !== null) return this.open(resource, includedInto);
    return this.resolve
      ? `the resolve option did not supply it${describeMisses(request)}`
      : "there is no resolve option";
  }

  /** Reads all that the documents so far refer to. */
  complete(): void {
    const { documents } = this;
    // An import without a location waits, since another may bring its namespace.
    const unlocated: SchemaNode[] = [];
    let waited = 0;
    while (this.followed < documents.length || waited < unlocated.length) {
      if (this.followed === documents.length) {
        const node = unlocated[waited++];
        if (!this.covers(node.token("namespace") ?? null)) this.import(node);
        continue;
      }
      for (const node of documents[this.followed++].root.children) {
        if (node.kind === "include" || node.kind === "redefine") this.include(node);
        else if (node.kind === "import") {
          checkImportedNamespace(node);
          if (node.has("schemaLocation")) this.import(node);
          else unlocated.push(node);
        }
      }
    }
  }

  /** The includes and imports whose absence leaves a gap, which nothing else in the set or built in can fill. */
  get gaps(): Unread[] {
    return this.unread.filter(({ namespace, node }) => {
      if (node?.kind !== "import") return node !== null;
      const isBuiltIn = namespace === XML_NAMESPACE || (namespace === XSD_NAMESPACE && !node.has("schemaLocation"));
      return !isBuiltIn && !this.covers(namespace);
    });
  }

  /** The built-in schema for `xml:`, unless the set has its own. */
  xmlNamespaceDocument(): SchemaDocument | null {
    return this.covers(XML_NAMESPACE) ? null : this.read(XML_NAMESPACE_SCHEMA, undefined, null);
  }

  // §4.2.1 src-include, §4.2.2 src-redefine
  private include(node: SchemaNode): void {
    const { targetNamespace } = node.document;
    const target = this.follow(node, targetNamespace, targetNamespace);
    if (target === null) {
      if (node.children.length > 0)
        node.fail("src-redefine.1", `Nothing can be redefined, because ${this.unread.at(-1)?.explanation}`);
      return;
    }
    if (target.targetNamespace !== targetNamespace) {
      node.fail(
        node.kind === "include" ? "src-include.2.1" : "src-redefine.3.1",
        `"${node.token("schemaLocation")}" is a schema for ${describeNamespace(target.targetNamespace)}; expected ${describeNamespace(targetNamespace)}. Use <import> for another namespace`,
      );
    }
    if (this.alternates.has(node.document) && target === this.documents.at(-1)) this.alternates.add(target);
  }

  // §4.2.3 src-import
  private import(node: SchemaNode): void {
    const namespace = node.token("namespace") ?? null;
    const wasCovered = this.covers(namespace);
    const count = this.documents.length;
    const target = this.follow(node, namespace, null);
    if (target === null) return;
    if (target.targetNamespace !== namespace) {
      node.fail(
        namespace === null ? "src-import.3.2" : "src-import.3.1",
        `The imported document is a schema for ${describeNamespace(target.targetNamespace)}; expected ${describeNamespace(namespace)}`,
      );
    }
    if (wasCovered && this.documents.length > count) this.alternates.add(target);
  }

  private follow(node: SchemaNode, namespace: string | null, includedInto: string | null): SchemaDocument | null {
    if (this.documents.length > MOST_DOCUMENTS)
      node.fail("limit-schema", `A schema can have at most ${MOST_DOCUMENTS} documents`);
    const location = node.token("schemaLocation") ?? null;
    const target = this.request(location, node.document.systemId, namespace, includedInto);
    if (typeof target !== "string") {
      this.targets.set(node, target);
      return target;
    }
    const what =
      location === null ? `${describeNamespace(namespace)}, which names no location,` : `"${abridge(location, 200)}"`;
    const explanation = `the ${node.kind} of ${what} at ${node.place} could not be read: ${target}`;
    this.unread.push({ namespace, node, explanation });
    return null;
  }

  private find(systemId: string, includedInto: string | null): SchemaDocument | undefined {
    return this.bySystemId
      .get(systemId)
      ?.find((document) => document.root.has("targetNamespace") || document.targetNamespace === includedInto);
  }

  private open({ content, systemId }: Resource, includedInto: string | null): SchemaDocument {
    const known = systemId === undefined ? undefined : this.find(systemId, includedInto);
    return known ?? this.register(this.read(content, systemId, includedInto));
  }

  private read(content: Resource["content"], baseURI: string | undefined, includedInto: string | null): SchemaDocument {
    const store = parseStore(content, { baseURI, resolve: this.resolve });
    return readSchemaDocument(store, rootElementOf(store), baseURI, includedInto);
  }

  private register(document: SchemaDocument, isIdentified = true): SchemaDocument {
    this.documents.push(document);
    this.namespaces.add(document.targetNamespace);
    if (isIdentified && document.systemId !== undefined)
      entryOf(this.bySystemId, document.systemId, () => []).push(document);
    return document;
  }
}

function checkImportedNamespace(node: SchemaNode): void {
  const namespace = node.token("namespace");
  if (namespace !== node.document.root.token("targetNamespace")) return;
  node.fail(
    namespace === undefined ? "src-import.1.2" : "src-import.1.1",
    `A schema for ${describeNamespace(namespace ?? null)} cannot import the same; use <include>`,
  );
}
