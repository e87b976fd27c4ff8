// XPath 1.0 §2.4

import { asBoolean, type Environment, type Evaluate, type Expression } from "./expression.js";
import { RowList, type Rows } from "./row-list.js";
import type { StepSyntax, Syntax } from "./syntax.js";
import { toBoolean } from "./values.js";

export interface Predicate {
  readonly holds: Evaluate<boolean>;
  /** Whether it reads the context position or size. One that does not can be tested on a node alone. */
  readonly positional: boolean;
  /** It holds at no position beyond this, and does not read the size. */
  readonly limit: (env: Environment) => number;
  /** It is `[1]` or `[last()]`. */
  readonly picks: "first" | "last" | null;
  /** Whether it depends on nothing but the node's attributes: not on other nodes, variables or prefixes. */
  readonly readsOnlyAttributes: boolean;
}

function isCall(syntax: Syntax, name: string): boolean {
  return syntax.kind === "call" && syntax.name.qName === name;
}

/** Predicates and steps further in have contexts of their own. */
function readsPosition(syntax: Syntax): boolean {
  if (isCall(syntax, "position") || isCall(syntax, "last")) return true;
  if (syntax.kind === "filter") return readsPosition(syntax.primary);
  if (syntax.kind === "path") return typeof syntax.start === "object" && readsPosition(syntax.start);
  return "operands" in syntax && syntax.operands.some(readsPosition);
}

const PURE_FUNCTION = /^(?:not|contains|starts-with|string|number|normalize-space|string-length|boolean)$/;

function readsOnlyAttributes(syntax: Syntax): boolean {
  if (syntax.kind === "path") {
    const isOwnAttribute = ({ axis, test, predicates }: StepSyntax) =>
      axis === "attribute" && test.kind === "name" && test.name.prefix === null && predicates.length === 0;
    return syntax.start === "context" && syntax.steps.every(isOwnAttribute);
  }
  // Without an argument, these functions read the node's text.
  if (syntax.kind === "call" && (syntax.operands.length === 0 || !PURE_FUNCTION.test(syntax.name.qName))) return false;
  return "operands" in syntax ? syntax.operands.every(readsOnlyAttributes) : "value" in syntax;
}

/** The `n` of `[n]`, `[position() = n]`, `[position() < n]` and `[position() <= n]`. */
function boundOf(syntax: Syntax): { bound: Syntax; exact: boolean } {
  if (syntax.kind !== "comparison" || !isCall(syntax.operands[0], "position")) return { bound: syntax, exact: true };
  const { operator, operands } = syntax;
  return { bound: operator === "=" || operator[0] === "<" ? operands[1] : syntax, exact: operator === "=" };
}

export function compilePredicate(syntax: Syntax, compile: (syntax: Syntax) => Expression): Predicate {
  const expression = compile(syntax);
  const mayBeNumber = expression.type === "number" || expression.type === "unknown";
  const { evaluate } = expression;
  const holds: Evaluate<boolean> = !mayBeNumber
    ? asBoolean(expression)
    : (env, node, position, size) => {
        const value = evaluate(env, node, position, size);
        return typeof value === "number" ? value === position : toBoolean(value);
      };

  const { bound, exact } = boundOf(syntax);
  const fixed = bound.kind === "number" || bound.kind === "variable" ? compile(bound).evaluate : null;
  const limit = (env: Environment) => {
    const value = fixed?.(env, 0, 0, 0);
    return typeof value === "number" && !Number.isNaN(value) ? Math.max(Math.ceil(value), 1) : Infinity;
  };
  let picks: Predicate["picks"] = null;
  if (exact && bound.kind === "number" && bound.value === 1) picks = "first";
  else if (exact && isCall(bound, "last")) picks = "last";
  return {
    holds,
    positional: mayBeNumber || readsPosition(syntax),
    limit,
    picks,
    readsOnlyAttributes: readsOnlyAttributes(syntax),
  };
}

/** The nodes for which a predicate holds, where `before` others of the `size` come first. */
export function filterNodes(
  env: Environment,
  nodes: Rows,
  { holds }: Predicate,
  before = 0,
  size = nodes.length,
): Rows {
  const kept = new RowList();
  for (let i = 0; i < nodes.length; i++) if (holds(env, nodes[i], before + i + 1, size)) kept.push(nodes[i]);
  return kept.finish();
}
