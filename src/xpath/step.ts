// XPath 1.0 §2.1

import { Row } from "../deferred/row.js";
import type { RowFilter } from "../deferred/row-filter.js";
import { lastDescendant } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { rootOf } from "../model/order.js";
import { firstMatch, SHORT_SEARCH } from "../model/search-marks.js";
import { type Axis, axisNamed, isInTree, type Walk } from "./axes.js";
import { nextAttribute, nextChild } from "./data-model.js";
import type { Environment, Evaluate, Visit } from "./expression.js";
import type { CompiledTest } from "./node-tests.js";
import { filterNodes, type Predicate } from "./predicates.js";
import { RowList, type Rows } from "./row-list.js";
import { RowSet } from "./row-set.js";
import type { AxisName } from "./syntax.js";
import type { Tree } from "./tree.js";

const enum PlainAxis {
  None = -1,
  Child,
  Attribute,
  Descendant,
}

function allOf(predicates: readonly Predicate[]): Evaluate<boolean> | null {
  if (predicates.length < 2) return predicates[0]?.holds ?? null;
  return (env, node) => predicates.every(({ holds }) => holds(env, node, 0, 0));
}

function hasManyPlainChildren(store: Store, parent: number): boolean {
  const first = store.firstChild(parent);
  return first >= 0 && !store.home.hasEntityRows && store.skipSiblings(first, SHORT_SEARCH) >= 0;
}

export class Step {
  readonly axis: Axis;
  /** Whether it selects children, descendants or attributes without counting them, so that `next` can be used. */
  readonly isPlain: boolean;
  private readonly plainAxis: PlainAxis;
  private readonly readsOnlyAttributes: boolean;
  /** The predicates before the first positional one, which are tested during the walk. */
  private readonly condition: Evaluate<boolean> | null;
  /** The others, which need a list of nodes. */
  private readonly positional: readonly Predicate[];

  constructor(
    readonly axisName: AxisName,
    readonly test: CompiledTest,
    predicates: readonly Predicate[],
  ) {
    this.axis = axisNamed(axisName);
    const first = predicates.findIndex((predicate) => predicate.positional);
    this.condition = allOf(first < 0 ? predicates : predicates.slice(0, first));
    this.positional = first < 0 ? [] : predicates.slice(first);
    this.plainAxis = ["child", "attribute", "descendant"].indexOf(axisName);
    this.isPlain = first < 0 && this.plainAxis !== PlainAxis.None;
    this.readsOnlyAttributes = predicates.every((predicate) => predicate.readsOnlyAttributes);
  }

  /**
   * For a plain step: what it selects from `node` after `previous`, which is -1 at first. Returns -1 at the end.
   * Most steps of a short query are plain, and this spares them a closure each (the users benchmark).
   */
  next(env: Environment, node: number, previous: number): number {
    if (node < 0) return Row.None;
    const filter = this.test.filter(env);
    if (previous < 0 && !env.tree.store.ordered && this.test.isElementName) return this.resume(env, node, filter);
    return this.search(env, node, previous, filter, this.condition);
  }

  private search(
    env: Environment,
    node: number,
    previous: number,
    filter: RowFilter,
    condition: Evaluate<boolean> | null,
  ): number {
    const { store } = env.tree;
    const { plainAxis } = this;
    let row = previous;
    do {
      if (plainAxis === PlainAxis.Child) row = nextChild(store, node, row, filter);
      else if (plainAxis === PlainAxis.Attribute) row = nextAttribute(store, node, row, filter);
      else row = filter.next(store, row < 0 ? node : row, node);
    } while (row >= 0 && condition !== null && !condition(env, row, 0, 0));
    return row;
  }

  /** The first element, in an edited tree. A long search goes on from where it last ended. */
  private resume(env: Environment, node: number, filter: RowFilter): number {
    const { store } = env.tree;
    const { condition } = this;
    const amongChildren = this.plainAxis === PlainAxis.Child;
    if (amongChildren && !hasManyPlainChildren(store, node)) return this.search(env, node, Row.None, filter, condition);
    // The filter is this step's own, and is made anew whenever its names come to mean something else.
    const first = firstMatch(store, filter, node, (after) => {
      let previous = after === node ? Row.None : after;
      while (amongChildren && previous >= 0 && store.parent(previous) !== node) previous = store.parent(previous);
      return this.search(env, node, previous, filter, this.readsOnlyAttributes ? condition : null);
    });
    if (first < 0 || condition === null || this.readsOnlyAttributes || condition(env, first, 0, 0)) return first;
    return this.search(env, node, first, filter, condition);
  }

