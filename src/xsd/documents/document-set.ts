// Gathers the documents of one schema by following include, import and redefine (Part 1 §4.2).
import { XML_NAMESPACE } from "../../base/characters.js";
import type { Store } from "../../deferred/store.js";
import type { ResolveRequest, Resolver } from "../../parser/options.js";
import { parseStore } from "../../parser/parse-store.js";
import { type Resource, requestResource, resolveUri } from "../../parser/resolve.js";
import { describeNamespace, entryOf } from "../components/names.js";
import { readSchemaDocument } from "./read-document.js";
import type { SchemaDocument, SchemaNode } from "./schema-node.js";
import { XML_NAMESPACE_SCHEMA } from "./xml-namespace.js";

/** Ends the loading where a resolver answers every path, and each document includes a new one. */
const MOST_DOCUMENTS = 10_000;

/** An include, import or hint that gave no document. That is an error only once a reference needs something from it. */
export interface Unread {
  readonly namespace: string | null;
  readonly explanation: string;
}

/** The end of a message about something that is missing from a namespace. Empty if all of that was read. */
export function explainUnread(unread: readonly Unread[], namespace: string | null): string {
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

  constructor(private readonly resolve: Resolver | undefined) {}

  /** A set that starts with the same documents, and leaves this one as it is. */
  extendWith(resolve: Resolver | undefined): DocumentSet {
    const copy = new DocumentSet(resolve);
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
    else this.register(readSchemaDocument(this.parse(source.content, baseURI), baseURI, null), false);
  }

  /** Null if the resolver does not supply it. */
  request(
    systemId: string | null,
    baseURI: string | undefined,
    namespace: string | null,
    includedInto: string | null = null,
  ): SchemaDocument | null {
    const known = systemId === null ? undefined : this.find(resolveUri(systemId, baseURI), includedInto);
    if (known !== undefined) return known;
    const request: ResolveRequest = { publicId: null, systemId, baseURI, kind: "schema", namespace };
    const resource = requestResource(this.resolve, request);
    return resource === null ? null : this.open(resource, includedInto);
  }

  /** Reads all that the documents so far refer to. */
  complete(): void {
    const { documents } = this;
    // An import without a location waits, since another may bring its namespace.
    const unlocated: SchemaNode[] = [];
    while (this.followed < documents.length || unlocated.length > 0) {
      if (this.followed === documents.length) {
        const node = unlocated.shift() as SchemaNode;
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

  /** The built-in schema for `xml:`, unless the set has its own. */
  xmlNamespaceDocument(): SchemaDocument | null {
    return this.covers(XML_NAMESPACE) ? null : readSchemaDocument(parseStore(XML_NAMESPACE_SCHEMA), undefined, null);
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
    if (target !== null) this.targets.set(node, target);
    else {
      const what = location === null ? `${describeNamespace(namespace)}, which names no location,` : `"${location}"`;
      const why = this.resolve ? "the resolve option did not supply it" : "there is no resolve option";
      this.unread.push({
        namespace,
        explanation: `the ${node.kind} of ${what} at ${node.place} could not be read: ${why}`,
      });
    }
    return target;
  }

  private find(systemId: string, includedInto: string | null): SchemaDocument | undefined {
    return this.bySystemId
      .get(systemId)
      ?.find((document) => document.root.has("targetNamespace") || document.targetNamespace === includedInto);
  }

  private open({ content, systemId }: Resource, includedInto: string | null): SchemaDocument {
    const known = systemId === undefined ? undefined : this.find(systemId, includedInto);
    return known ?? this.register(readSchemaDocument(this.parse(content, systemId), systemId, includedInto));
  }

  private parse(content: Resource["content"], baseURI: string | undefined): Store {
    return parseStore(content, { baseURI, resolve: this.resolve });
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
