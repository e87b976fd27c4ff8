import { abridge } from "../../base/errors.js";
import type { Pattern } from "../regex/pattern.js";
import { spend } from "../work.js";
import { parseDecimal } from "./decimal.js";
import type { Comparison } from "./primitives.js";
import type { WhiteSpace } from "./white-space.js";

/** A broken constraint. `code` is its name in the specification. */
export interface Fault {
  readonly code: string;
  readonly message: string;
  /** It is in a schema, and what was meant is clear. */
  readonly isTolerable?: boolean;
}

export const LENGTH_FACETS = ["length", "minLength", "maxLength"] as const;
export const DIGIT_FACETS = ["totalDigits", "fractionDigits"] as const;
export const BOUND_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;

export type CountName = (typeof LENGTH_FACETS)[number] | (typeof DIGIT_FACETS)[number];
export type BoundName = (typeof BOUND_FACETS)[number];
export type FacetName = CountName | BoundName | "pattern" | "enumeration" | "whiteSpace";

export function isAmong<Name extends string>(name: string, names: readonly Name[]): name is Name {
  return names.includes(name as Name);
}

export function isFacetName(name: string): name is FacetName {
  return isAmong(name, [...LENGTH_FACETS, ...DIGIT_FACETS, ...BOUND_FACETS, "pattern", "enumeration", "whiteSpace"]);
}

/** A length, a number of digits or a bound. */
export interface FacetLimit {
  readonly literal: string;
  readonly fixed: boolean;
  readonly compare: Comparison;
}

export interface Count extends FacetLimit {
  readonly value: number;
}

export interface Enumeration {
  readonly literals: readonly string[];
  readonly keys: ReadonlySet<string>;
}

/** The facets in force for a type, the inherited ones included. */
export type Facets = { [Name in CountName]?: Count } & { [Name in BoundName]?: FacetLimit } & {
  /** One for each step of the derivation that has any. A value must match them all. */
  patterns?: readonly Pattern[];
  enumeration?: Enumeration;
  whiteSpace?: { readonly literal: WhiteSpace; readonly fixed: boolean };
};

export type Relation = "exactly" | "at least" | "at most" | "more than" | "less than";

/** Whether the result of a `Comparison` is as the relation asks. NaN never is. */
export function holds(relation: Relation, order: number): boolean {
  switch (relation) {
    case "exactly":
      return order === 0;
    case "at least":
      return order >= 0;
    case "at most":
      return order <= 0;
    case "more than":
      return order > 0;
    case "less than":
      return order < 0;
  }
}

/** How a valid value, or its count, stands to each facet. */
export const RELATIONS: Readonly<Record<CountName | BoundName, Relation>> = {
  length: "exactly",
  minLength: "at least",
  maxLength: "at most",
  totalDigits: "at most",
  fractionDigits: "at most",
  minInclusive: "at least",
  minExclusive: "more than",
  maxInclusive: "at most",
  maxExclusive: "less than",
};

export function quote(text: string): string {
  return JSON.stringify(abridge(text));
}

/** The type that a value is being checked for. */
interface Restricted {
  readonly label: string;
  readonly facets: Facets;
}

export function invalidValue(code: string, type: Restricted, value: string, reason: string): Fault {
  return { code, message: `${quote(value)} is not valid for ${type.label}: ${reason}` };
}

function checkCount(type: Restricted, value: string, name: CountName, count: number, unit: string): Fault | null {
  const facet = type.facets[name];
  if (!facet || holds(RELATIONS[name], count - facet.value)) return null;
  const reason = `it has ${count} ${unit}${count === 1 ? "" : "s"}, expected ${RELATIONS[name]} ${abridge(facet.literal)}`;
  return invalidValue(`cvc-${name}-valid`, type, value, reason);
}

export function hasLengthFacet(facets: Facets): boolean {
  return (facets.length ?? facets.minLength ?? facets.maxLength) !== undefined;
}

// Datatypes §4.3.1.3, §4.3.2.3, §4.3.3.3
export function checkLength(type: Restricted, value: string, length: number, unit: string): Fault | null {
  if (Number.isNaN(length)) return null;
  return (
    checkCount(type, value, "length", length, unit) ??
    checkCount(type, value, "minLength", length, unit) ??
    checkCount(type, value, "maxLength", length, unit)
  );
}

// Datatypes §4.3.11.3, §4.3.12.3
export function checkDigits(type: Restricted, value: string): Fault | null {
  if (!type.facets.totalDigits && !type.facets.fractionDigits) return null;
  const { whole, fraction } = parseDecimal(value);
  return (
    checkCount(type, value, "fractionDigits", fraction.length, "fraction digit") ??
    checkCount(type, value, "totalDigits", whole.length + fraction.length, "digit")
  );
}

const LONGEST_USUAL_BOUND = 64;

// Datatypes §4.3.7.3 to §4.3.10.3
export function checkBounds(type: Restricted, value: string): Fault | null {
  for (const name of BOUND_FACETS) {
    const bound = type.facets[name];
    if (!bound) continue;
    // Years and durations are exact at any length, and so is the arithmetic on them.
    if (bound.literal.length > LONGEST_USUAL_BOUND) spend(bound.literal.length);
    const order = bound.compare(value);
    if (holds(RELATIONS[name], order)) continue;
    const doubt = Number.isNaN(order) ? ", and the two have no definite order" : "";
    return invalidValue(
      `cvc-${name}-valid`,
      type,
      value,
      `expected ${RELATIONS[name]} ${abridge(bound.literal)}${doubt}`,
    );
  }
  return null;
}

// Datatypes §4.3.4.4
export function checkPatterns(type: Restricted, value: string): Fault | null {
  const missed = type.facets.patterns?.find((pattern) => !pattern.matches(value));
  if (!missed) return null;
  return invalidValue(
    "cvc-pattern-valid",
    type,
    value,
    `expected a match of the pattern ${abridge(missed.source, 200)}`,
  );
}

const MAX_LITERALS_SHOWN = 12;

// Datatypes §4.3.5.4
export function notEnumerated(type: Restricted, value: string, { literals }: Enumeration): Fault {
  const shown = literals.slice(0, MAX_LITERALS_SHOWN).map(quote).join(", ");
  const rest = literals.length > MAX_LITERALS_SHOWN ? ` and ${literals.length - MAX_LITERALS_SHOWN} more` : "";
  return invalidValue("cvc-enumeration-valid", type, value, `expected one of ${shown}${rest}`);
}