  /** Visits what the step selects from one node, in the axis's direction, and returns whether a visit stopped it. */
  some(env: Environment, node: number, visit: Visit, seen: RowSet | null = null): boolean {
    if (this.positional.length === 0) return this.walk(this.axis.walk, env, node, visit, seen);
    for (const selected of this.selectByPosition(env, node, seen)) if (visit(env, selected)) return true;
    return false;
  }

  /** As `some`, for a caller that is likely to stop early. */
  someFirst(env: Environment, node: number, visit: Visit): boolean {
    if (!this.isPlain) return this.some(env, node, visit);
    for (let row = this.next(env, node, Row.None); row >= 0; row = this.next(env, node, row))
      if (visit(env, row)) return true;
    return false;
  }

  /** What the step selects from nodes in document order, again in document order. */
  apply(env: Environment, nodes: Rows, disjoint: boolean): Rows {
    const { tree } = env;
    const list = new RowList();
    const collected = nodes.length > 1 && !this.axis.local ? new RowSet(tree.store.rowCount, nodes.length) : null;
    const collect: Visit = (_, node) => {
      if (collected === null || node < 0 || collected.add(node)) list.push(node);
      return false;
    };
    const starts = nodes.length > 1 && this.positional.length === 0 ? this.withoutRedundant(tree, nodes) : nodes;
    // Where walks meet, the later one has nothing to add, unless it counts its way to a position past the first.
    const shareWalks =
      starts.length > 1 &&
      this.axis.converges &&
      (this.positional.length === 0 || this.positional[0].picks === "first");
    const seen = shareWalks ? new RowSet(tree.store.rowCount, starts.length) : null;
    for (let i = 0; i < starts.length; i++) this.some(env, starts[i], collect, seen);
    const selected = list.finish();
    if (starts.length === 1) return this.axis.reverse ? selected.reverse() : selected;
    const keepsOrder = this.axis.local && (disjoint || this.axisName !== "child");
    return keepsOrder ? selected : tree.sort(selected);
  }

  private walk(walk: Walk, env: Environment, node: number, visit: Visit, seen: RowSet | null): boolean {
    const { condition, test } = this;
    if (condition === null) return walk(env, node, test, visit, seen);
    return walk(env, node, test, (_, found) => condition(env, found, 0, 0) && visit(env, found), seen);
  }

  private selectByPosition(env: Environment, node: number, seen: RowSet | null): Rows {
    const { positional, axis } = this;
    const [first] = positional;
    const walkBack = first.picks === "last" ? axis.walkBack : undefined;
    const limit = walkBack === undefined ? first.limit(env) : 1;
    const list = new RowList();
    this.walk(walkBack ?? axis.walk, env, node, (_, found) => list.push(found) >= limit, seen);
    let nodes = list.finish();
    for (let i = 0; i < positional.length && nodes.length > 0; i++) nodes = filterNodes(env, nodes, positional[i]);
    return nodes;
  }

  /** Leaves out the nodes whose axis lies within another's. */
  private withoutRedundant(tree: Tree, nodes: Rows): Rows {
    const { store } = tree;
    const rootAt = (index: number) => rootOf(store, tree.rowOf(nodes[index]));
    if (this.axisName === "preceding") return rootAt(0) === rootAt(nodes.length - 1) ? nodes.slice(-1) : nodes;
    if (!this.axisName.startsWith("descendant")) return nodes;

    let lastCovered = -1;
    return nodes.filter((node) => {
      if (!isInTree(store, node)) return true;
      if (lastCovered >= 0 && tree.compare(node, lastCovered) <= 0) return false;
      lastCovered = lastDescendant(store, node);
      return true;
    });
  }
}
