import { abridge } from "../../base/errors.js";
import { Pattern } from "../regex/pattern.js";
import { PatternSyntaxError, parsePattern } from "../regex/syntax.js";
import { compareDecimals, parseDecimal } from "./decimal.js";
import {
  BOUND_FACETS,
  type BoundName,
  type CountName,
  DIGIT_FACETS,
  type FacetName,
  type Facets,
  type Fault,
  holds,
  isAmong,
  LENGTH_FACETS,
  quote,
  RELATIONS,
  type Relation,
} from "./facets.js";
import type { ValueContext } from "./primitives.js";
import type { SimpleType } from "./simple-type.js";
import { collapse } from "./white-space.js";

/** A facet as a schema gives it. */
export interface FacetSpec {
  readonly name: FacetName;
  readonly value: string;
  readonly fixed: boolean;
  readonly context: ValueContext;
}

type LimitName = CountName | BoundName;

/** From the loosest to the strictest. */
const WHITE_SPACES = ["preserve", "replace", "collapse"] as const;

// The "valid restriction" constraints of Datatypes §4.3: how a facet must stand to each facet of the base.
const TO_BASE: Readonly<Record<LimitName, Partial<Record<LimitName, Relation>>>> = {
  length: { length: "exactly" },
  minLength: { minLength: "at least" },
  maxLength: { maxLength: "at most" },
  totalDigits: { totalDigits: "at most" },
  fractionDigits: { fractionDigits: "at most" },
  minInclusive: {
    minInclusive: "at least",
    minExclusive: "more than",
    maxInclusive: "at most",
    maxExclusive: "less than",
  },
  minExclusive: {
    minInclusive: "at least",
    minExclusive: "at least",
    maxInclusive: "at most",
    maxExclusive: "less than",
  },
  maxInclusive: {
    minInclusive: "at least",
    minExclusive: "more than",
    maxInclusive: "at most",
    maxExclusive: "less than",
  },
  maxExclusive: {
    minInclusive: "more than",
    minExclusive: "more than",
    maxInclusive: "at most",
    maxExclusive: "at most",
  },
};

// The constraints of Datatypes §4.3 between two facets of one type.
const BETWEEN: readonly (readonly [LimitName, Relation, LimitName, code: string])[] = [
  ["minLength", "at most", "maxLength", "minLength-less-than-equal-to-maxLength"],
  ["minLength", "at most", "length", "length-minLength-maxLength.1.1"],
  ["length", "at most", "maxLength", "length-minLength-maxLength.2.1"],
  ["fractionDigits", "at most", "totalDigits", "fractionDigits-totalDigits"],
  ["minInclusive", "at most", "maxInclusive", "minInclusive-less-than-equal-to-maxInclusive"],
  ["minInclusive", "less than", "maxExclusive", "minInclusive-less-than-maxExclusive"],
  ["minExclusive", "at most", "maxExclusive", "minExclusive-less-than-equal-to-maxExclusive"],
  ["minExclusive", "less than", "maxInclusive", "minExclusive-less-than-maxInclusive"],
];

/** A constraint between facets is broken only by a definite order. */
function breaks(relation: Relation, order: number): boolean {
  return !Number.isNaN(order) && !holds(relation, order);
}

// Datatypes §4.1.5
function isApplicable(name: FacetName, { variety, primitive }: SimpleType): boolean {
  if (variety === "any") return false;
  if (isAmong(name, LENGTH_FACETS)) return variety === "list" || primitive?.length !== undefined;
  if (isAmong(name, BOUND_FACETS)) return primitive?.comparisonWith !== undefined;
  if (isAmong(name, DIGIT_FACETS)) return primitive?.name === "decimal";
  if (name === "whiteSpace") return variety !== "union";
  return name === "pattern" || primitive?.name !== "boolean";
}

