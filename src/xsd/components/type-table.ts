import type { SchemaTypeInfo } from "../../model/schema-types.js";
import { XSD_NAMESPACE } from "../datatypes/index.js";
import { Derivation, type Type } from "./components.js";
import { entryOf } from "./names.js";

// DOM Level 3 Core, interface TypeInfo
class TypeInfo implements SchemaTypeInfo {
  readonly typeName: string;
  readonly typeNamespace: string | null;
  readonly #type: Type;

  constructor(type: Type, id: number) {
    // The DOM asks for a name that no declared type can have.
    this.typeName = type.name ?? `#AnonType_${id}`;
    this.typeNamespace = type.namespace;
    this.#type = type;
    Object.freeze(this);
  }

  isDerivedFrom(typeNamespace: string | null, typeName: string, derivationMethod: number): boolean {
    const namespace = typeNamespace || null;
    const wantsAnyType = namespace === XSD_NAMESPACE && typeName === "anyType";
    const seen = new Map<Type, Set<number>>();
    /** Types that can be reached, each with the methods on the way to it. */
    const queue: [Type, number][] = [[this.#type, 0]];
    for (const [type, methods] of queue) {
      const ways = entryOf(seen, type, () => new Set());
      if (ways.has(methods)) continue;
      ways.add(methods);
      // anySimpleType stands in for its base, which is no simple type.
      const isWanted = (type.name === typeName && type.namespace === namespace) || (wantsAnyType && type.base === null);
      if (isWanted && (derivationMethod === 0 || (derivationMethod & methodsShownBy(methods)) !== 0)) return true;
      if (type.base !== null)
        queue.push([type.base, methods | (type.kind === "complex" ? type.derivation & Derivation.Extension : 0)]);
      if (type.kind === "complex") continue;
      if (type.itemType !== null) queue.push([type.itemType, methods | Derivation.List]);
      for (const member of type.memberTypes) queue.push([member, methods | Derivation.Union]);
    }
    return false;
  }
}

/**
 * Which of the DOM's four derivation methods describe a chain of derivations. `steps` has a bit for each kind in the
 * chain other than restriction.
 */
function methodsShownBy(steps: number): number {
  if (steps === 0) return Derivation.Restriction;
  const construction = steps & (Derivation.List | Derivation.Union);
  if (construction === 0) return Derivation.Extension;
  return construction === (Derivation.List | Derivation.Union) ? 0 : construction;
}

/** Numbers a schema's types from 1, so that a document needs only a small integer for each node. */
export class TypeTable {
  readonly infos: (SchemaTypeInfo | undefined)[] = [undefined];
  private readonly ids = new Map<Type, number>();

  get all(): Iterable<Type> {
    return this.ids.keys();
  }

  idOf(type: Type): number {
    return entryOf(this.ids, type, () => this.infos.push(new TypeInfo(type, this.infos.length)) - 1);
  }
}
