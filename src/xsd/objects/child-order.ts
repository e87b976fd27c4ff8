// Finds an order for children that are given by key. `toObject` runs it too, to see whether keys alone keep the order.
import { type ModelState, TooManyCountings, type Transition } from "../content/content-model.js";
import { type Child, type Children, compareChildren } from "./children.js";

/** The children under one key. */
export interface Group {
  readonly child: Child;
  readonly count: number;
}

/** What the search may spend on wrong turns: so much for each child, and some besides. A step costs one for each key. */
const WORK_PER_CHILD = 32;
const SPARE_WORK = 200_000;

/** Null also where the validator will report that there are too many ways to count. */
export function stepTo(state: ModelState | null, { name }: Child): Transition | null {
  try {
    return state?.step(name) ?? null;
  } catch (error) {
    if (error instanceof TooManyCountings) return null;
    throw error;
  }
}

function isAccepted({ model }: Children, order: readonly Group[]): boolean {
  let state: ModelState | null = model.start();
  for (const { child } of order) state = stepTo(state, child)?.next ?? null;
  return state?.isComplete === true;
}

/**
 * Depth first. After a key it tries the ones that follow it in the schema, then the earlier ones, and itself last. That
 * pairs the items of `(key, value)*`. A dead end is remembered, so that it is not searched twice.
 */
function search<G extends Group>({ model }: Children, groups: readonly G[], total: number): G[] | null {
  const left = groups.map(({ count }) => count);
  const deadEnds = new Map<ModelState, Set<string>>();
  /** For each child so far and the next: the state before it, the group before it, and how many groups it has tried. */
  const path = [{ state: model.start(), previous: -1, tried: 0 }];
  const wrongSteps = (total * WORK_PER_CHILD + SPARE_WORK) / groups.length;
  for (let steps = total + wrongSteps; steps > 0 && path.length > 0; steps--) {
    const top = path[path.length - 1];
    if (path.length > total && top.state.isComplete) return path.slice(1).map(({ previous }) => groups[previous]);
    // No child may come next that would leave the place of a waiting one behind.
    let limit = Infinity;
    for (const [at, { child }] of groups.entries()) if (left[at] > 0) limit = Math.min(limit, child.lastLeaf);
    let next: ModelState | undefined;
    let at = -1;
    while (next === undefined && top.tried < groups.length) {
      at = (top.previous + ++top.tried) % groups.length;
      if (left[at] > 0 && groups[at].child.earliestAfter <= limit) next = stepTo(top.state, groups[at].child)?.next;
    }
    if (next === undefined) {
      deadEnds.set(top.state, (deadEnds.get(top.state) ?? new Set<string>()).add(left.join()));
      path.pop();
      if (top.previous >= 0) left[top.previous]++;
    } else {
      left[at]--;
      if (deadEnds.get(next)?.has(left.join())) left[at]++;
      else path.push({ state: next, previous: at, tried: 0 });
    }
  }
  return null;
}

/** A search costs the number of keys at each step, and only wildcards let there be more than this. */
const MOST_KEYS_SEARCHED = 1000;

/**
 * One entry for each child. That is the schema's order with each key's children together, if the content model takes
 * that or no better order is found.
 */
export function arrange<G extends Group>(children: Children, given: readonly G[]): G[] {
  const groups = [...given].sort((a, b) => compareChildren(a.child, b.child));
  const together: G[] = [];
  for (const group of groups) for (let count = group.count; count > 0; count--) together.push(group);
  const isHopeless = groups.length > MOST_KEYS_SEARCHED || together.some(({ child }) => child.terms.length === 0);
  if (children.isUnordered || isHopeless || groups.length === 0 || isAccepted(children, together)) return together;
  return search(children, groups, together.length) ?? together;
}

/** Whether `arrange` gives this valid order again from the counts alone, whatever the order of the keys. */
export function isImplied(children: Children, order: readonly Child[]): boolean {
  if (children.isUnordered) return true;
  if (
    order.every((child, at) => at === 0 || child.key === order[at - 1].key || compareChildren(order[at - 1], child) < 0)
  )
    return true;
  const groups = new Map<string, Group>();
  for (const child of order) groups.set(child.key, { child, count: (groups.get(child.key)?.count ?? 0) + 1 });
  const sorted = [...groups.values()].sort((a, b) => compareChildren(a.child, b.child));
  // The schema gives no order to the names that one wildcard takes.
  if (sorted.some(({ child }, at) => at > 0 && compareChildren(sorted[at - 1].child, child) === 0)) return false;
  return arrange(children, sorted).every(({ child }, at) => child.key === order[at].key);
}
