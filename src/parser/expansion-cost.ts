import type { Dtd, EntityDeclaration } from "../deferred/declarations.js";
import { predefinedEntity } from "../deferred/values.js";

/** What an expansion, or a supplied node, costs beyond its bytes. Without it, empty entities would be free. */
export const EXPANSION_COST = 32;

/** The entities that expanding this one is sure to expand, once for each reference. */
function surelyExpanded({ value, isParameter }: EntityDeclaration, dtd: Dtd): EntityDeclaration[] {
  if (value === null) return [];
  // Within these, a reference may be mere text. Whatever follows one is left out.
  const end = value.search(isParameter ? /[<"']/ : /<[!?]/);
  const entities: EntityDeclaration[] = [];
  for (const [, name] of (end < 0 ? value : value.slice(0, end)).matchAll(
    isParameter ? /%([^%;]+);/g : /&([^&;]+);/g,
  )) {
    const entity = isParameter ? dtd.parameterEntities.get(name) : dtd.entities.get(name);
    if (entity !== undefined && (isParameter || predefinedEntity(name) === undefined)) entities.push(entity);
  }
  return entities;
}

/** Works out, without expanding it, a cost that an entity's whole expansion is sure to reach. */
export class LeastCosts {
  private readonly costs = new Map<EntityDeclaration, number>();

  of(root: EntityDeclaration, dtd: Dtd): number {
    const { costs } = this;
    const known = costs.get(root);
    if (known !== undefined) return known;
    const open: { entity: EntityDeclaration; inner: EntityDeclaration[]; cost: number }[] = [];
    const enter = (entity: EntityDeclaration): void => {
      // Nothing until it is known, so that a cycle ends. The scanner reports that.
      costs.set(entity, 0);
      open.push({ entity, inner: surelyExpanded(entity, dtd), cost: (entity.value?.length ?? 0) + EXPANSION_COST });
    };
    enter(root);
    for (let top = open.at(-1); top !== undefined; top = open.at(-1)) {
      const next = top.inner.at(-1);
      if (next === undefined) {
        costs.set(top.entity, top.cost);
        open.pop();
      } else if (costs.has(next)) top.cost += costs.get(top.inner.pop() as EntityDeclaration) as number;
      else enter(next);
    }
    return costs.get(root) as number;
  }
}
