// Parts of a predicate that are the same for every node, as in `//a[@n > sum(//@n) div count(//a)]`.
import { rootOf } from "../model/order.js";
import { type Evaluate, type Expression, gathered } from "./expression.js";
import { coreFunction } from "./functions.js";
import type { Syntax } from "./syntax.js";
import type { NodeSet, Value } from "./values.js";

/** Whether the value depends on nothing of the context node but its root. A caller's function might. */
export function isInvariant(syntax: Syntax): boolean {
  if (syntax.kind === "filter") return isInvariant(syntax.primary);
  if (syntax.kind === "path")
    return typeof syntax.start === "object" ? isInvariant(syntax.start) : syntax.start === "root";
  if (syntax.kind === "call") {
    const { qName } = syntax.name;
    if (syntax.operands.length === 0 || qName === "lang" || coreFunction(qName) === undefined) return false;
  }
  return !("operands" in syntax) || syntax.operands.every(isInvariant);
}

/** Works the expression out once for each root. */
export function evaluatedOnce(expression: Expression): Expression {
  const evaluate: Evaluate<Value> = (env, node) => {
    const root = rootOf(env.tree.store, env.tree.rowOf(node));
    env.invariants ??= new Map();
    let known = env.invariants.get(expression);
    if (known?.root !== root) {
      known = { root, value: expression.evaluate(env, root, 1, 1) };
      env.invariants.set(expression, known);
    }
    return known.value;
  };
  if (expression.type === "node-set") return gathered(evaluate as Evaluate<NodeSet>);
  return { type: expression.type, evaluate } as Expression;
}
