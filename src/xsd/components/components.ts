// The schema components of XML Schema Part 1 §3. Simple types are in ../datatypes.

import { abridge } from "../../base/errors.js";
import type { ContentModel } from "../content/content-model.js";
import type { SimpleType, ValueContext } from "../datatypes/index.js";
import type { Unread } from "../documents/document-set.js";
import type { SchemaNode } from "../documents/schema-node.js";
import type { Default } from "../validate/contributions.js";
import type { ExpandedName, NamePool } from "./names.js";
import type { TypeTable } from "./type-table.js";
import type { Wildcard } from "./wildcard.js";

/** The members of `block` and `final` sets. The first four have the values of DOM Level 3's TypeInfo constants. */
export const enum Derivation {
  Restriction = 1,
  Extension = 2,
  Union = 4,
  List = 8,
  Substitution = 16,
}

export type Type = SimpleType | ComplexType;

export interface ValueConstraint {
  readonly isFixed: boolean;
  /** As the schema has it. */
  readonly text: string;
  /** The schema's prefixes, for a QName. */
  readonly context: ValueContext;
}

// §3.2.1
export interface AttributeDeclaration {
  readonly name: ExpandedName;
  readonly type: SimpleType;
  readonly valueConstraint: ValueConstraint | null;
}

// §3.5.1
export interface AttributeUse {
  readonly declaration: AttributeDeclaration;
  readonly isRequired: boolean;
  /** Its own, or else its declaration's. */
  readonly valueConstraint: ValueConstraint | null;
  readonly source: SchemaNode;
}

// §3.6.1
export interface AttributeGroup {
  readonly uses: Map<ExpandedName, AttributeUse>;
  wildcard: Wildcard | null;
}

/** An attribute use as the validator wants it, within one complex type. */
export interface AttributeSlot extends AttributeDeclaration {
  readonly typeId: number;
  readonly isRequired: boolean;
  /** Its place in the type's `expectedSlots`, or -1. */
  readonly index: number;
  /** Its default, with the prefix that it was last given. */
  supplied: Default | null;
}

export const enum ContentKind {
  Empty,
  Simple,
  ElementOnly,
  Mixed,
}

// §3.4.1
export class ComplexType {
  readonly kind = "complex";
  /** Null only for anyType. */
  base: Type | null = null;
  derivation: Derivation = Derivation.Restriction;
  isAbstract = false;
  block = 0;
  final = 0;
  content: ContentKind = ContentKind.Empty;
  simpleType: SimpleType | null = null;
  particle: Particle | null = null;
  attributes: AttributeGroup = { uses: new Map(), wildcard: null };
  readonly slots = new Map<ExpandedName, AttributeSlot>();
  /** The attributes whose absence matters: those that are required or have a default. */
  readonly expectedSlots: AttributeSlot[] = [];
  /** Its particle breaks unique particle attribution, which the `lenient` option let pass. */
  isAmbiguous = false;
  /** Made when a document first needs it. */
  model: ContentModel | null = null;

  constructor(
    readonly name: string | null,
    readonly namespace: string | null,
  ) {}

  get label(): string {
    if (this.base === null) return "xs:anyType";
    return abridge(this.name ?? "an anonymous type");
  }
}

// §3.3.1
export class ElementDeclaration {
  readonly kind = "element";
  typeId = 0;
  isNillable = false;
  isAbstract = false;
  block = 0;
  final = 0;
  valueConstraint: ValueConstraint | null = null;
  readonly identityConstraints: IdentityConstraint[] = [];
  head: ElementDeclaration | null = null;
  /** Itself, and all that may stand in its place. */
  readonly substitutes: ElementDeclaration[] = [this];

  constructor(
    readonly name: ExpandedName,
    public type: Type,
    readonly source: SchemaNode,
  ) {}
}

// §3.8.1
export interface ModelGroup {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Particle[];
  /** How deep it nests and how many particles it holds, with group references written out. */
  readonly depth: number;
  readonly size: number;
}

export type Term = ElementDeclaration | Wildcard | ModelGroup;

// §3.9.1
export interface Particle<T extends Term = Term> {
  readonly min: number;
  /** Infinity for unbounded. */
  readonly max: number;
  readonly term: T;
}

export function isGroup(term: Term): term is ModelGroup {
  return term.kind !== "element" && term.kind !== "wildcard";
}

export function modelGroup(kind: ModelGroup["kind"], particles: readonly Particle[]): ModelGroup {
  let depth = 0;
  let size = particles.length;
  for (const { term } of particles) {
    if (!isGroup(term)) continue;
    depth = Math.max(depth, term.depth);
    size += term.size;
  }
  return { kind, particles, depth: depth + 1, size };
}

/** One name; without it, any name in the namespace; without either, any name. */
export interface NameTest {
  readonly name: ExpandedName | null;
  readonly namespace: string | null | undefined;
}

// §3.11.6
export interface IdentityPath {
  /** It starts with `.//`. */
  readonly atAnyDepth: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | null;
}

// §3.11.1
export interface IdentityConstraint {
  readonly category: "key" | "keyref" | "unique";
  readonly name: ExpandedName;
  readonly selector: readonly IdentityPath[];
  readonly fields: readonly { readonly xpath: string; readonly paths: readonly IdentityPath[] }[];
  /** Its place among the schema's constraints. */
  readonly index: number;
  /** How many paths and steps it has, which is what matching an element against it costs. */
  readonly size: number;
  /** Every field is an attribute of the selected element itself. */
  readonly hasOnlyOwnAttributes: boolean;
  referencedKey: IdentityConstraint | null;
  /**
   * Whether all that the selector picks from an inner element with this constraint is also picked from an outer one, as
   * when every path starts with `.//`. For a keyref, the same must hold for its key, on the same element.
   */
  regionsNest: boolean;
}

/** A compiled schema. Each global component is a field of its `ExpandedName` in `names`. */
export interface Components {
  readonly names: NamePool;
  readonly types: TypeTable;
  readonly anyType: ComplexType;
  readonly identityConstraints: readonly IdentityConstraint[];
  readonly unread: readonly Unread[];
  /**
   * Whether the schema imports the `xml:` namespace. If not, the built-in `xml:` attributes still serve references and
   * strict wildcards, but lax wildcards do not validate them.
   */
  readonly importsXml: boolean;
}
