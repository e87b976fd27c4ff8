// The top-level definitions of a schema by name, with redefinition applied (Part 1 §4.2.2), and references to them.

import { XML_NAMESPACE } from "../../base/characters.js";
import { describeNamespace, type ExpandedName, entryOf, type NamePool } from "../components/names.js";
import { builtinType, XSD_NAMESPACE } from "../datatypes/index.js";
import { type DocumentSet, explainUnread } from "../documents/document-set.js";
import type { SchemaDocument, SchemaNode } from "../documents/schema-node.js";
import { failAsXsd11, isXsd11Type } from "../documents/syntax.js";
import { spend } from "../work.js";

/** The symbol spaces of §2.5, under the words that messages use. */
export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation" | "identity constraint";

export function spaceOf(node: SchemaNode): Space {
  return node.kind.endsWith("Type") ? "type" : (node.kind as Space);
}

function isComposition(node: SchemaNode): boolean {
  return node.kind === "include" || node.kind === "import" || node.kind === "redefine";
}

/** The W3C's schema for schemas describes the built-in types, in ways that no other schema may. Ours stand. */
function describesBuiltin(node: SchemaNode): boolean {
  if (node.document.targetNamespace !== XSD_NAMESPACE || spaceOf(node) !== "type") return false;
  const name = node.token("name") as string;
  return name === "anyType" || builtinType(name) !== undefined;
}

/** Whether they are one file that was reached under two names. */
function haveSameSource(a: SchemaDocument, b: SchemaDocument): boolean {
  const [first, second] = [a.store.source, b.store.source];
  if (a === b || a.origin !== b.origin || a.origin < 0 || first.length !== second.length) return false;
  spend(first.length >> 3);
  return first.every((byte, index) => byte === second[index]);
}

/** The references to groups of the same kind within a group, other than through an element declaration. */
function groupReferences(group: SchemaNode): SchemaNode[] {
  const nodes = [...group.children];
  for (const node of nodes) if (node.kind !== "element") for (const child of node.children) nodes.push(child);
  return nodes.filter((node) => node.kind === group.kind);
}

export class Definitions {
  /** Every definition that has to be valid, those that were redefined included. */
  readonly all: SchemaNode[] = [];
  /** Redefined groups that do not refer to their original, and so have to restrict it. */
  readonly restrictions = new Map<SchemaNode, SchemaNode>();
  private readonly spaces = new Map<Space, Map<ExpandedName, SchemaNode>>();
  /** The references, within redefinitions, that mean the original. */
  private readonly selfReferences = new Map<SchemaNode, SchemaNode>();
  private readonly copies = new Set<SchemaDocument>();
  private documentCount = 0;
  /** The built-in schema for `xml:`. Once it is in use, one that a later hint brings yields to it. */
  private builtIn: SchemaDocument | null = null;

  constructor(
    private readonly set: DocumentSet,
    private readonly names: NamePool,
  ) {}

  /** Takes in the documents that the set has gained. */
  update(): void {
    const { set } = this;
    const added = new Set(set.documents.slice(this.documentCount));
    this.documentCount = set.documents.length;
    for (const document of added) this.addDocument(document);
    for (const node of this.redefinesInnermostFirst()) {
      if (this.copies.has(node.document) || !added.has(node.document)) continue;
      const sources = this.composedOf(set.targets.get(node) as SchemaDocument);
      if (sources.has(node.document)) {
        node.fail(
          "src-redefine",
          `"${node.token("schemaLocation")}" cannot be redefined here, since it builds on this document in turn`,
        );
      }
      for (const child of node.children) this.redefine(child, sources);
    }
  }

  addBuiltIn(document: SchemaDocument): void {
    this.addDocument(document);
    this.builtIn = document;
  }

  private addDocument(document: SchemaDocument): void {
    for (const node of document.root.children) {
      if (isComposition(node) || describesBuiltin(node)) continue;
      const earlier = this.find(spaceOf(node), this.nameOf(node))?.document;
      if (earlier === this.builtIn) continue;
      if (earlier !== undefined && earlier !== document && this.set.alternates.has(document)) continue;
      if (earlier !== undefined && haveSameSource(earlier, document)) {
        this.copies.add(document);
        return;
      }
      this.define(spaceOf(node), node);
      this.all.push(node);
    }
  }

  define(space: Space, node: SchemaNode): void {
    const name = this.nameOf(node);
    const earlier = this.find(space, name);
    if (earlier !== undefined)
      node.fail("sch-props-correct.2", `The ${space} ${name} is already defined, at ${earlier.place}`);
    this.space(space).set(name, node);
  }

  find(space: Space, name: ExpandedName): SchemaNode | undefined {
    return this.space(space).get(name);
  }

  nameOf(node: SchemaNode): ExpandedName {
    return this.names.intern(node.document.targetNamespace, node.token("name") as string);
  }

  /** The name that a QName in a schema document stands for. */
  referredName(node: SchemaNode, qName: string): ExpandedName {
    const { document } = node;
    const [written, localName] = node.resolveQName(qName);
    const namespace = written === null && document.isChameleon ? document.targetNamespace : written;
    return this.names.intern(namespace, localName);
  }

