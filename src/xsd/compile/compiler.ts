import { XML_NAMESPACE } from "../../base/characters.js";
import type { XmlError } from "../../base/errors.js";
import {
  ComplexType,
  type Components,
  ContentKind,
  Derivation,
  type IdentityConstraint,
  modelGroup,
  type Particle,
  type ValueConstraint,
} from "../components/components.js";
import { type ExpandedName, NamePool } from "../components/names.js";
import { TypeTable } from "../components/type-table.js";
import { Process, Wildcard } from "../components/wildcard.js";
import { checkContentModel } from "../content/determinism.js";
import { type SimpleType, type ValueContext, XSD_NAMESPACE } from "../datatypes/index.js";
import type { DocumentSet } from "../documents/document-set.js";
import { checkWork } from "../documents/schema-allowance.js";
import { namespaceIn, type SchemaNode } from "../documents/schema-node.js";
import type { Meter } from "../work.js";
import { Definitions, type Space } from "./definitions.js";

export const enum CompileLimit {
  /** How deep definitions may depend on each other, and groups may nest. Both are followed by recursion. */
  Depth = 400,
  /** Particles in one content model, or types in one simple type, with references written out. */
  Size = 100_000,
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

/** Gives all that is in the queue or joins it meanwhile, and leaves it empty. */
function* drain<T>(queue: T[]): Generator<T> {
  yield* queue;
  queue.length = 0;
}

/** What the functions that turn schema nodes into components share. */
export class Compiler implements Meter {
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
  /** The checks of content models, which depend on the members of substitution groups. */
  readonly modelChecks: (() => void)[] = [];
  private work = 0;
  private elementCount = 0;
  /** What is being worked on, for the error about too much work. */
  private subject: SchemaNode | null = null;

  constructor(
    private readonly set: DocumentSet,
    private readonly warn: ((warning: XmlError) => void) | undefined,
  ) {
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
    this.subject = node;
    const result = work();
    inProgress.delete(node);
    return result;
  }

  checkDepth(node: SchemaNode, depth: number): void {
    if (depth > CompileLimit.Depth)
      node.fail("limit-schema", `Definitions nest, or build on each other, more than ${CompileLimit.Depth} deep`);
  }

  /** Call when the set has gained documents. */
  allowForDocuments(): void {
    const { documents } = this.set;
    this.subject = documents.at(-1)?.root ?? null;
    this.elementCount = documents.reduce((count, { size }) => count + size, 0);
  }

  spend(steps: number, node = this.subject): void {
    this.work += steps;
    checkWork(this.work, this.elementCount, node);
  }

  /** For a fault that the `lenient` option turns into a warning. */
  tolerate(node: SchemaNode, code: string, reason: string): void {
    if (!this.set.isLenient) node.fail(code, `${reason}; the lenient option accepts it`);
    this.warn?.(node.document.errorAt(node.row, code, reason, "warning"));
  }

  /** Checks, in due course, that the particle leaves no doubt which of its parts a child matches. */
  checkModel(particle: Particle, node: SchemaNode, onAmbiguity?: () => void): void {
    const check = (): void => {
      this.subject = node;
      const ambiguity = checkContentModel(particle, node);
      if (ambiguity === null) return;
      this.tolerate(node, "cos-nonambig", ambiguity);
      onAmbiguity?.();
    };
    this.modelChecks.push(check);
    this.later(CompilePhase.Checks, check);
  }

  later(phase: CompilePhase, work: () => void): void {
    this.queues[phase].push(work);
  }

  finish(): Components {
    for (const queue of this.queues) for (const work of drain(queue)) work();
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
    namespaceKeyOf: (prefix) => namespaceIn(node.bindings, prefix)?.key ?? null,
    isNotation: (namespace, localName) => names.lookUp(namespace, localName).isNotation,
  };
}
