// Complex type definitions: Part 1 §3.4.2, with the constraints of §3.4.3 and §3.4.6.
import {
  type AttributeSlot,
  ComplexType,
  ContentKind,
  Derivation,
  modelGroup,
  type Particle,
  type Type,
} from "../components/components.js";
import { isAnyType, isValidlyDerived, simpleTypeOf } from "../components/derivation.js";
import type { SimpleType } from "../datatypes/index.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { addAttributeUse, checkAttributeRestriction, checkSingleId, ownAttributesOf } from "./attributes.js";
import { CompilePhase, type Compiler, derivationSetOf } from "./compiler.js";
import { checkExtension } from "./extension.js";
import { checkParticleRestriction, isEmptiable } from "./particle-restriction.js";
import { checkedGroup, particleFrom } from "./particles.js";
import { restrictByFacets, simpleTypeFrom } from "./simple-types.js";
import { referredType } from "./types.js";

const CONTENT_NAMES = ["empty", "simple", "element-only", "mixed"];

export function complexTypeFrom(compiler: Compiler, node: SchemaNode): ComplexType {
  return compiler.component(node, () => {
    const type = new ComplexType(node.token("name") ?? null, node.document.targetNamespace);
    type.isAbstract = node.isTrue("abstract");
    type.block = derivationSetOf(node, "block");
    type.final = derivationSetOf(node, "final");
    const content = node.child("simpleContent", "complexContent");
    // Without either, the type restricts anyType and holds the particle and the attributes itself.
    const body = content?.children[0] ?? node;
    const base = content ? referredType(compiler, body, body.token("base") as string) : compiler.anyType;
    type.base = base;
    type.derivation = body.kind === "extension" ? Derivation.Extension : Derivation.Restriction;
    checkBase(compiler, type, base, body);

    if (content?.kind === "simpleContent") {
      type.content = ContentKind.Simple;
      type.simpleType = simpleContentOf(compiler, body, base);
    } else if (base.kind === "simple")
      body.fail("src-ct.1", `${base.label} is a simple type, which needs <simpleContent>`);
    else {
      setOwnContent(compiler, type, body, (content?.has("mixed") ? content : node).isTrue("mixed"));
      if (body.kind === "extension") extendContent(compiler, type, base, body);
      else if (!isAnyType(base))
        compiler.later(CompilePhase.Checks, () => checkContentRestriction(compiler, type, base, body));
    }
    setAttributes(compiler, type, base, body);
    if (body.kind === "extension" && base.kind === "complex")
      compiler.later(CompilePhase.Checks, () => checkExtension(compiler, type, base, body));
    const { particle } = type;
    if (base.kind === "complex" && particle === base.particle) {
      compiler.later(CompilePhase.Checks, () => {
        type.isAmbiguous = base.isAmbiguous;
      });
    } else if (particle !== null) {
      compiler.checkModel(particle, node, () => {
        type.isAmbiguous = true;
      });
    }
    return type;
  });
}

function checkBase(compiler: Compiler, type: ComplexType, base: Type, body: SchemaNode): void {
  const final = base.kind === "complex" ? base.final : (compiler.finals.get(base) ?? 0);
  if ((final & type.derivation) !== 0) {
    body.fail(
      body.kind === "extension" ? "cos-ct-extends.1.1" : "derivation-ok-restriction.1",
      `The "final" of ${base.label} forbids ${body.kind}`,
    );
  }
  let depth = 0;
  for (let ancestor: Type | null = base; ancestor?.kind === "complex"; ancestor = ancestor.base) depth++;
  compiler.checkDepth(body, depth);
}

function simpleContentOf(compiler: Compiler, body: SchemaNode, base: Type): SimpleType {
  const inherited = simpleTypeOf(base);
  if (body.kind === "extension")
    return inherited ?? body.fail("src-ct.2.1", `${base.label} has no simple content to extend`);
  if (base.kind === "simple") {
    body.fail(
      "src-ct.2.1",
      `The simple type ${base.label} can be extended here, but restricted only in a <simpleType>`,
    );
  }
  if (inherited === null && (base.content !== ContentKind.Mixed || !isEmptiable(base.particle))) {
    body.fail(
      "src-ct.2.1",
      `${base.label} has ${CONTENT_NAMES[base.content]} content; expected simple content, or mixed content that needs no element`,
    );
  }
  const child = body.child("simpleType");
  const start =
    (child ? simpleTypeFrom(compiler, child) : inherited) ??
    body.fail("src-ct.2.2", "Restricting mixed content to simple content needs a <simpleType>");
  if (inherited !== null && !isValidlyDerived(start, inherited, 0)) {
    body.fail(
      "derivation-ok-restriction.5.2.2.1",
      `The <simpleType> does not derive from ${inherited.label}, the content of ${base.label}`,
    );
  }
  return restrictByFacets(compiler, body, { name: null, namespace: body.document.targetNamespace }, start);
}

