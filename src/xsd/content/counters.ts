// The counts of the repeated particles around a leaf. One sequence of elements can often be counted in several ways:
// after two `a`, `(a{1,2}){2}` is in its first round or its second. So a state holds a set of them.
import type { ParticleNode } from "./particle-tree.js";

/** A least and a greatest count for each counted particle, outermost first. It stands for every combination. */
export type Counts = readonly number[];

/** A way from one leaf to the next. */
export interface CounterMove {
  /** How many of the outer counters go on. The rest end, and the new leaf's others start at 1. */
  readonly kept: number;
  /** Whether the innermost of those starts another round. */
  readonly repeats: boolean;
}

/** Whether the counters from `first` on have reached their minimum. */
export function canEnd(counts: Counts, counters: readonly ParticleNode[], first: number): boolean {
  for (let i = first; i < counters.length; i++) if (counts[2 * i + 1] < counters[i].min) return false;
  return true;
}

/** Null if the counts do not allow the move. */
export function applyMove(
  counts: Counts,
  move: CounterMove,
  from: readonly ParticleNode[],
  to: readonly ParticleNode[],
): Counts | null {
  if (!canEnd(counts, from, move.kept)) return null;
  const next = counts.slice(0, 2 * move.kept);
  if (move.repeats) {
    const at = next.length - 2;
    const { min, max } = from[move.kept - 1];
    if (next[at] >= max) return null;
    // Without a maximum a higher count is never worse, and beyond the minimum all are alike.
    if (max === Infinity) next[at] = next[at + 1] = Math.min(next[at + 1] + 1, min);
    else {
      next[at]++;
      // Of the counts that have reached the minimum, the lowest can do all that the others can.
      next[at + 1] = Math.min(next[at + 1] + 1, Math.max(next[at], min));
    }
  }
  while (next.length < 2 * to.length) next.push(1, 1);
  return next;
}

/** Whether `a` accepts all the further children that `b` does, as far as one counter goes. */
function covers(a: Counts, b: Counts, index: number, { min, max }: ParticleNode): boolean {
  const at = 2 * index;
  return (max === Infinity || a[at] <= b[at]) && a[at + 1] >= Math.min(b[at + 1], min);
}

/** One set of counts that does the work of both, if there is one. */
function merge(a: Counts, b: Counts, counters: readonly ParticleNode[]): Counts | null {
  if (counters.every((counter, index) => covers(a, b, index, counter))) return a;
  if (counters.every((counter, index) => covers(b, a, index, counter))) return b;
  const at = a.findIndex((count, index) => count !== b[index]) & ~1;
  const differsElsewhere = a.some((count, index) => index > at + 1 && count !== b[index]);
  if (differsElsewhere || a[at] > b[at + 1] + 1 || b[at] > a[at + 1] + 1) return null;
  return a.toSpliced(at, 2, Math.min(a[at], b[at]), Math.max(a[at + 1], b[at + 1]));
}

/** Adds to a set, and keeps it small. */
export function addCounts(set: Counts[], added: Counts, counters: readonly ParticleNode[]): void {
  let counts = added;
  for (let i = 0; i < set.length; i++) {
    const merged = merge(set[i], counts, counters);
    if (merged === set[i]) return;
    if (merged === null) continue;
    counts = merged;
    set.splice(i, 1);
    i = -1;
  }
  set.push(counts);
}
