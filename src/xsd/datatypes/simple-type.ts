import { abridge } from "../../base/errors.js";
import { spend } from "../work.js";
import { type ByteCheck, byteCheckFor } from "./byte-checks.js";
import {
  checkBounds,
  checkDigits,
  checkLength,
  checkPatterns,
  type Facets,
  type Fault,
  hasLengthFacet,
  invalidValue,
  notEnumerated,
} from "./facets.js";
import type { LexicalSpace } from "./lexical-spaces.js";
import { expandQName, type Primitive, type ValueContext } from "./primitives.js";
import { applyWhiteSpace, listItems, type WhiteSpace } from "./white-space.js";

export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** What it costs that a member of a union refuses a short text, which makes a message. */
const STEPS_PER_REFUSAL = 4;

export interface TypeName {
  /** Null for an anonymous type. */
  readonly name: string | null;
  readonly namespace: string | null;
}

/** What a type does not inherit from its base. */
export type OwnProperties = Partial<
  Pick<SimpleType, "variety" | "primitive" | "lexicalSpace" | "itemType" | "memberTypes" | "facets" | "role">
>;

/**
 * A simple type definition (Datatypes §4.1). Its methods take text as the XML parser gives it. All but `check` and
 * `acceptsBytes` are for valid text only.
 */
export class SimpleType {
  readonly kind = "simple";
  readonly name: string | null;
  readonly namespace: string | null;
  /** Null only for anySimpleType. */
  readonly base: SimpleType | null;
  /** "any" is anySimpleType, which has none. */
  readonly variety: "atomic" | "list" | "union" | "any";
  readonly primitive: Primitive | null;
  /** That of the nearest built-in type. Null if it takes every string. */
  readonly lexicalSpace: LexicalSpace | null;
  readonly itemType: SimpleType | null;
  readonly memberTypes: readonly SimpleType[];
  readonly facets: Readonly<Facets>;
  readonly whiteSpace: WhiteSpace;
  /** Set if the type is, or restricts, the built-in type of that name. */
  readonly role: "ID" | "IDREF" | "ENTITY" | null;
  /** Whether an ID or an IDREF can be among the atoms of a value. */
  readonly holdsIds: boolean;
  /** Whether validity can depend on a `ValueContext`. */
  readonly needsContext: boolean;
  /** Whether every string is valid. */
  readonly acceptsAll: boolean;
  private byteCheck: ByteCheck | undefined = undefined;

  constructor({ name, namespace }: TypeName, base: SimpleType | null, own: OwnProperties) {
    this.name = name;
    this.namespace = namespace;
    this.base = base;
    this.variety = own.variety ?? base?.variety ?? "any";
    this.primitive = own.primitive ?? base?.primitive ?? null;
    this.lexicalSpace = own.lexicalSpace ?? base?.lexicalSpace ?? null;
    this.itemType = own.itemType ?? base?.itemType ?? null;
    this.memberTypes = own.memberTypes ?? base?.memberTypes ?? [];
    this.facets = own.facets ?? base?.facets ?? {};
    this.whiteSpace = this.facets.whiteSpace?.literal ?? "preserve";
    this.role = own.role ?? base?.role ?? null;

    const parts = this.itemType ? [this.itemType] : this.memberTypes;
    this.holdsIds = this.role === "ID" || this.role === "IDREF" || parts.some((part) => part.holdsIds);
    this.needsContext = this.role === "ENTITY" || this.isQualifiedName || parts.some((part) => part.needsContext);
    this.acceptsAll =
      Object.keys(this.facets).every((facet) => facet === "whiteSpace") &&
      (parts.length > 0 ? parts.some((part) => part.acceptsAll) : !this.lexicalSpace && this.variety !== "union");
  }

  /** For messages. */
  get label(): string {
    if (this.name !== null) return this.namespace === XSD_NAMESPACE ? `xs:${abridge(this.name)}` : abridge(this.name);
    if (this.itemType) return `a list of ${this.itemType.label}`;
    if (this.variety === "union") return "a union type";
    const base = this.base as SimpleType;
    return base.name === null ? base.label : `a restriction of ${base.label}`;
  }

  get isInteger(): boolean {
    return this.primitive?.name === "decimal" && !this.lexicalSpace?.pattern.matches("0.0");
  }

  private get isQualifiedName(): boolean {
    return this.primitive?.name === "QName" || this.primitive?.name === "NOTATION";
  }

  check(text: string, context: ValueContext): Fault | null {
    const outcome = this.assess(text, context);
    return outcome instanceof SimpleType ? null : outcome;
  }

  /** True if UTF-8 bytes that hold no references are valid. False says nothing: `check` has to decide. */
  acceptsBytes(bytes: Uint8Array, start: number, end: number): boolean {
    this.byteCheck ??= byteCheckFor(this);
    return this.byteCheck(bytes, start, end);
  }

