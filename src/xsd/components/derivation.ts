import { builtinType, type SimpleType, XSD_NAMESPACE } from "../datatypes/index.js";
import { Derivation, type ElementDeclaration, type Type, type ValueConstraint } from "./components.js";
import type { ExpandedName } from "./names.js";

export function builtinTypeNamed(name: ExpandedName, anyType: Type): Type | undefined {
  if (name.namespace !== XSD_NAMESPACE) return undefined;
  return name.localName === "anyType" ? anyType : builtinType(name.localName);
}

export function isAnyType(type: Type): boolean {
  return type.kind === "complex" && type.base === null;
}

/** The type itself, or the type of its simple content. */
export function simpleTypeOf(type: Type): SimpleType | null {
  return type.kind === "simple" ? type : type.simpleType;
}

// Part 1 §3.4.6 cos-ct-derived-ok, §3.14.6 cos-st-derived-ok
export function isValidlyDerived(derived: Type, base: Type, blocked: number): boolean {
  for (let type: Type | null = derived; type !== null; type = type.base) {
    if (type === base) return true;
    if (type.kind === "simple") {
      return (
        (blocked & Derivation.Restriction) === 0 && (base.kind === "simple" ? type.derivesFrom(base) : isAnyType(base))
      );
    }
    if ((type.derivation & blocked) !== 0) return false;
  }
  return false;
}

// §3.3.6 cos-equiv-derived-ok-rec, for a member whose chain of affiliations leads to the head
export function isSubstitutable(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if ((head.block & Derivation.Substitution) !== 0) return false;
  let blocked = head.block;
  for (let type = member.type; type !== head.type && type.kind === "complex" && type.base !== null; type = type.base) {
    if (type.base.kind === "complex") blocked |= type.base.block;
  }
  return isValidlyDerived(member.type, head.type, blocked);
}

/** Equal for equal values. Mixed content has no simple type, and compares as text. */
export function keyOfConstraint(constraint: ValueConstraint, type: Type): string {
  return simpleTypeOf(type)?.keyOf(constraint.text, constraint.context) ?? constraint.text;
}

interface Constrained {
  readonly type: Type;
  readonly valueConstraint: ValueConstraint | null;
}

/** Whether `derived` is fixed to the same value, if `base` is fixed. */
export function keepsFixedValue(derived: Constrained, base: Constrained): boolean {
  const own = derived.valueConstraint;
  const inherited = base.valueConstraint;
  if (!inherited?.isFixed) return true;
  if (!own?.isFixed) return false;
  const baseType = simpleTypeOf(base.type);
  if (baseType === null || baseType.variety === "any") return own.text === inherited.text;
  return keyOfConstraint(own, derived.type) === keyOfConstraint(inherited, baseType);
}
