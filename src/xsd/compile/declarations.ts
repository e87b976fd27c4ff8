// The rules that element and attribute declarations have in common.
import type { ValueConstraint } from "../components/components.js";
import type { SimpleType } from "../datatypes/index.js";
import type { SchemaNode } from "../documents/schema-node.js";

/** Whether a local declaration is a reference. One that is cannot also declare anything. */
export function checkReference(node: SchemaNode, declaring: readonly string[], rule: string): boolean {
  if (node.has("ref") === node.has("name"))
    node.fail(`${rule}.1`, `<${node.kind}> needs either "name" or "ref", and not both`);
  if (!node.has("ref")) return false;
  const extra = declaring.find((attribute) => node.has(attribute)) ?? node.children[0]?.kind;
  if (extra !== undefined)
    node.fail(`${rule}.2`, `<${node.kind}> with "ref" cannot have "${extra}"; that belongs on the declaration`);
  return true;
}

export function checkValueConstraint(
  node: SchemaNode,
  constraint: ValueConstraint,
  type: SimpleType,
  invalidCode: string,
  idCode: string,
): void {
  const kind = constraint.isFixed ? "fixed" : "default";
  if (type.role === "ID") node.fail(idCode, `An ${node.kind} of type ID cannot have a ${kind} value`);
  const fault = type.check(constraint.text, constraint.context);
  if (fault !== null) node.fail(invalidCode, `The ${kind} value is not valid: ${fault.message}`);
}

// Part 2 §3.2.19
export function checkDeclaredType(node: SchemaNode, type: SimpleType): void {
  if (type.primitive?.name === "NOTATION" && type.facets.enumeration === undefined) {
    node.fail(
      "enumeration-required-notation",
      "xs:NOTATION can be used only through a restriction that enumerates notations",
    );
  }
}