/** Works out the facets of one step of restriction. A faulty facet is reported and left out. */
class Restriction<Spec extends FacetSpec> {
  readonly facets: Facets;
  private readonly base: SimpleType;
  private readonly report: (fault: Fault, facet?: Spec) => void;
  private readonly given = new Map<FacetName, Spec>();
  private readonly patterns: Pattern[] = [];
  private readonly enumeration = { literals: [] as string[], keys: new Set<string>() };

  constructor(base: SimpleType, report: (fault: Fault, facet?: Spec) => void) {
    this.base = base;
    this.report = report;
    this.facets = { ...base.facets };
  }

  add(spec: Spec): void {
    const fault = this.read(spec);
    if (fault) this.report(fault, spec);
    else this.given.set(spec.name, spec);
  }

  finish(): void {
    const { facets, patterns } = this;
    if (patterns.length > 0) {
      // Datatypes §4.3.4.3: the patterns of one step are branches
      const joined =
        patterns.length === 1
          ? patterns[0]
          : new Pattern(patterns.map(({ source }) => source).join("|"), {
              kind: "choice",
              parts: patterns.map(({ expression }) => expression),
            });
      facets.patterns = [...(facets.patterns ?? []), joined];
    }
    if (this.given.has("enumeration")) facets.enumeration = this.enumeration;
    this.checkExclusions();
    for (const [first, relation, second, code] of BETWEEN) {
      const spec = this.given.get(first) ?? this.given.get(second);
      const [a, b] = [facets[first], facets[second]];
      if (spec && a && b && breaks(relation, b.compare(a.literal)))
        this.report({ code, message: `${first} is ${a.literal}, expected ${relation} ${second}, ${b.literal}` }, spec);
    }
  }

  private checkExclusions(): void {
    const { given, facets } = this;
    for (const [first, second] of [
      ["maxInclusive", "maxExclusive"],
      ["minInclusive", "minExclusive"],
    ] as const) {
      if (!given.has(first) || !given.has(second)) continue;
      const message = `${first} and ${second} cannot both be given in one restriction`;
      this.report({ code: `${first}-${second}`, message }, given.get(second));
    }
    // Datatypes §4.3.1.4: beside length, these two can only be inherited from a type without it
    for (const [index, name] of (["minLength", "maxLength"] as const).entries()) {
      if (!facets.length || !given.has(name) || facets[name]?.value === this.base.facets[name]?.value) continue;
      const message = `${name} cannot be given for a type that has a length`;
      this.report({ code: `length-minLength-maxLength.${index + 1}.2`, message }, given.get(name));
    }
  }

  private read(spec: Spec): Fault | null {
    const { name } = spec;
    if (!isApplicable(name, this.base))
      return { code: "cos-applicable-facets", message: `The facet ${name} does not apply to ${this.base.label}` };
    if (name === "pattern") return this.readPattern(spec);
    if (name === "enumeration") return this.readEnumeration(spec);
    if (this.given.has(name))
      return { code: "src-single-facet-value", message: `${name} is given twice in one restriction` };
    if (name === "whiteSpace") return this.readWhiteSpace(spec);
    return isAmong(name, BOUND_FACETS) ? this.readBound(name, spec) : this.readCount(name, spec);
  }

  private readPattern(spec: Spec): Fault | null {
    const source = spec.value;
    const faultFor = (reason: string): Fault => ({
      code: "st-props-correct.1",
      message: `The pattern ${abridge(source, 200)} is not a regular expression of XML Schema: ${reason}`,
    });
    let lapse: string | undefined;
    try {
      const expression = parsePattern(source, (reason) => {
        lapse ??= reason;
      });
      this.patterns.push(new Pattern(source, expression));
    } catch (error) {
      if (!(error instanceof PatternSyntaxError)) throw error;
      return faultFor(error.message);
    }
    if (lapse !== undefined) this.report({ ...faultFor(lapse), isTolerable: true }, spec);
    return null;
  }

