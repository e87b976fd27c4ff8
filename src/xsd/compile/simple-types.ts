// Part 1 §3.14.2 and §3.14.3. The rules about facets are in ../datatypes.
import { Derivation } from "../components/components.js";
import {
  deriveByList,
  deriveByRestriction,
  deriveByUnion,
  type FacetSpec,
  isFacetName,
  type SimpleType,
  type TypeName,
} from "../datatypes/index.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { CompileLimit, type Compiler, derivationSetOf, valueContextOf } from "./compiler.js";
import { givenSimpleType, referredSimpleType } from "./types.js";

export function simpleTypeFrom(compiler: Compiler, node: SchemaNode): SimpleType {
  return compiler.component(node, () => {
    const name = { name: node.token("name") ?? null, namespace: node.document.targetNamespace };
    const [derivation] = node.children;
    const derive = derivation.kind === "restriction" ? restriction : derivation.kind === "list" ? list : union;
    const type = derive(compiler, derivation, name);
    measure(compiler, node, type);
    if (node.isTopLevel) compiler.finals.set(type, derivationSetOf(node, "final"));
    return type;
  });
}

/** Checking a value goes through every type that its own is made of, some by recursion. */
function measure(compiler: Compiler, node: SchemaNode, type: SimpleType): void {
  const parts = node.child("restriction") ? [type.base] : [type.itemType, ...type.memberTypes];
  const extent = { depth: 1, size: 1 };
  for (const part of parts) {
    const known = part && compiler.extents.get(part);
    extent.depth = Math.max(extent.depth, (known?.depth ?? 0) + 1);
    extent.size += known?.size ?? 0;
  }
  compiler.checkDepth(node, extent.depth);
  if (extent.size > CompileLimit.Size)
    node.fail(
      "limit-schema",
      `A simple type can be made of at most ${CompileLimit.Size} others, with its unions written out`,
    );
  compiler.extents.set(type, extent);
}

/** Applies the facets among the node's children. */
export function restrictByFacets(compiler: Compiler, node: SchemaNode, name: TypeName, base: SimpleType): SimpleType {
  const facets: (FacetSpec & { node: SchemaNode })[] = [];
  for (const child of node.children) {
    if (!isFacetName(child.kind)) continue;
    const value = child.attributes.get("value") as string;
    facets.push({
      name: child.kind,
      value,
      fixed: child.isTrue("fixed"),
      context: valueContextOf(child, compiler.names),
      node: child,
    });
  }
  return deriveByRestriction(name, base, facets, ({ code, message, isTolerable }, facet) => {
    const source = facet?.node ?? node;
    if (isTolerable) compiler.tolerate(source, code, message);
    else source.fail(code, message);
  });
}

function checkNotFinal(compiler: Compiler, node: SchemaNode, type: SimpleType, method: Derivation, code: string): void {
  if (((compiler.finals.get(type) ?? 0) & method) !== 0)
    node.fail(code, `The "final" of ${type.label} forbids its use in a ${node.kind}`);
}

function requiredType(compiler: Compiler, node: SchemaNode, attribute: string, code: string): SimpleType {
  return (
    givenSimpleType(compiler, node, attribute, code) ??
    node.fail(code, `<${node.kind}> needs either "${attribute}" or a <simpleType>`)
  );
}

function restriction(compiler: Compiler, node: SchemaNode, name: TypeName): SimpleType {
  const base = requiredType(compiler, node, "base", "src-simple-type.2");
  if (base.variety === "any")
    node.fail("cos-st-restricts.1.1", "xs:anySimpleType cannot be restricted; expected an atomic, list or union type");
  checkNotFinal(compiler, node, base, Derivation.Restriction, "st-props-correct.3");
  return restrictByFacets(compiler, node, name, base);
}

function list(compiler: Compiler, node: SchemaNode, name: TypeName): SimpleType {
  const itemType = requiredType(compiler, node, "itemType", "src-simple-type.3");
  checkNotFinal(compiler, node, itemType, Derivation.List, "cos-st-restricts.2.3.1.1");
  return deriveByList(name, itemType, (fault) => node.fail(fault.code, fault.message));
}

function union(compiler: Compiler, node: SchemaNode, name: TypeName): SimpleType {
  const members = [
    ...node.tokens("memberTypes").map((qName) => referredSimpleType(compiler, node, qName)),
    ...node.children.map((child) => simpleTypeFrom(compiler, child)),
  ];
  if (members.length === 0)
    node.fail("src-union-memberTypes-or-simpleTypes", '<union> needs "memberTypes" or a <simpleType>');
  for (const member of members) checkNotFinal(compiler, node, member, Derivation.Union, "cos-st-restricts.3.3.1.1");
  return deriveByUnion(name, members);
}