  // §3.15.3 src-resolve
  resolve(space: Space, node: SchemaNode, name: ExpandedName): SchemaNode {
    this.checkImported(node, name);
    const found = this.selfReferences.get(node) ?? this.find(space, name);
    if (found !== undefined) return found;
    if (space === "type" && name.namespace === XSD_NAMESPACE && isXsd11Type(name.localName))
      failAsXsd11(node, `The type xs:${name.localName}`);
    return node.fail("src-resolve", `The ${space} ${name} is not defined${this.explainAbsence(space, name)}`);
  }

  checkImported(node: SchemaNode, name: ExpandedName): void {
    const { namespace } = name;
    const { targetNamespace, imports } = node.document;
    if (
      namespace === targetNamespace ||
      namespace === XSD_NAMESPACE ||
      namespace === XML_NAMESPACE ||
      imports.has(namespace)
    )
      return;
    node.fail(
      namespace === null ? "src-resolve.4.1" : "src-resolve.4.2",
      `${name} is in ${describeNamespace(namespace)}, which this document does not import; its own components are in ${describeNamespace(targetNamespace)}`,
    );
  }

  private explainAbsence(space: Space, name: ExpandedName): string {
    const unread = explainUnread(this.set.unread, name.namespace);
    if (unread !== "") return unread;
    const namesake = this.names.withLocalName(name.localName).find((other) => this.find(space, other));
    return namesake === undefined ? "" : `; there is a ${namesake}`;
  }

  private space(space: Space): Map<ExpandedName, SchemaNode> {
    return entryOf(this.spaces, space, () => new Map());
  }

  private includedBy(document: SchemaDocument): SchemaDocument[] {
    spend(document.root.children.length);
    return document.root.children.flatMap((node) => (node.kind === "import" ? [] : (this.set.targets.get(node) ?? [])));
  }

  /** The document, and all that it includes or redefines at any remove. */
  private composedOf(document: SchemaDocument): Set<SchemaDocument> {
    const documents = new Set([document]);
    for (const member of documents) for (const included of this.includedBy(member)) documents.add(included);
    return documents;
  }

  /** A document's redefinitions apply before those of a document that redefines it in turn. */
  private redefinesInnermostFirst(): SchemaNode[] {
    const redefines: SchemaNode[] = [];
    const entered = new Set<SchemaDocument>();
    const pending = this.set.documents.map((document) => ({ document, isLeaving: false })).reverse();
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { document, isLeaving } = next;
      if (isLeaving) {
        for (const node of document.root.children)
          if (node.kind === "redefine" && node.children.length > 0) redefines.push(node);
      } else if (!entered.has(document)) {
        entered.add(document);
        pending.push({ document, isLeaving: true });
        for (const included of this.includedBy(document).reverse())
          pending.push({ document: included, isLeaving: false });
      }
    }
    return redefines;
  }

  private redefine(node: SchemaNode, sources: ReadonlySet<SchemaDocument>): void {
    const space = spaceOf(node);
    const name = this.nameOf(node);
    const original = this.find(space, name);
    const isAmongSources = (document: SchemaDocument): boolean =>
      sources.has(document) || [...sources].some((source) => haveSameSource(source, document));
    if (
      original?.parent?.kind === "redefine" &&
      (original.document === node.document || !isAmongSources(original.document))
    ) {
      node.fail("sch-props-correct.2", `The ${space} ${name} is already redefined, at ${original.place}`);
    }
    if (original?.kind !== node.kind || !isAmongSources(original.document)) {
      node.fail("src-redefine", `"${node.parent?.token("schemaLocation")}" has no ${node.kind} ${name} to redefine`);
    }
    const refersToItself = (reference: SchemaNode | undefined, attribute: string): reference is SchemaNode => {
      const qName = reference?.token(attribute);
      return reference !== undefined && qName !== undefined && this.referredName(reference, qName) === name;
    };
    if (space === "type") {
      const derivation = (node.child("simpleContent", "complexContent") ?? node).child("restriction", "extension");
      if (!refersToItself(derivation, "base"))
        node.fail("src-redefine.5", `The redefinition of ${name} must have ${name} itself as its base`);
      this.selfReferences.set(derivation, original);
    } else {
      const [reference, second] = groupReferences(node).filter((candidate) => refersToItself(candidate, "ref"));
      second?.fail(
        space === "group" ? "src-redefine.6.1.1" : "src-redefine.7.1",
        `The redefinition of ${name} may refer to itself only once`,
      );
      if (reference === undefined) this.restrictions.set(node, original);
      else if (["minOccurs", "maxOccurs"].some((bound) => Number(reference.token(bound) ?? 1) !== 1)) {
        reference.fail(
          "src-redefine.6.1.2",
          `Where the redefinition of ${name} refers to itself, minOccurs and maxOccurs must be 1`,
        );
      } else this.selfReferences.set(reference, original);
    }
    this.space(space).set(name, node);
    this.all.push(node);
  }
}
