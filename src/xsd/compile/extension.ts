// Part 1 §3.4.6 cos-ct-extends, clause 1.5: what a restriction removed cannot come back, by extension, as something else.
import { type ComplexType, Derivation, isGroup, type Particle, type Type } from "../components/components.js";
import { isValidlyDerived } from "../components/derivation.js";
import type { ExpandedName } from "../components/names.js";
import type { SchemaNode } from "../documents/schema-node.js";
import type { Compiler } from "./compiler.js";

type TypesByName = Map<ExpandedName, Type>;

function addElementTypes(particle: Particle | null, types: TypesByName): TypesByName {
  const term = particle?.term;
  if (term?.kind === "element") types.set(term.name, term.type);
  else if (term !== undefined && isGroup(term)) for (const child of term.particles) addElementTypes(child, types);
  return types;
}

const TYPES_OF = {
  element: (type: ComplexType): TypesByName => addElementTypes(type.particle, new Map()),
  attribute: (type: ComplexType): TypesByName => new Map([...type.slots].map(([name, slot]) => [name, slot.type])),
};

export function checkExtension(compiler: Compiler, type: ComplexType, base: ComplexType, node: SchemaNode): void {
  for (let step = base; step.base?.kind === "complex"; step = step.base) {
    if (step.derivation !== Derivation.Restriction || step.base === compiler.anyType) continue;
    for (const [kind, typesOf] of Object.entries(TYPES_OF)) {
      const [own, inherited, original] = [type, base, step.base].map(typesOf);
      for (const { particle, slots } of [type, step.base]) {
        compiler.spend(slots.size + (particle !== null && isGroup(particle.term) ? particle.term.size : 0), node);
      }
      for (const [name, removed] of original) {
        const added = own.get(name);
        if (added === undefined || inherited.has(name) || isValidlyDerived(added, removed, Derivation.Extension))
          continue;
        node.fail(
          "cos-ct-extends.1.5",
          `${step.label} removed the ${kind} ${name}; it can come back as ${removed.label} or a restriction of that, but not as ${added.label}`,
        );
      }
    }
  }
}
