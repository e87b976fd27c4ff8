// What the compiler makes of an expression: closures, and what is known about them before they run.
import type { Tree } from "./tree.js";
import { type NodeSet, toBoolean, toNumber, toText, type Value } from "./values.js";

export type ExtensionFunction = (args: Value[]) => Value;

/** What the names in an expression stand for, each in the order of the program's list of them. */
export interface Bindings {
  readonly namespaces: readonly string[];
  readonly defaultNamespace: string | null;
  readonly variables: readonly Value[];
  readonly functions: readonly ExtensionFunction[];
}

/** The part of the context (§1) that stays the same from node to node. */
export class Environment {
  /** The values that `invariants.ts` keeps. */
  invariants: Map<Expression, { root: number; value: Value }> | null = null;

  constructor(
    readonly tree: Tree,
    readonly bindings: Bindings,
  ) {}

  on(tree: Tree): Environment {
    return tree === this.tree ? this : new Environment(tree, this.bindings);
  }
}

export type Evaluate<T> = (env: Environment, node: number, position: number, size: number) => T;

/** Gets nodes one at a time, and returns true to stop. */
export type Visit = (env: Environment, node: number) => boolean;

export interface NodeSetExpression {
  readonly type: "node-set";
  /** With a `limit`, it may leave out the nodes that come after so many. */
  readonly evaluate: (env: Environment, node: number, position: number, size: number, limit?: number) => NodeSet;
  /** Visits each node once, if it can without gathering them, and returns whether a visit stopped it. */
  readonly some: (env: Environment, node: number, position: number, size: number, visit: Visit) => boolean;
  /** Whether `some` goes in document order, gathers nothing, and stays in the tree of its environment. */
  readonly streamsInOrder: boolean;
}

export type Expression =
  | NodeSetExpression
  | { readonly type: "string"; readonly evaluate: Evaluate<string> }
  | { readonly type: "number"; readonly evaluate: Evaluate<number> }
  | { readonly type: "boolean"; readonly evaluate: Evaluate<boolean> }
  /** A variable, or a call of a caller's function. */
  | { readonly type: "unknown"; readonly evaluate: Evaluate<Value> };

function visitAll(env: Environment, set: NodeSet, visit: Visit): boolean {
  for (const { tree, nodes } of set.parts) {
    const local = env.on(tree);
    for (const node of nodes) if (visit(local, node)) return true;
  }
  return false;
}

/** An expression that has to gather its nodes before it can visit them. */
export function gathered(evaluate: NodeSetExpression["evaluate"]): NodeSetExpression {
  return {
    type: "node-set",
    evaluate,
    some: (env, node, position, size, visit) =>
      visitAll(env, evaluate(env, node, position, size, visit === stopAtOnce ? 1 : undefined), visit),
    streamsInOrder: false,
  };
}

const stopAtOnce: Visit = () => true;

/** Reads a string from the first node in document order. It is "" if there is none. */
export function ofFirstNode(nodes: NodeSetExpression, read: (tree: Tree, node: number) => string): Evaluate<string> {
  const { evaluate, some } = nodes;
  if (!nodes.streamsInOrder) {
    return (env, node, position, size) => {
      const [first] = evaluate(env, node, position, size, 1).parts;
      return first === undefined ? "" : read(first.tree, first.nodes[0]);
    };
  }
  let found = 0;
  const keep: Visit = (_, first) => {
    found = first;
    return true;
  };
  return (env, node, position, size) => (some(env, node, position, size, keep) ? read(env.tree, found) : "");
}

export function asString(expression: Expression): Evaluate<string> {
  if (expression.type === "string") return expression.evaluate;
  if (expression.type === "node-set") return ofFirstNode(expression, (tree, node) => tree.stringValue(node));
  const { evaluate } = expression;
  return (env, node, position, size) => toText(evaluate(env, node, position, size));
}

export function asNumber(expression: Expression): Evaluate<number> {
  if (expression.type === "number") return expression.evaluate;
  const evaluate = expression.type === "node-set" ? asString(expression) : expression.evaluate;
  return (env, node, position, size) => toNumber(evaluate(env, node, position, size));
}

export function asBoolean(expression: Expression): Evaluate<boolean> {
  if (expression.type === "boolean") return expression.evaluate;
  if (expression.type === "node-set") {
    const { some } = expression;
    return (env, node, position, size) => some(env, node, position, size, stopAtOnce);
  }
  const { evaluate } = expression;
  return (env, node, position, size) => toBoolean(evaluate(env, node, position, size));
}
