import { XSI_NAMESPACE } from "../../base/characters.js";
import type { XmlError } from "../../base/errors.js";
import type { Components, Particle } from "../components/components.js";
import { builtinType, deriveByList, type SimpleType } from "../datatypes/index.js";
import type { DocumentSet } from "../documents/document-set.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { switchMeter } from "../work.js";
import { attributeFrom, attributeGroupFrom, checkAttributeRestriction } from "./attributes.js";
import { CompilePhase, Compiler } from "./compiler.js";
import { spaceOf } from "./definitions.js";
import { elementFrom } from "./elements.js";
import { checkParticleRestriction } from "./particle-restriction.js";
import { modelGroupFrom } from "./particles.js";
import { typeFrom } from "./types.js";

// Part 1 §3.2.7
function declareInstanceAttributes(compiler: Compiler): void {
  const builtin = (name: string): SimpleType => builtinType(name) as SimpleType;
  const uris = deriveByList({ name: null, namespace: XSI_NAMESPACE }, builtin("anyURI"), () => {});
  const types = {
    type: builtin("QName"),
    nil: builtin("boolean"),
    schemaLocation: uris,
    noNamespaceSchemaLocation: builtin("anyURI"),
  };
  for (const [localName, type] of Object.entries(types)) {
    const name = compiler.names.intern(XSI_NAMESPACE, localName);
    name.attribute = { name, type, valueConstraint: null };
  }
}

// §3.12.2
function declareNotation(compiler: Compiler, node: SchemaNode): void {
  if (!node.has("public") && !node.has("system"))
    node.fail("s4s-att-must-appear", '<notation> needs "public" or "system"');
  compiler.definitions.nameOf(node).isNotation = true;
}

function occurringOnce(compiler: Compiler, group: SchemaNode): Particle {
  return { min: 1, max: 1, term: modelGroupFrom(compiler, group) };
}

function buildDefinition(compiler: Compiler, node: SchemaNode): void {
  const name = compiler.definitions.nameOf(node);
  switch (spaceOf(node)) {
    case "element":
      name.element = elementFrom(compiler, node);
      break;
    case "attribute":
      name.attribute = attributeFrom(compiler, node);
      compiler.types.idOf(name.attribute.type);
      break;
    case "type":
      // A redefinition comes after its original, and so takes the name.
      name.type = typeFrom(compiler, node);
      compiler.types.idOf(name.type);
      break;
    case "group":
      compiler.checkModel(occurringOnce(compiler, node), node);
      break;
    case "attributeGroup":
      attributeGroupFrom(compiler, node);
      break;
  }
}

// §4.2.2 src-redefine, clauses 6.2.2 and 7.2.2
function checkRedefinedGroup(compiler: Compiler, node: SchemaNode, original: SchemaNode): void {
  if (node.kind === "group")
    checkParticleRestriction(compiler, occurringOnce(compiler, node), occurringOnce(compiler, original), node);
  else checkAttributeRestriction(attributeGroupFrom(compiler, node), attributeGroupFrom(compiler, original), node);
}

/** Builds and checks every component that the documents define, or throws at the first fault. */
export class ComponentBuilder {
  readonly components: Components;
  private readonly compiler: Compiler;
  /** How many of the definitions are built. */
  private built = 0;

  constructor(set: DocumentSet, warn?: (warning: XmlError) => void) {
    set.complete();
    for (const { node, explanation } of set.gaps) {
      const reason = `The schema is incomplete: ${explanation}`;
      if (node !== null) warn?.(node.document.errorAt(node.row, "schema_reference.4", reason, "warning"));
    }
    const compiler = new Compiler(set, warn);
    this.compiler = compiler;
    this.components = this.metered(() => {
      const xmlNamespace = set.xmlNamespaceDocument();
      if (xmlNamespace !== null) compiler.definitions.addBuiltIn(xmlNamespace);
      declareInstanceAttributes(compiler);
      return this.buildNew();
    });
  }

  /** Adds what the set's new documents define to the components, which may be in use. */
  extend(): void {
    const { compiler } = this;
    const { names, types } = this.components;
    const earlierChecks = [...compiler.modelChecks];
    const first = this.built;
    this.metered(() => {
      Object.assign(this.components, this.buildNew());
      names.forgetUses();
      if (!compiler.definitions.all.slice(first).some((node) => node.has("substitutionGroup"))) return;
      for (const check of earlierChecks) check();
      for (const type of types.all) if (type.kind === "complex") type.model?.listElements();
    });
  }

  private metered<T>(work: () => T): T {
    const { compiler } = this;
    compiler.allowForDocuments();
    const outerMeter = switchMeter(compiler);
    try {
      compiler.definitions.update();
      return work();
    } finally {
      switchMeter(outerMeter);
    }
  }

  private buildNew(): Components {
    const { compiler } = this;
    const { all, restrictions } = compiler.definitions;
    const added = all.slice(this.built);
    this.built = all.length;
    for (const node of added) if (node.kind === "notation") declareNotation(compiler, node);
    for (const node of added) buildDefinition(compiler, node);
    for (const node of added) {
      const original = restrictions.get(node);
      if (original) compiler.later(CompilePhase.Checks, () => checkRedefinedGroup(compiler, node, original));
    }
    return compiler.finish();
  }
}
