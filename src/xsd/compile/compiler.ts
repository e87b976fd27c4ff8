import { XML_NAMESPACE } from "../../base/characters.js";
import {
  ComplexType,
  type Components,
  ContentKind,
  Derivation,
  type IdentityConstraint,
  modelGroup,
  type ValueConstraint,
} from "../components/components.js";
import { type ExpandedName, NamePool } from "../components/names.js";
import { TypeTable } from "../components/type-table.js";
import { Process, Wildcard } from "../components/wildcard.js";
import { type SimpleType, type ValueContext, XSD_NAMESPACE } from "../datatypes/index.js";
import type { DocumentSet } from "../documents/document-set.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { Definitions, type Space } from "./definitions.js";

export const enum CompileLimit {
  /** How deep definitions may depend on each other, and groups may nest. Both are followed by recursion. */
  Depth = 400,
  /** Particles in one content model, or types in one simple type, with references written out. */
  Size = 100_000,
  /** Steps in the parts of compiling that can take more than linear time. */
  Work = 30_000_000,
}

/** Work that has to wait, in the order that it is done. */
export const enum CompilePhase {
  /** Element declarations get their types. Putting that off ends the recursion through content models. */
  Types,
  Substitution,
  /** Constraints that need every component to be complete. */
  Checks,
}

const CIRCULARITY_CODES: Record<string, string> = {
  simpleType: "st-props-correct.2",
  complexType: "ct-props-correct.3",
  group: "mg-props-correct.2",
  attributeGroup: "src-attribute_group.3",
};

const DERIVATIONS: Record<string, number> = {
  "#all": -1,
  restriction: Derivation.Restriction,
  extension: Derivation.Extension,
  union: Derivation.Union,
  list: Derivation.List,
  substitution: Derivation.Substitution,
};

/** The node's `block` or `final` set, or else its document's default. */
export function derivationSetOf(node: SchemaNode, attribute: "block" | "final"): number {
  const tokens = node.has(attribute) ? node.tokens(attribute) : node.document.root.tokens(`${attribute}Default`);
  return tokens.reduce((set, token) => set | DERIVATIONS[token], 0);
}

// Part 1 §3.4.7
function createAnyType(): ComplexType {
  const type = new ComplexType("anyType", XSD_NAMESPACE);
  const wildcard = new Wildcard(true, new Set(), Process.Lax);
  type.content = ContentKind.Mixed;
  type.particle = { min: 1, max: 1, term: modelGroup("sequence", [{ min: 0, max: Infinity, term: wildcard }]) };
  type.attributes.wildcard = wildcard;
  return type;
}

/** What the functions that turn schema nodes into components share. */
export class Compiler {
  readonly names = new NamePool();
  readonly types = new TypeTable();
  readonly anyType = createAnyType();
  readonly identityConstraints: IdentityConstraint[] = [];
  readonly definitions: Definitions;
  /** The `final` of simple types, which they do not hold themselves. */
  readonly finals = new Map<SimpleType, number>();
  /** How deep each simple type builds on others, and on how many. */
  readonly extents = new Map<SimpleType, { depth: number; size: number }>();
  private readonly built = new Map<SchemaNode, unknown>();
  private readonly inProgress = new Set<SchemaNode>();
  private readonly queues: (() => void)[][] = [[], [], []];
  private work = 0;

  constructor(private readonly set: DocumentSet) {
    this.definitions = new Definitions(set, this.names);
  }

  /** Builds a node's component once, and refuses one that depends on itself. */
  component<T>(node: SchemaNode, build: () => T): T {
    if (!this.built.has(node)) this.built.set(node, this.within(node, CIRCULARITY_CODES[node.kind], build));
    return this.built.get(node) as T;
  }

  /** Does work for a node that may need other definitions, but not this one again. */
  within<T>(node: SchemaNode, circularityCode: string, work: () => T): T {
    const { inProgress } = this;
    if (inProgress.has(node))
      node.fail(circularityCode, `The ${node.kind} "${node.token("name")}" is defined in terms of itself`);
    this.checkDepth(node, inProgress.size);
    inProgress.add(node);
    const result = work();
    inProgress.delete(node);
    return result;
  }

  checkDepth(node: SchemaNode, depth: number): void {
    if (depth > CompileLimit.Depth)
      node.fail("limit-schema", `Definitions nest, or build on each other, more than ${CompileLimit.Depth} deep`);
  }

  spend(node: SchemaNode, steps: number): void {
    this.work += steps;
    if (this.work > CompileLimit.Work)
      node.fail("limit-schema", `The schema is too complex: checking it takes more than ${CompileLimit.Work} steps`);
  }

  later(phase: CompilePhase, work: () => void): void {
    this.queues[phase].push(work);
  }

  finish(): Components {
    for (const queue of this.queues) for (const work of queue.values()) work();
    const { names, types, anyType, identityConstraints, set } = this;
    const importsXml = set.covers(XML_NAMESPACE) || set.documents.some(({ imports }) => imports.has(XML_NAMESPACE));
    return { names, types, anyType, identityConstraints, unread: set.unread, importsXml };
  }

  /** The definition that one of the node's attributes refers to. */
  follow(space: Space, node: SchemaNode, attribute: string): SchemaNode {
    return this.definitions.resolve(space, node, this.definitions.referredName(node, node.token(attribute) as string));
  }

  /** The name of an element or attribute declaration (§3.2.2, §3.3.2). */
  declaredName(node: SchemaNode): ExpandedName {
    const { root, targetNamespace } = node.document;
    const isQualified =
      node.isTopLevel || (node.token("form") ?? root.token(`${node.kind}FormDefault`)) === "qualified";
    return this.names.intern(isQualified ? targetNamespace : null, node.token("name") as string);
  }

  /** The `default` or `fixed` of an element or attribute. */
  valueConstraint(node: SchemaNode): ValueConstraint | null {
    const fixed = node.attributes.get("fixed");
    const text = fixed ?? node.attributes.get("default");
    if (text === undefined) return null;
    if (fixed !== undefined && node.has("default"))
      node.fail(`src-${node.kind}.1`, `<${node.kind}> cannot have both "default" and "fixed"`);
    return { isFixed: fixed !== undefined, text, context: valueContextOf(node, this.names) };
  }
}

/** What a value that is written in a schema document needs. */
export function valueContextOf(node: SchemaNode, names: NamePool): ValueContext {
  return {
    namespaceOf: (prefix) => node.namespaceOf(prefix),
    isNotation: (namespace, localName) => names.lookUp(namespace, localName).isNotation,
  };
}
