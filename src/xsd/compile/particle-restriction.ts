// Part 1 §3.9.6 cos-particle-restrict: whether one content model restricts another.

import {
  Derivation,
  type ElementDeclaration,
  isGroup,
  type ModelGroup,
  modelGroup,
  type Particle,
} from "../components/components.js";
import { isValidlyDerived, keepsFixedValue } from "../components/derivation.js";
import type { Wildcard } from "../components/wildcard.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { spend } from "../work.js";
import type { Compiler } from "./compiler.js";

interface OccurrenceRange {
  readonly min: number;
  readonly max: number;
}

/** Most mismatches only make the search try the next particle, so the message is built only if it is reported. */
interface Mismatch {
  readonly code: string;
  readonly explain: () => string;
}

/** A member of a substitution group that stands in the choice of that group. */
interface Substitute extends Particle {
  /** How many members come before it. Their order means nothing. */
  readonly rank?: number;
}

const ANY_NUMBER: OccurrenceRange = { min: 0, max: Infinity };

// §3.8.6 cos-seq-range, cos-choice-range
function totalRange(particle: Particle): OccurrenceRange {
  const { term } = particle;
  if (!isGroup(term)) return particle;
  spend(term.particles.length);
  let min = term.kind === "choice" && term.particles.length > 0 ? Infinity : 0;
  let max = 0;
  for (const range of term.particles.map(totalRange)) {
    min = term.kind === "choice" ? Math.min(min, range.min) : min + range.min;
    max = term.kind === "choice" ? Math.max(max, range.max) : max + range.max;
  }
  return repeated(particle, { min, max });
}

function repeated(times: OccurrenceRange, range: OccurrenceRange): OccurrenceRange {
  // 0 times Infinity has to give 0, and not NaN.
  return { min: times.min * range.min || 0, max: times.max * range.max || 0 };
}

// §3.9.6 cos-group-emptiable
export function isEmptiable(particle: Particle | null): boolean {
  return particle === null || particle.min === 0 || totalRange(particle).min === 0;
}

/** Clause 2: a head stands for the choice of its substitution group, and pointless groups go. Null if nothing is left. */
function simplify(particle: Particle): Particle | null {
  const { min, max, term } = particle;
  spend(term.kind === "element" ? 2 * term.substitutes.length : 2);
  if (term.kind === "wildcard") return particle;
  if (term.kind === "element") {
    if (term.substitutes.length === 1) return particle;
    return {
      min,
      max,
      term: modelGroup(
        "choice",
        term.substitutes.map((member, rank): Substitute => ({ min: 1, max: 1, term: member, rank })),
      ),
    };
  }
  const particles = term.particles.flatMap((written) => {
    const child = simplify(written);
    if (child === null) return [];
    return child.min === 1 && child.max === 1 && child.term.kind === term.kind
      ? (child.term as ModelGroup).particles
      : child;
  });
  spend(particles.length);
  if (particles.length === 0 && (term.kind !== "choice" || min === 0)) return null;
  if (particles.length === 1 && min === 1 && max === 1) return particles[0];
  return { min, max, term: modelGroup(term.kind, particles) };
}

function describe({ term }: Particle): string {
  if (term.kind === "element") return `the element ${term.name}`;
  return term.kind === "wildcard" ? `the wildcard for ${term}` : `a <${term.kind}>`;
}

// §3.9.6 range-ok
function checkRange(code: string, particle: Particle, range: OccurrenceRange, base: OccurrenceRange): Mismatch | null {
  if (range.min >= base.min && range.max <= base.max) return null;
  const times = ({ min, max }: OccurrenceRange): string => (max === Infinity ? `${min} or more` : `${min} to ${max}`);
  return { code, explain: () => `${describe(particle)} occurs ${times(range)} times, but in the base ${times(base)}` };
}

function nameAndType(
  particle: Particle,
  derived: ElementDeclaration,
  range: OccurrenceRange,
  base: ElementDeclaration,
): Mismatch | null {
  const mismatch = (clause: number, why: string): Mismatch => ({
    code: `rcase-NameAndTypeOK.${clause}`,
    explain: () => `${describe(particle)} ${why}`,
  });
  if (derived.name !== base.name)
    return {
      code: "rcase-NameAndTypeOK.1",
      explain: () => `${describe(particle)} stands where the base has ${base.name}`,
    };
  const outOfRange = checkRange("rcase-NameAndTypeOK.3", particle, particle, range);
  if (outOfRange !== null || derived === base) return outOfRange;
  if (derived.isNillable && !base.isNillable) return mismatch(2, "is nillable, and in the base it is not");
  if (!keepsFixedValue(derived, base)) return mismatch(4, `must stay fixed to "${base.valueConstraint?.text}"`);
  if (derived.identityConstraints.length > 0) return mismatch(5, "has identity constraints that the base's lacks");
  const blockable = Derivation.Extension | Derivation.Restriction | Derivation.Substitution;
  if ((base.block & ~derived.block & blockable) !== 0) return mismatch(6, "must block all that the base's blocks");
  if (isValidlyDerived(derived.type, base.type, Derivation.Extension)) return null;
  return mismatch(7, `is of ${derived.type.label}, which does not restrict ${base.type.label}`);
}

class RestrictionCheck {
  constructor(
    private readonly spend: (steps: number) => void,
    /** The wildcard of anyType. A restriction of it may have a weaker `processContents`. */
    private readonly urWildcard: Wildcard | null,
  ) {}

