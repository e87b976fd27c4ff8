// Element declarations and substitution groups: Part 1 §3.3.
import { ContentKind, ElementDeclaration, type Type } from "../components/components.js";
import { isSubstitutable, isValidlyDerived, simpleTypeOf } from "../components/derivation.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { CompilePhase, type Compiler, derivationSetOf } from "./compiler.js";
import { checkDeclaredType, checkReference, checkValueConstraint } from "./declarations.js";
import { identityConstraintFrom } from "./identity-constraints.js";
import { isEmptiable } from "./particle-restriction.js";
import { referredType, typeFrom } from "./types.js";

/** The declaration that a local `<element>` makes or refers to. */
export function localElementFrom(compiler: Compiler, node: SchemaNode): ElementDeclaration {
  const isReference = checkReference(node, ["type", "nillable", "default", "fixed", "form", "block"], "src-element.2");
  return elementFrom(compiler, isReference ? compiler.follow("element", node, "ref") : node);
}

export function elementFrom(compiler: Compiler, node: SchemaNode): ElementDeclaration {
  return compiler.component(node, () => {
    const element = new ElementDeclaration(compiler.declaredName(node), compiler.anyType, node);
    element.isNillable = node.isTrue("nillable");
    element.isAbstract = node.isTrue("abstract");
    element.block = derivationSetOf(node, "block");
    element.final = derivationSetOf(node, "final");
    element.valueConstraint = compiler.valueConstraint(node);
    for (const child of node.children) {
      if (!child.kind.endsWith("Type")) element.identityConstraints.push(identityConstraintFrom(compiler, child));
    }
    compiler.later(CompilePhase.Types, () => assignType(compiler, element));
    compiler.later(CompilePhase.Substitution, () => joinSubstitutionGroups(compiler, element));
    compiler.later(CompilePhase.Checks, () => checkValue(element));
    return element;
  });
}

function givenType(compiler: Compiler, node: SchemaNode): Type | undefined {
  const qName = node.token("type");
  const child = node.child("simpleType", "complexType");
  if (qName === undefined) return child && typeFrom(compiler, child);
  if (child !== undefined) node.fail("src-element.3", `<element> cannot have both "type" and a <${child.kind}>`);
  return referredType(compiler, node, qName);
}

function assignType(compiler: Compiler, element: ElementDeclaration): void {
  if (element.typeId !== 0) return;
  const node = element.source;
  if (node.has("substitutionGroup")) {
    const head = elementFrom(compiler, compiler.follow("element", node, "substitutionGroup"));
    compiler.within(node, "e-props-correct.6", () => assignType(compiler, head));
    element.head = head;
  }
  element.type = givenType(compiler, node) ?? element.head?.type ?? compiler.anyType;
  element.typeId = compiler.types.idOf(element.type);
  if (element.type.kind === "simple") checkDeclaredType(node, element.type);
}

function joinSubstitutionGroups(compiler: Compiler, element: ElementDeclaration): void {
  const { head, source, type } = element;
  if (head !== null && !isValidlyDerived(type, head.type, head.final)) {
    const why = isValidlyDerived(type, head.type, 0)
      ? `derives in a way that the head's "final" forbids`
      : `does not derive from ${head.type.label}`;
    source.fail(
      "e-props-correct.4",
      `${element.name} cannot substitute for ${head.name}: its type, ${type.label}, ${why}`,
    );
  }
  let depth = 0;
  for (let ancestor = head; ancestor !== null; ancestor = ancestor.head) {
    compiler.checkDepth(source, ++depth);
    compiler.spend(5 + (depth >> 2), source);
    if (isSubstitutable(element, ancestor)) ancestor.substitutes.push(element);
  }
}

// §3.3.6 cos-valid-default
function checkValue({ valueConstraint, type, source }: ElementDeclaration): void {
  if (valueConstraint === null) return;
  const simpleType = simpleTypeOf(type);
  if (simpleType !== null)
    checkValueConstraint(source, valueConstraint, simpleType, "e-props-correct.2", "e-props-correct.5");
  else if (type.kind === "complex" && type.content !== ContentKind.Mixed) {
    source.fail("cos-valid-default.2.1", "A default or fixed value needs simple or mixed content");
  } else if (type.kind === "complex" && !isEmptiable(type.particle)) {
    source.fail(
      "cos-valid-default.2.2.2",
      "A default or fixed value needs mixed content in which every element is optional",
    );
  }
}
