// Attribute declarations, uses and groups: Part 1 §3.2, §3.5 and §3.6.
import { XSI_NAMESPACE } from "../../base/characters.js";
import type { AttributeDeclaration, AttributeGroup, AttributeUse, ValueConstraint } from "../components/components.js";
import { isValidlyDerived, keepsFixedValue } from "../components/derivation.js";
import type { ExpandedName } from "../components/names.js";
import type { SimpleType } from "../datatypes/index.js";
import type { SchemaNode } from "../documents/schema-node.js";
import type { Compiler } from "./compiler.js";
import { checkDeclaredType, checkReference, checkValueConstraint } from "./declarations.js";
import { wildcardFrom } from "./particles.js";
import { anySimpleType, givenSimpleType } from "./types.js";

/** The attributes among a node's children, and the names that it prohibits. */
export interface OwnAttributes extends AttributeGroup {
  readonly prohibited: Set<ExpandedName>;
}

function checkedValue(compiler: Compiler, node: SchemaNode, type: SimpleType): ValueConstraint | null {
  const constraint = compiler.valueConstraint(node);
  if (constraint !== null) checkValueConstraint(node, constraint, type, "a-props-correct.2", "a-props-correct.3");
  return constraint;
}

export function attributeFrom(compiler: Compiler, node: SchemaNode): AttributeDeclaration {
  return compiler.component(node, () => {
    const name = compiler.declaredName(node);
    if (name.localName === "xmlns") node.fail("no-xmlns", 'An attribute cannot be named "xmlns"');
    if (name.namespace === XSI_NAMESPACE) node.fail("no-xsi", `No attribute can be declared in "${XSI_NAMESPACE}"`);
    const type = givenSimpleType(compiler, node, "type", "src-attribute.4") ?? anySimpleType();
    checkDeclaredType(node, type);
    return { name, type, valueConstraint: checkedValue(compiler, node, type) };
  });
}

function referredAttribute(compiler: Compiler, node: SchemaNode): AttributeDeclaration {
  const name = compiler.definitions.referredName(node, node.token("ref") as string);
  if (name.namespace !== XSI_NAMESPACE || name.attribute === null)
    return attributeFrom(compiler, compiler.follow("attribute", node, "ref"));
  compiler.definitions.checkImported(node, name);
  return name.attribute;
}

function attributeUseFrom(compiler: Compiler, node: SchemaNode): AttributeUse {
  const use = node.token("use") ?? "optional";
  if (node.has("default") && use !== "optional")
    node.fail("src-attribute.2", `An attribute with a default must be optional, not ${use}`);
  const isReference = checkReference(node, ["type", "form"], "src-attribute.3");
  const declaration = isReference ? referredAttribute(compiler, node) : attributeFrom(compiler, node);
  const valueConstraint =
    (isReference ? checkedValue(compiler, node, declaration.type) : null) ?? declaration.valueConstraint;
  if (!keepsFixedValue({ type: declaration.type, valueConstraint }, declaration)) {
    node.fail(
      "au-props-correct.2",
      `The attribute ${declaration.name} is declared as fixed to "${declaration.valueConstraint?.text}", which a use cannot change`,
    );
  }
  return { declaration, isRequired: use === "required", valueConstraint, source: node };
}

/** `node` is the type or group that the uses belong to. */
export function addAttributeUse(group: AttributeGroup, use: AttributeUse, node: SchemaNode): void {
  const { name } = use.declaration;
  const earlier = group.uses.get(name);
  if (earlier !== undefined && earlier !== use) {
    node.fail(
      node.kind === "attributeGroup" ? "ag-props-correct.2" : "ct-props-correct.4",
      `The attribute ${name} is declared twice: at ${earlier.source.place} and at ${use.source.place}`,
    );
  }
  group.uses.set(name, use);
}

export function checkSingleId(group: AttributeGroup, node: SchemaNode): void {
  const ids = [...group.uses.values()].filter((use) => use.declaration.type.role === "ID");
  if (ids.length < 2) return;
  node.fail(
    node.kind === "attributeGroup" ? "ag-props-correct.3" : "ct-props-correct.5",
    `The attributes ${ids[0].declaration.name} and ${ids[1].declaration.name} are both of type ID; XML Schema 1.0 allows one`,
  );
}

export function ownAttributesOf(compiler: Compiler, node: SchemaNode): OwnAttributes {
  const any = node.child("anyAttribute");
  const own: OwnAttributes = { uses: new Map(), wildcard: any ? wildcardFrom(any) : null, prohibited: new Set() };
  for (const child of node.children) {
    if (child.kind === "attribute") {
      const use = attributeUseFrom(compiler, child);
      if (child.token("use") === "prohibited") own.prohibited.add(use.declaration.name);
      else addAttributeUse(own, use, node);
    } else if (child.kind === "attributeGroup") {
      const { uses, wildcard } = attributeGroupFrom(compiler, compiler.follow("attributeGroup", child, "ref"));
      compiler.spend(5 * uses.size, child);
      for (const use of uses.values()) addAttributeUse(own, use, node);
      if (wildcard === null) continue;
      own.wildcard =
        (own.wildcard ?? wildcard).intersection(wildcard) ??
        child.fail("cos-aw-intersect", `No wildcard expresses what "${own.wildcard}" and "${wildcard}" have in common`);
    }
  }
  return own;
}

export function attributeGroupFrom(compiler: Compiler, node: SchemaNode): AttributeGroup {
  return compiler.component(node, () => {
    const group = ownAttributesOf(compiler, node);
    checkSingleId(group, node);
    return group;
  });
}

// §3.4.6 derivation-ok-restriction, clauses 2 to 4
export function checkAttributeRestriction(derived: AttributeGroup, base: AttributeGroup, node: SchemaNode): void {
  const rule = "derivation-ok-restriction";
  for (const [name, use] of derived.uses) {
    const inherited = base.uses.get(name);
    const { source, declaration } = use;
    if (inherited === undefined) {
      if (base.wildcard?.allows(name.namespace)) continue;
      source.fail(`${rule}.2.2`, `A restriction cannot add the attribute ${name}, which its base does not allow`);
    } else if (inherited.isRequired && !use.isRequired) {
      source.fail(
        `${rule}.2.1.1`,
        `The attribute ${name} is required in the base, so a restriction must require it too`,
      );
    } else if (!isValidlyDerived(declaration.type, inherited.declaration.type, 0)) {
      source.fail(
        `${rule}.2.1.2`,
        `The attribute ${name} is of ${declaration.type.label}, which does not derive from the base's ${inherited.declaration.type.label}`,
      );
    } else if (
      !keepsFixedValue({ ...use, type: declaration.type }, { ...inherited, type: inherited.declaration.type })
    ) {
      source.fail(
        `${rule}.2.1.3`,
        `The attribute ${name} must stay fixed to "${inherited.valueConstraint?.text}", as in the base`,
      );
    }
  }
  for (const [name, use] of base.uses) {
    if (use.isRequired && !derived.uses.has(name))
      node.fail(`${rule}.3`, `A restriction cannot drop the required attribute ${name}`);
  }
  const { wildcard } = derived;
  if (wildcard === null) return;
  if (base.wildcard === null)
    node.fail(`${rule}.4.1`, "A restriction cannot have <anyAttribute> where its base has none");
  if (!wildcard.isSubsetOf(base.wildcard))
    node.fail(`${rule}.4.2`, `<anyAttribute> allows ${wildcard}, but the base only ${base.wildcard}`);
  if (wildcard.process < base.wildcard.process)
    node.fail(`${rule}.4.3`, `The "processContents" of <anyAttribute> is weaker than the base's`);
}
