// References to types of either kind.
import type { Type } from "../components/components.js";
import { builtinTypeNamed } from "../components/derivation.js";
import { builtinType, type SimpleType } from "../datatypes/index.js";
import type { SchemaNode } from "../documents/schema-node.js";
import type { Compiler } from "./compiler.js";
import { complexTypeFrom } from "./complex-types.js";
import { simpleTypeFrom } from "./simple-types.js";

export function anySimpleType(): SimpleType {
  return builtinType("anySimpleType") as SimpleType;
}

/** The type that a `<simpleType>` or a `<complexType>` defines. */
export function typeFrom(compiler: Compiler, node: SchemaNode): Type {
  return node.kind === "simpleType" ? simpleTypeFrom(compiler, node) : complexTypeFrom(compiler, node);
}

export function referredType(compiler: Compiler, node: SchemaNode, qName: string): Type {
  const name = compiler.definitions.referredName(node, qName);
  const builtin = builtinTypeNamed(name, compiler.anyType);
  return builtin ?? typeFrom(compiler, compiler.definitions.resolve("type", node, name));
}

export function referredSimpleType(compiler: Compiler, node: SchemaNode, qName: string): SimpleType {
  const type = referredType(compiler, node, qName);
  return type.kind === "simple"
    ? type
    : node.fail("src-resolve", `"${qName}" is a complex type; expected a simple type`);
}

/** The simple type that the node names in an attribute or holds as a child. To do both is an error with this code. */
export function givenSimpleType(
  compiler: Compiler,
  node: SchemaNode,
  attribute: string,
  code: string,
): SimpleType | undefined {
  const qName = node.token(attribute);
  const child = node.child("simpleType");
  if (qName === undefined) return child && simpleTypeFrom(compiler, child);
  if (child !== undefined) node.fail(code, `<${node.kind}> cannot have both "${attribute}" and a <simpleType>`);
  return referredSimpleType(compiler, node, qName);
}
