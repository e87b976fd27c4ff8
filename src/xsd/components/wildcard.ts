import { abridge, listChoices } from "../../base/errors.js";
import { spend } from "../work.js";
import { describeNamespace } from "./names.js";

/** In order of strength. */
export const enum Process {
  Skip,
  Lax,
  Strict,
}

type Namespace = string | null;

// Part 1 §3.10.1, and the operations of §3.10.6
export class Wildcard {
  readonly kind = "wildcard";

  constructor(
    /** It allows all but `namespaces`. Those are then none, or the absent one and at most one more. */
    readonly isNegated: boolean,
    readonly namespaces: ReadonlySet<Namespace>,
    readonly process: Process,
  ) {}

  allows(namespace: Namespace): boolean {
    return this.namespaces.has(namespace) !== this.isNegated;
  }

  isSubsetOf(other: Wildcard): boolean {
    spend(this.namespaces.size);
    if (!this.isNegated) return [...this.namespaces].every((namespace) => other.allows(namespace));
    return other.isNegated && [...other.namespaces].every((namespace) => !this.allows(namespace));
  }

  overlaps(other: Wildcard): boolean {
    if (this.isNegated) return other.isNegated || other.overlaps(this);
    spend(this.namespaces.size);
    return [...this.namespaces].some((namespace) => other.allows(namespace));
  }

  /** Null where XML Schema 1.0 cannot express the result. */
  union(other: Wildcard): Wildcard | null {
    return this.combine(other, this.isNegated || other.isNegated, (name) => this.allows(name) || other.allows(name));
  }

  intersection(other: Wildcard): Wildcard | null {
    return this.combine(other, this.isNegated && other.isNegated, (name) => this.allows(name) && other.allows(name));
  }

  private combine(other: Wildcard, isNegated: boolean, allows: (namespace: Namespace) => boolean): Wildcard | null {
    spend(4 * (this.namespaces.size + other.namespaces.size));
    const listed = new Set([...this.namespaces, ...other.namespaces].filter((name) => allows(name) !== isNegated));
    const isExpressible = !isNegated || listed.size === 0 || (listed.has(null) && listed.size <= 2);
    return isExpressible ? new Wildcard(isNegated, listed, this.process) : null;
  }

  toString(): string {
    spend(this.namespaces.size);
    const listed = [...this.namespaces];
    if (!this.isNegated)
      return listed.length === 0 ? "no name" : `any name in ${listChoices(listed.map(describeNamespace))}`;
    if (listed.length === 0) return "any name";
    const excluded = listed.find((namespace) => namespace !== null);
    return `any name in a namespace${excluded === undefined ? "" : ` other than "${abridge(excluded, 120)}"`}`;
  }
}
