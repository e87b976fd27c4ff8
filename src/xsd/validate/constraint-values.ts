import type { ValueConstraint } from "../components/components.js";
import { entryOf } from "../components/names.js";
import { canonicalForm, type Fault, type SimpleType } from "../datatypes/index.js";

/** A default or fixed value as one type reads it. With a fault, the rest is empty. */
export interface ConstraintValue {
  readonly fault: Fault | null;
  readonly key: string;
  /** Part 1 §3.3.5, §3.4.5: what is supplied is the canonical form. */
  readonly supplied: string;
}

const VALUES = new WeakMap<ValueConstraint, Map<SimpleType, ConstraintValue>>();

function read({ text, context }: ValueConstraint, type: SimpleType): ConstraintValue {
  const fault = type.check(text, context);
  if (fault !== null) return { fault, key: "", supplied: "" };
  return { fault, key: type.keyOf(text, context), supplied: canonicalForm(type, text, context) };
}

/** Worked out once, however often it is used. `xsi:type` can give one constraint several types. */
export function constraintValue(constraint: ValueConstraint, type: SimpleType): ConstraintValue {
  if (!VALUES.has(constraint)) VALUES.set(constraint, new Map());
  return entryOf(VALUES.get(constraint) as Map<SimpleType, ConstraintValue>, type, () => read(constraint, type));
}
