import { Char } from "../base/char.js";
import { encodeUtf8 } from "../base/utf8.js";
import { predefinedEntity } from "../deferred/escaping.js";
import type { Dtd, EntityDeclaration } from "../model/declarations.js";
import { DEFAULT_LIMITS, type Limits } from "./options.js";
import { nameEnd, symbolAt } from "./symbols.js";

/** What an expansion, or a supplied node, costs beyond its bytes. Without it, empty entities would be free. */
export const EXPANSION_COST = 32;

/**
 * How much entities may add within a DTD. There nothing can be added up in advance, so a long input earns no more. It is
 * twice the allowance, and grows in step with either limit that the caller raises.
 */
export function mostDtdExpansion({ entityAllowance, maxEntityAmplification }: Required<Limits>): number {
  const raised = Math.max(maxEntityAmplification / DEFAULT_LIMITS.maxEntityAmplification, 1);
  return Math.floor(2 * Math.max(entityAllowance, DEFAULT_LIMITS.entityAllowance) * raised);
}

/** Longer names are passed over, which only makes an estimate lower. */
const LONGEST_NAME = 1000;

/** A reference, or the markup of a node, in content that has not been checked. */
export interface Supplier {
  readonly start: number;
  /** The scanner charges for it no later than here. */
  readonly reach: number;
  /** Null for a node. */
  readonly entity: EntityDeclaration | null;
  /** What a tag's defaults cost at least. */
  readonly defaultsCost: number;
}

interface Estimate {
  readonly entity: EntityDeclaration;
  /** The entities that it is sure to expand, once for each reference, and that `cost` does not hold yet. */
  readonly inner: EntityDeclaration[];
  cost: number;
}

/** Where the comment, CDATA section or instruction at `start` ends. */
function sectionEnd(bytes: Uint8Array, start: number, end: number): number {
  const isInstruction = bytes[start + 1] === Char.Question;
  const closer = isInstruction ? Char.Question : bytes[start + 2] === Char.Hyphen ? Char.Hyphen : Char.CloseBracket;
  for (let pos = start + (isInstruction ? 3 : 6); pos < end; pos++) {
    if (bytes[pos] === Char.GreaterThan && bytes[pos - 1] === closer && (isInstruction || bytes[pos - 2] === closer))
      return pos;
  }
  return end;
}

/** Works out, without expanding anything, costs that the expansion is sure to reach. */
export class LeastCosts {
  private readonly costs = new Map<EntityDeclaration, number>();
  private readonly defaultCounts = new Map<string, number>();

  constructor(readonly dtd: Dtd) {}

  of(root: EntityDeclaration): number {
    const { costs } = this;
    const known = costs.get(root);
    if (known !== undefined) return known;
    const open: Estimate[] = [];
    const enter = (entity: EntityDeclaration): void => {
      // The cost counts as 0 while it is being worked out, so that a cycle of entities ends. The scanner reports the
      // cycle.
      costs.set(entity, 0);
      open.push(entity.isParameter ? this.estimateParameter(entity) : this.estimateGeneral(entity));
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

  /** The declared entity that a reference with this name expands. */
  generalEntity(name: string): EntityDeclaration | undefined {
    return predefinedEntity(name) === undefined ? this.dtd.entities.get(name) : undefined;
  }

  /** Goes through content, from the start of a construct. */
  *suppliersIn(bytes: Uint8Array, from: number, end: number): Generator<Supplier> {
    let reach = from;
    for (let start = from; start < end; start++) {
      const byte = bytes[start];
      if (byte !== Char.Ampersand && (byte !== Char.LessThan || bytes[start + 1] === Char.Slash)) continue;
      if (byte === Char.LessThan && (bytes[start + 1] === Char.Exclamation || bytes[start + 1] === Char.Question)) {
        reach = sectionEnd(bytes, start, end);
        yield { start, reach, entity: null, defaultsCost: 0 };
        start = reach;
        continue;
      }
      const after = nameEnd(bytes, start + 1, end);
      if (after === end || after - start > LONGEST_NAME) continue;
      const name = symbolAt(bytes, start + 1, after).text;
      if (byte === Char.Ampersand) {
        const entity = this.generalEntity(name);
        if (entity !== undefined) yield { start, reach: Math.max(reach, after + 1), entity, defaultsCost: 0 };
        continue;
      }
      // Any "=" before the next tag may be an attribute that takes the place of a default.
      let defaults = this.countDefaults(name);
      for (reach = after; reach < end && bytes[reach] !== Char.LessThan; reach++)
        if (bytes[reach] === Char.Equals) defaults--;
      yield { start, reach, entity: null, defaultsCost: reach < end ? Math.max(defaults, 0) * EXPANSION_COST : 0 };
    }
  }

  private countDefaults(element: string): number {
    const list = this.dtd.attributeLists.get(element);
    if (list === undefined) return 0;
    let count = this.defaultCounts.get(element);
    if (count === undefined) {
      count = [...list.values()].filter(({ defaultValue }) => defaultValue !== null).length;
      this.defaultCounts.set(element, count);
    }
    return count;
  }

  private estimateGeneral(entity: EntityDeclaration): Estimate {
    const bytes = encodeUtf8(entity.value ?? "");
    const estimate: Estimate = { entity, inner: [], cost: bytes.length + EXPANSION_COST };
    for (const supplier of this.suppliersIn(bytes, 0, bytes.length)) {
      if (supplier.entity !== null) estimate.inner.push(supplier.entity);
      else estimate.cost += EXPANSION_COST + supplier.defaultsCost;
    }
    return estimate;
  }

  private estimateParameter(entity: EntityDeclaration): Estimate {
    const value = entity.value ?? "";
    // Within markup or quotes, a reference may be mere text. Whatever follows them is left out.
    const end = value.search(/[<"']/);
    const references = (end < 0 ? value : value.slice(0, end)).matchAll(/%([^%;]+);/g);
    const inner = [...references].flatMap(([, name]) => this.dtd.parameterEntities.get(name) ?? []);
    return { entity, inner, cost: value.length + EXPANSION_COST };
  }
}