  /** The schema normalized value. */
  normalize(text: string, context: ValueContext): string {
    return applyWhiteSpace(text, this.memberFor(text, context).whiteSpace);
  }

  /** The type, other than a union, that gives the text its value. */
  memberFor(text: string, context: ValueContext): SimpleType {
    if (this.variety !== "union") return this;
    return this.firstMemberTaking(text, context) ?? this;
  }

  /** The same string for equal values, whichever types they are of. */
  keyOf(text: string, context: ValueContext): string {
    const { itemType, primitive, whiteSpace } = this.memberFor(text, context);
    const value = applyWhiteSpace(text, whiteSpace);
    if (itemType) return `\0${JSON.stringify(listItems(value).map((item) => itemType.keyOf(item, context)))}`;
    // Most keys are strings, which stand for themselves and so need no copy. None of them holds U+0000.
    if (primitive === null || primitive.name === "string") return value;
    return `\0${primitive.name}:${primitive.key(value, context)}`;
  }

  /** Visits the value, or each item of a list, with its atomic type. */
  forEachAtom(text: string, context: ValueContext, visit: (type: SimpleType, value: string) => void): void {
    const type = this.memberFor(text, context);
    const value = applyWhiteSpace(text, type.whiteSpace);
    if (!type.itemType) visit(type, value);
    else for (const item of listItems(value)) type.itemType.forEachAtom(item, context, visit);
  }

  // Structures §3.14.6 Type Derivation OK (Simple), but for what is final or blocked
  derivesFrom(ancestor: SimpleType): boolean {
    for (let type: SimpleType | null = this; type; type = type.base) if (type === ancestor) return true;
    spend(ancestor.memberTypes.length);
    return ancestor.memberTypes.some((member) => this.derivesFrom(member));
  }

  // Datatypes §4.1.4 Datatype Valid. Valid text gives its member type, so that nested unions are searched once.
  private assess(text: string, context: ValueContext): SimpleType | Fault {
    const member = this.variety === "union" ? this.firstMemberTaking(text, context) : this;
    if (!member) {
      const labels = abridge(
        this.memberTypes
          .slice(0, 100)
          .map((type) => type.label)
          .join(", "),
        300,
      );
      return invalidValue("cvc-datatype-valid.1.2.3", this, text, `expected a value of one of its members (${labels})`);
    }
    if (this.acceptsAll) return member;
    const value = applyWhiteSpace(text, member.whiteSpace);
    const fault = this.itemType ? this.checkList(this.itemType, value, context) : this.checkAtom(value, context);
    if (fault) return fault;
    const { enumeration } = this.facets;
    if (enumeration && !enumeration.keys.has(member.keyOf(value, context)))
      return notEnumerated(this, value, enumeration);
    return checkPatterns(this, value) ?? member;
  }

  private firstMemberTaking(text: string, context: ValueContext): SimpleType | undefined {
    for (const member of this.memberTypes) {
      const outcome = member.assess(text, context);
      if (outcome instanceof SimpleType) return outcome;
      spend(STEPS_PER_REFUSAL + (text.length >> 4));
    }
    return undefined;
  }

  private checkList(itemType: SimpleType, value: string, context: ValueContext): Fault | null {
    const items = listItems(value);
    for (let i = 0; i < items.length; i++) {
      const fault = itemType.check(items[i], context);
      if (fault) return { code: fault.code, message: `${fault.message} (item ${i + 1} of the list)` };
    }
    return checkLength(this, value, items.length, "item");
  }

  private checkAtom(value: string, context: ValueContext): Fault | null {
    const { lexicalSpace, primitive } = this;
    if (!primitive) return null;
    if (lexicalSpace && !lexicalSpace.pattern.matches(value))
      return invalidValue("cvc-datatype-valid.1.2.1", this, value, `expected ${lexicalSpace.expected}`);
    if (this.needsContext) {
      const fault = this.checkInContext(value, context);
      if (fault) return fault;
    }
    if (primitive.comparisonWith) return checkDigits(this, value) ?? checkBounds(this, value);
    if (!primitive.length || !hasLengthFacet(this.facets)) return null;
    return checkLength(this, value, primitive.length(value), primitive.name.endsWith("Binary") ? "byte" : "character");
  }

  private checkInContext(value: string, context: ValueContext): Fault | null {
    if (this.role === "ENTITY") {
      if (context.isUnparsedEntity?.(value) ?? true) return null;
      return invalidValue("cvc-simple-type.2.1", this, value, "expected the name of a declared unparsed entity");
    }
    const { prefix, namespace, localName } = expandQName(value, context);
    if (prefix !== "" && namespace === null)
      return invalidValue("cvc-datatype-valid.1.2.1", this, value, `the prefix ${abridge(prefix)} is not declared`);
    if (this.primitive?.name !== "NOTATION" || (context.isNotation?.(namespace, localName) ?? true)) return null;
    return invalidValue("cvc-datatype-valid.1.2.1", this, value, "expected the name of a notation in the schema");
  }
}