// §3.4.2: the effective content
function setOwnContent(compiler: Compiler, type: ComplexType, body: SchemaNode, isMixed: boolean): void {
  const child = body.child("group", "all", "choice", "sequence");
  let particle = child ? particleFrom(compiler, child) : null;
  if (child?.children.length === 0 && child.kind !== "group" && (child.kind !== "choice" || particle?.min === 0))
    particle = null;
  if (particle === null && isMixed) particle = { min: 1, max: 1, term: modelGroup("sequence", []) };
  type.particle = particle;
  type.content = isMixed ? ContentKind.Mixed : particle === null ? ContentKind.Empty : ContentKind.ElementOnly;
}

/** A plain sequence gives its members, so that a long line of extensions does not nest. */
function inSequence(particle: Particle): readonly Particle[] {
  const { min, max, term } = particle;
  return min === 1 && max === 1 && term.kind === "sequence" ? term.particles : [particle];
}

// §3.4.6 cos-ct-extends
function extendContent(compiler: Compiler, type: ComplexType, base: ComplexType, body: SchemaNode): void {
  const own = type.particle;
  if (own === null) {
    type.content = base.content;
    type.particle = base.particle;
    type.simpleType = base.simpleType;
    return;
  }
  if (base.content === ContentKind.Empty) return;
  if (base.particle === null || base.content !== type.content) {
    body.fail(
      "cos-ct-extends.1.4",
      `${base.label} has ${CONTENT_NAMES[base.content]} content, which ${CONTENT_NAMES[type.content]} content cannot extend`,
    );
  }
  const particles = [...inSequence(base.particle), ...inSequence(own)];
  compiler.spend(4 * particles.length, body);
  const hasAll = particles.some(({ term }) => term.kind === "all");
  if (hasAll && particles.length > 1) {
    body.fail(
      "cos-all-limited.1.2",
      "An <all> group must be the whole of a type's content; only XSD 1.1 can extend one",
    );
  }
  type.particle = hasAll ? particles[0] : { min: 1, max: 1, term: checkedGroup(compiler, body, "sequence", particles) };
}

// §3.4.6 derivation-ok-restriction, clause 5
function checkContentRestriction(compiler: Compiler, type: ComplexType, base: ComplexType, body: SchemaNode): void {
  const mismatch = `${CONTENT_NAMES[type.content]} content cannot restrict the ${CONTENT_NAMES[base.content]} content of ${base.label}`;
  if (
    base.content === ContentKind.Simple ||
    (type.content === ContentKind.Mixed && base.content !== ContentKind.Mixed)
  ) {
    body.fail(
      type.particle === null ? "derivation-ok-restriction.5.3.2" : "derivation-ok-restriction.5.4.1.2",
      `This ${mismatch}`,
    );
  }
  checkParticleRestriction(compiler, type.particle, base.particle, body);
}

function setAttributes(compiler: Compiler, type: ComplexType, base: Type, body: SchemaNode): void {
  const own = ownAttributesOf(compiler, body);
  type.attributes = own;
  if (base.kind === "complex" && body.kind === "extension") {
    const { uses, wildcard } = base.attributes;
    type.attributes = { uses: new Map(uses), wildcard: own.wildcard ?? wildcard };
    for (const use of own.uses.values()) addAttributeUse(type.attributes, use, body);
    if (own.wildcard !== null && wildcard !== null) {
      type.attributes.wildcard =
        own.wildcard.union(wildcard) ??
        body.fail("cos-aw-union", `No wildcard expresses both "${own.wildcard}" and "${wildcard}"`);
    }
  } else if (base.kind === "complex" && !isAnyType(base)) {
    for (const [name, use] of base.attributes.uses)
      if (!own.uses.has(name) && !own.prohibited.has(name)) own.uses.set(name, use);
    checkAttributeRestriction(own, base.attributes, body);
  }
  compiler.spend(type.attributes.uses.size * 20, body);
  checkSingleId(type.attributes, body);
  for (const [name, { declaration, isRequired, valueConstraint }] of type.attributes.uses) {
    const index = isRequired || valueConstraint !== null ? type.expectedSlots.length : -1;
    const slot: AttributeSlot = {
      name,
      type: declaration.type,
      valueConstraint,
      typeId: compiler.types.idOf(declaration.type),
      isRequired,
      index,
      supplied: null,
    };
    type.slots.set(name, slot);
    if (index >= 0) type.expectedSlots.push(slot);
  }
}
