// XPath 1.0 §2.2
import { NodeType, Row } from "../deferred/row.js";
import { RowFilter } from "../deferred/row-filter.js";
import { preceding as rowBefore } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { childOf, nextAttribute, nextChild, parentOf, siblingOf } from "./data-model.js";
import type { Environment, Visit } from "./expression.js";
import type { CompiledTest } from "./node-tests.js";
import type { RowSet } from "./row-set.js";
import type { AxisName } from "./syntax.js";

/**
 * Visits the nodes that pass the test, in the axis's own direction, and returns whether a visit stopped it.
 * On an axis that `converges`, it notes its way in `seen`, and ends where an earlier walk has been.
 */
export type Walk = (env: Environment, node: number, test: CompiledTest, visit: Visit, seen: RowSet | null) => boolean;

export interface Axis {
  readonly walk: Walk;
  /** The same nodes from the far end, which finds `[last()]` without passing the others. */
  readonly walkBack?: Walk;
  readonly reverse?: true;
  /** Two walks that meet go on alike. */
  readonly converges?: true;
  /** Different nodes never lead to the same node, nor to one outside their own subtree. */
  readonly local?: true;
}

function isElement(store: Store, node: number): boolean {
  return node >= 0 && store.type(node) === NodeType.Element;
}

/** False for attributes and namespace nodes, which have a parent without being its children. */
export function isInTree(store: Store, node: number): boolean {
  return node >= 0 && store.type(node) !== NodeType.Attribute;
}

function walkSiblings(
  env: Environment,
  first: number,
  end: number,
  forward: boolean,
  test: CompiledTest,
  visit: Visit,
  seen: RowSet | null,
): boolean {
  const { store } = env.tree;
  const filter = test.filter(env);
  for (let row = first; row >= 0 && row !== end; row = siblingOf(store, row, forward)) {
    if (seen !== null && !seen.add(row)) break;
    if (filter.passes(store, row) && visit(env, row)) return true;
  }
  return false;
}

function stepwise(next: typeof nextChild): Walk {
  return (env, node, test, visit) => {
    if (node < 0) return false;
    const { store } = env.tree;
    const filter = test.filter(env);
    for (let row = next(store, node, Row.None, filter); row >= 0; row = next(store, node, row, filter)) {
      if (visit(env, row)) return true;
    }
    return false;
  };
}

const childrenFromLast: Walk = (env, node, test, visit) =>
  node >= 0 && walkSiblings(env, childOf(env.tree.store, node, false), Row.None, false, test, visit, null);

function siblings(forward: boolean): Walk {
  return (env, node, test, visit, seen) => {
    const { store } = env.tree;
    if (!isInTree(store, node)) return false;
    return walkSiblings(env, siblingOf(store, node, forward), Row.None, forward, test, visit, seen);
  };
}

function siblingsFromFarEnd(forward: boolean): Walk {
  return (env, node, test, visit) => {
    const { store } = env.tree;
    if (!isInTree(store, node) || store.parent(node) < 0) return false;
    const parent = parentOf(store, node);
    const far = childOf(store, parent >= 0 ? parent : store.parent(node), forward);
    return walkSiblings(env, far, node, forward, test, visit, null);
  };
}

const self: Walk = (env, node, test, visit) => test.passesSelf(env, node) && visit(env, node);

function orSelf(walk: Walk): Walk {
  return (env, node, test, visit, seen) => self(env, node, test, visit, seen) || walk(env, node, test, visit, seen);
}

const parent: Walk = (env, node, test, visit) => {
  const row = env.tree.parent(node);
  return row >= 0 && self(env, row, test, visit, null);
};

const ancestor: Walk = (env, node, test, visit, seen) => {
  for (let row = env.tree.parent(node); row >= 0; row = parentOf(env.tree.store, row)) {
    if (seen !== null && !seen.add(row)) break;
    if (self(env, row, test, visit, null)) return true;
  }
  return false;
};

const attribute = /* @__PURE__ */ stepwise(nextAttribute);

const namespace: Walk = (env, node, test, visit) => {
  const { tree } = env;
  if (!isElement(tree.store, node)) return false;
  return tree.namespaceNodesOf(node).some((id) => test.passesPrefix(tree.namespaceNode(id).prefix) && visit(env, id));
};

const descendant: Walk = (env, node, test, visit) => {
  if (node < 0) return false;
  const { store } = env.tree;
  const filter = test.filter(env);
  for (let row = filter.next(store, node, node); row >= 0; row = filter.next(store, row, node)) {
    if (visit(env, row)) return true;
  }
  return false;
};

const descendantAttribute: Walk = (env, node, test, visit) => {
  const { store } = env.tree;
  if (store.ordered || node < 0) return descendant(env, node, test, visit, null);
  const elements = RowFilter.ofType(NodeType.Element);
  for (let row = node; row >= 0; row = elements.next(store, row, node)) {
    if (attribute(env, row, test, visit, null)) return true;
  }
  return false;
};

const following: Walk = (env, node, test, visit, seen) => {
  const { tree } = env;
  const { store } = tree;
  const filter = test.filter(env);
  let row: number = Row.None;
  if (isInTree(store, node)) row = store.afterSubtree(node, Row.None);
  else if (tree.parent(node) >= 0) row = store.following(tree.parent(node), Row.None);
  for (; row >= 0; row = store.following(row, Row.None)) {
    if (seen !== null && !seen.add(row)) break;
    if (filter.passes(store, row) && visit(env, row)) return true;
  }
  return false;
};

const preceding: Walk = (env, node, test, visit) => {
  const { store } = env.tree;
  const filter = test.filter(env);
  let row = isInTree(store, node) ? node : env.tree.parent(node);
  for (let nearestAncestor = row < 0 ? row : store.parent(row); row >= 0; ) {
    row = rowBefore(store, row);
    if (row < 0) break;
    if (row === nearestAncestor) nearestAncestor = store.parent(row);
    else if (filter.passes(store, row) && visit(env, row)) return true;
  }
  return false;
};

export function axisNamed(name: AxisName): Axis {
  switch (name) {
    case "self":
      return { walk: self, local: true };
    case "child":
      return { walk: stepwise(nextChild), walkBack: childrenFromLast, local: true };
    case "attribute":
      return { walk: attribute, local: true };
    case "namespace":
      return { walk: namespace, local: true };
    case "parent":
      return { walk: parent };
    case "ancestor":
      return { walk: ancestor, reverse: true, converges: true };
    case "ancestor-or-self":
      return { walk: orSelf(ancestor), reverse: true, converges: true };
    case "descendant":
      return { walk: descendant };
    case "descendant-or-self":
      return { walk: orSelf(descendant) };
    case "descendant-attribute":
      return { walk: descendantAttribute };
    case "following-sibling":
      return { walk: siblings(true), walkBack: siblingsFromFarEnd(false), converges: true };
    case "preceding-sibling":
      return { walk: siblings(false), walkBack: siblingsFromFarEnd(true), reverse: true, converges: true };
    case "following":
      return { walk: following, converges: true };
    case "preceding":
      return { walk: preceding, reverse: true };
  }
}
