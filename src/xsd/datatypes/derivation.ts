// Each derivation reports every fault, and still returns a type, so that the rest of the schema can be checked.

import { spend } from "../work.js";
import { ALWAYS_COLLAPSED, anySimpleType } from "./builtins.js";
import type { Fault } from "./facets.js";
import { type FacetSpec, restrictFacets } from "./restriction.js";
import { SimpleType, type TypeName } from "./simple-type.js";

// Datatypes §4.1.2.1
export function deriveByRestriction<Spec extends FacetSpec>(
  name: TypeName,
  base: SimpleType,
  specs: readonly Spec[],
  report: (fault: Fault, facet?: Spec) => void,
): SimpleType {
  // Datatypes §3.2.19
  if (base.primitive?.name === "NOTATION" && !base.facets.enumeration && !specs.some((s) => s.name === "enumeration"))
    report({ code: "enumeration-required-notation", message: "A restriction of xs:NOTATION needs an enumeration" });
  return new SimpleType(name, base, { facets: restrictFacets(base, specs, report) });
}

function hasOnlyAtoms(type: SimpleType): boolean {
  spend(1);
  return type.variety === "atomic" || (type.variety === "union" && type.memberTypes.every(hasOnlyAtoms));
}

// Datatypes §4.1.2.2
export function deriveByList(name: TypeName, itemType: SimpleType, report: (fault: Fault) => void): SimpleType {
  if (!hasOnlyAtoms(itemType)) {
    const message = `The item type of a list must be atomic, or a union of atomic types, and ${itemType.label} is not`;
    report({ code: "cos-list-of-atomic", message });
  }
  return new SimpleType(name, anySimpleType(), { variety: "list", itemType, facets: ALWAYS_COLLAPSED });
}

// Datatypes §4.1.2.3
export function deriveByUnion(name: TypeName, memberTypes: readonly SimpleType[]): SimpleType {
  return new SimpleType(name, anySimpleType(), { variety: "union", memberTypes });
}