  check(derived: Particle, base: Particle): Mismatch | null {
    this.spend(1);
    const { term } = derived;
    if (base.term.kind === "wildcard") return this.againstWildcard(derived, base, base.term);
    if (base.term.kind === "element") {
      if (term.kind === "element") return nameAndType(derived, term, base, base.term);
    } else if (term.kind === "element") {
      // rcase-RecurseAsIfGroup
      return this.check({ min: 1, max: 1, term: modelGroup(base.term.kind, [derived]) }, base);
    } else if (term.kind === base.term.kind) return this.inOrder(derived, term, base, base.term);
    else if (term.kind === "sequence") return this.inAnyOrder(derived, term, base, base.term);
    return { code: "cos-particle-restrict.2", explain: () => `${describe(derived)} cannot restrict ${describe(base)}` };
  }

  // rcase-NSCompat, rcase-NSSubset, rcase-NSRecurseCheckCardinality
  private againstWildcard(derived: Particle, range: OccurrenceRange, wildcard: Wildcard): Mismatch | null {
    const { term } = derived;
    const tooWide = (code: string): Mismatch => ({
      code,
      explain: () => `${describe(derived)} stands where the base allows only ${wildcard}`,
    });
    if (term.kind === "element") {
      return wildcard.allows(term.name.namespace)
        ? checkRange("rcase-NSCompat.2", derived, derived, range)
        : tooWide("rcase-NSCompat.1");
    }
    if (term.kind === "wildcard") {
      if (!term.isSubsetOf(wildcard)) return tooWide("rcase-NSSubset.2");
      if (term.process >= wildcard.process || wildcard === this.urWildcard)
        return checkRange("rcase-NSSubset.1", derived, derived, range);
      return {
        code: "rcase-NSSubset.3",
        explain: () => `the "processContents" of ${describe(derived)} is weaker than the base's`,
      };
    }
    this.spend(term.size);
    for (const child of term.particles) {
      const mismatch = this.againstWildcard(child, ANY_NUMBER, wildcard);
      if (mismatch !== null) return mismatch;
    }
    return checkRange("rcase-NSRecurseCheckCardinality.2", derived, totalRange(derived), range);
  }

  // rcase-Recurse, rcase-RecurseLax
  private inOrder(derived: Particle, group: ModelGroup, base: Particle, baseGroup: ModelGroup): Mismatch | null {
    const isChoice = group.kind === "choice";
    const rule = isChoice ? "rcase-RecurseLax" : "rcase-Recurse";
    const outOfRange = checkRange(`${rule}.1`, derived, derived, base);
    if (outOfRange !== null) return outOfRange;
    const candidates: readonly Substitute[] = baseGroup.particles;
    let next = 0;
    for (const child of group.particles) {
      let closest: Mismatch | null = null;
      for (;;) {
        if (next === candidates.length) return closest ?? unmatched(`${rule}.2`, child);
        const candidate = candidates[next++];
        const mismatch = this.check(child, candidate);
        if (mismatch === null) {
          if (candidate.rank !== undefined) next -= candidate.rank + 1;
          break;
        }
        if (areNamesakes(child, candidate)) closest = mismatch;
        if (!isChoice && !this.isEmptiable(candidate)) return closest ?? mismatch;
      }
    }
    return isChoice ? null : this.checkLeftOut(`${rule}.2`, candidates.slice(next));
  }

  // rcase-RecurseUnordered, rcase-MapAndSum
  private inAnyOrder(derived: Particle, group: ModelGroup, base: Particle, baseGroup: ModelGroup): Mismatch | null {
    const isChoice = baseGroup.kind === "choice";
    const { length } = group.particles;
    const outOfRange = isChoice
      ? checkRange("rcase-MapAndSum.2", derived, repeated(derived, { min: length, max: length }), base)
      : checkRange("rcase-RecurseUnordered.1", derived, derived, base);
    if (outOfRange !== null) return outOfRange;
    const candidates = [...baseGroup.particles];
    for (const child of group.particles) {
      const index = candidates.findIndex((candidate) => this.check(child, candidate) === null);
      if (index < 0) return unmatched(isChoice ? "rcase-MapAndSum.1" : "rcase-RecurseUnordered.2", child);
      if (!isChoice) candidates.splice(index, 1);
    }
    return isChoice ? null : this.checkLeftOut("rcase-RecurseUnordered.2", candidates);
  }

  private checkLeftOut(code: string, particles: readonly Particle[]): Mismatch | null {
    const required = particles.find((particle) => !this.isEmptiable(particle));
    return required ? { code, explain: () => `${describe(required)}, which the base requires, is left out` } : null;
  }

  private isEmptiable(particle: Particle): boolean {
    this.spend(isGroup(particle.term) ? particle.term.size : 1);
    return isEmptiable(particle);
  }
}

function areNamesakes({ term: a }: Particle, { term: b }: Particle): boolean {
  return a.kind === "element" && b.kind === "element" && a.name === b.name;
}

function unmatched(code: string, particle: Particle): Mismatch {
  return { code, explain: () => `${describe(particle)} restricts nothing that the base has at that point` };
}

export function checkParticleRestriction(
  compiler: Compiler,
  written: Particle | null,
  writtenBase: Particle | null,
  node: SchemaNode,
): void {
  const derived = written && simplify(written);
  const base = writtenBase && simplify(writtenBase);
  if (derived === null) {
    if (!isEmptiable(base))
      node.fail("derivation-ok-restriction.5.3.2", "The restriction allows no element, but its base requires one");
    return;
  }
  if (base === null)
    node.fail("derivation-ok-restriction.5.4.2", "The restriction allows elements, but its base allows none");
  const check = new RestrictionCheck((steps) => compiler.spend(steps, node), compiler.anyType.attributes.wildcard);
  const mismatch = check.check(derived, base);
  if (mismatch !== null) node.fail(mismatch.code, `The content does not restrict its base: ${mismatch.explain()}`);
}
