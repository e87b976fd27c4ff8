// XPath 1.0 §2, §3.3

import { Row } from "../deferred/row.js";
import { rootOf } from "../model/order.js";
import { type Environment, gathered, type NodeSetExpression, type Visit } from "./expression.js";
import { filterNodes, type Predicate } from "./predicates.js";
import type { Rows } from "./row-list.js";
import type { Step } from "./step.js";
import { NodeSet } from "./values.js";

/** Streamed steps nest on the stack. */
const MAX_STREAMED_STEPS = 4;

/**
 * Steps are applied to whole sets, which keeps duplicates from multiplying. But the `pivot`, from a single node, and
 * the local steps after it cannot meet a node twice. So those can be streamed, which gathers nothing and can stop early.
 */
class Path {
  readonly pivot: number;
  /** Whether the streamed steps go in document order. */
  readonly inOrder: boolean;

  constructor(readonly steps: readonly Step[]) {
    const lastWide = steps.findLastIndex((step) => !step.axis.local);
    this.pivot = Math.max(lastWide, steps.length - MAX_STREAMED_STEPS, 0);
    const pivot = steps[this.pivot];
    this.inOrder = pivot === undefined || (!pivot.axis.reverse && (pivot === steps.at(-1) || keepsDisjoint(pivot)));
  }

  select(env: Environment, start: Rows, limit: number): Rows {
    if (limit === Infinity) return this.apply(env, start, 0, this.steps.length);
    const nodes = this.apply(env, start, 0, this.pivot);
    if (nodes.length !== 1 || this.steps[this.pivot]?.axis.reverse) {
      return this.apply(env, nodes, this.pivot, this.steps.length);
    }
    if (!this.inOrder) return this.selectFirstBelowPivot(env, nodes[0], limit);
    const selected: number[] = [];
    this.stream(env, nodes[0], this.pivot, (_, node) => selected.push(node) >= limit);
    return selected;
  }

  some(env: Environment, start: number, visit: Visit): boolean {
    return this.pivot === 0 ? this.stream(env, start, 0, visit) : this.someFromPivot(env, start, visit);
  }

  private someFromPivot(env: Environment, start: number, visit: Visit): boolean {
    let next = this.pivot;
    let nodes = this.apply(env, [start], 0, next);
    if (nodes.length > 1 && !this.steps[next].axis.local) nodes = this.apply(env, nodes, next, ++next);
    return nodes.some((node) => this.stream(env, node, next, visit));
  }

  private apply(env: Environment, start: Rows, from: number, to: number): Rows {
    let nodes = start;
    let disjoint = false;
    for (let i = from; i < to && nodes.length > 0; i++) {
      const step = this.steps[i];
      const single = nodes.length === 1;
      nodes = step.apply(env, nodes, disjoint);
      disjoint = single ? keepsDisjoint(step) : disjoint && step.axis.local === true;
    }
    return nodes;
  }

  private stream(env: Environment, node: number, index: number, visit: Visit): boolean {
    const { steps } = this;
    if (index === steps.length) return visit(env, node);
    const step = steps[index];
    if (!step.isPlain) return step.some(env, node, index === steps.length - 1 ? visit : this.goOn(index + 1, visit));
    for (let row = step.next(env, node, Row.None); row >= 0; row = step.next(env, node, row)) {
      if (index === steps.length - 1 ? visit(env, row) : this.stream(env, row, index + 1, visit)) return true;
    }
    return false;
  }

  /** Apart from `stream`, which would otherwise allocate what the closure holds on every call. */
  private goOn(index: number, visit: Visit): Visit {
    return (env, node) => this.stream(env, node, index, visit);
  }

  /** The pivot's nodes may nest, so the search goes on until it is past enough results. */
  private selectFirstBelowPivot(env: Environment, start: number, limit: number): Rows {
    const { tree } = env;
    let selected: number[] = [];
    let isFull = false;
    this.steps[this.pivot].someFirst(env, start, (_, node) => {
      if (isFull && tree.compare(node, selected[limit - 1]) > 0) return true;
      const before = selected.length;
      this.stream(env, node, this.pivot + 1, (_, found) => selected.push(found) - before >= limit);
      if (!isFull && selected.length >= limit) {
        selected = Array.from(tree.sort(selected));
        isFull = true;
      }
      return false;
    });
    return tree.sort(selected);
  }
}

/** Whether, from one node, the step selects no node that is below another. */
function keepsDisjoint({ axis, axisName }: Step): boolean {
  return axis.local === true || axisName === "parent" || axisName.endsWith("sibling");
}

export function locationPath(steps: readonly Step[], absolute: boolean): NodeSetExpression {
  const path = new Path(steps);
  const startOf = ({ tree }: Environment, node: number) => (absolute ? rootOf(tree.store, tree.rowOf(node)) : node);
  return {
    type: "node-set",
    evaluate: (env, node, _position, _size, limit = Infinity) =>
      NodeSet.of(env.tree, path.select(env, [startOf(env, node)], limit)),
    some: (env, node, _position, _size, visit) => path.some(env, startOf(env, node), visit),
    streamsInOrder: path.pivot === 0 && path.inOrder,
  };
}

export function pathFrom(start: NodeSetExpression, steps: readonly Step[]): NodeSetExpression {
  const path = new Path(steps);
  return gathered((env, node, position, size, limit = Infinity) =>
    start.evaluate(env, node, position, size).transform(({ tree, nodes }) => path.select(env.on(tree), nodes, limit)),
  );
}

export function filterExpression(primary: NodeSetExpression, predicates: readonly Predicate[]): NodeSetExpression {
  return gathered((env, node, position, size) => {
    let set = primary.evaluate(env, node, position, size, predicates[0].limit(env));
    for (const predicate of predicates) {
      const total = set.size;
      const limit = predicate.limit(env);
      let passed = 0;
      set = set.transform(({ tree, nodes }) => {
        const before = passed;
        passed += nodes.length;
        const candidates = passed > limit ? nodes.slice(0, Math.max(limit - before, 0)) : nodes;
        return filterNodes(env.on(tree), candidates, predicate, before, total);
      });
    }
    return set;
  });
}

export function union(operands: readonly NodeSetExpression[]): NodeSetExpression {
  return gathered((env, node, position, size, limit) => {
    let sets = operands.map((operand) => operand.evaluate(env, node, position, size, limit));
    // Merging in pairs keeps a union of many operands from being quadratic.
    while (sets.length > 1) {
      const merged: NodeSet[] = [];
      for (let i = 0; i < sets.length; i += 2) merged.push(i + 1 < sets.length ? sets[i].union(sets[i + 1]) : sets[i]);
      sets = merged;
    }
    return sets[0];
  });
}