  private readEnumeration({ value, context }: Spec): Fault | null {
    const fault = this.base.check(value, context);
    if (fault) return { code: "enumeration-valid-restriction", message: `The enumeration value ${fault.message}` };
    this.enumeration.literals.push(this.base.normalize(value, context));
    this.enumeration.keys.add(this.base.keyOf(value, context));
    return null;
  }

  private readWhiteSpace({ value, fixed }: Spec): Fault | null {
    const literal = collapse(value);
    if (!isAmong(literal, WHITE_SPACES)) {
      const message = `whiteSpace is ${quote(value)}, expected preserve, replace or collapse`;
      return { code: "cvc-enumeration-valid", message };
    }
    const inherited = this.base.whiteSpace;
    const isFixed = this.base.facets.whiteSpace?.fixed ?? false;
    if (isFixed ? literal !== inherited : WHITE_SPACES.indexOf(literal) < WHITE_SPACES.indexOf(inherited)) {
      const message = `whiteSpace cannot be ${literal}: in ${this.base.label} it is ${isFixed ? "fixed as " : ""}${inherited}`;
      return { code: "whiteSpace-valid-restriction", message };
    }
    this.facets.whiteSpace = { literal, fixed: fixed || isFixed };
    return null;
  }

  private readCount(name: CountName, { value, fixed }: Spec): Fault | null {
    const literal = collapse(value);
    const least = name === "totalDigits" ? 1 : 0;
    if (!/^[+-]?\d+$/.test(literal) || Number(literal) < least) {
      const message = `${name} is ${quote(value)}, expected a whole number of at least ${least}`;
      return { code: "cvc-datatype-valid.1.2.1", message };
    }
    const fault = this.checkAgainstBase(name, literal);
    if (fault) return fault;
    const compare = (other: string): number => compareDecimals(parseDecimal(other), parseDecimal(literal));
    this.facets[name] = { literal, fixed: fixed || this.isFixed(name), compare, value: Number(literal) };
    return null;
  }

  private readBound(name: BoundName, { value, fixed, context }: Spec): Fault | null {
    const { base } = this;
    const literal = collapse(value);
    const isLiteral = base.lexicalSpace?.pattern.matches(literal);
    const broken = isLiteral ? this.checkAgainstBase(name, literal) : null;
    if (broken) return broken;
    // An exclusive bound may repeat that of the base, which is not itself a value of the base.
    const isRepeated = isLiteral && base.facets[name]?.compare(literal) === 0;
    const fault = isRepeated ? null : base.check(literal, context);
    if (fault) return { code: fault.code, message: `The ${name} value ${fault.message}` };
    const compare = base.primitive?.comparisonWith?.(literal);
    if (compare) this.facets[name] = { literal, fixed: fixed || this.isFixed(name), compare };
    return null;
  }

  private isFixed(name: LimitName): boolean {
    return this.base.facets[name]?.fixed ?? false;
  }

  private checkAgainstBase(name: LimitName, literal: string): Fault | null {
    for (const other of Object.keys(RELATIONS) as LimitName[]) {
      const limit = this.base.facets[other];
      const relation = TO_BASE[name][other];
      if (!limit || !relation) continue;
      const order = limit.compare(literal);
      const isFixed = other === name && limit.fixed;
      if (isFixed ? order === 0 : !breaks(relation, order)) continue;
      const expected = isFixed ? `${limit.literal}, the fixed` : `${relation} ${limit.literal}, the`;
      const message = `${name} is ${abridge(literal)}, expected ${expected} ${other} of ${this.base.label}`;
      return { code: `${name}-valid-restriction`, message };
    }
    return null;
  }
}

/** The facets in force once `specs` restrict the base. */
export function restrictFacets<Spec extends FacetSpec>(
  base: SimpleType,
  specs: readonly Spec[],
  report: (fault: Fault, facet?: Spec) => void,
): Facets {
  const restriction = new Restriction(base, report);
  for (const spec of specs) restriction.add(spec);
  restriction.finish();
  return restriction.facets;
}
