// XPath 1.0 §3.4
import type { Evaluate, Expression, NodeSetExpression, Visit } from "./expression.js";
import type { ComparisonOperator } from "./syntax.js";
import { type NodeSet, toBoolean, toNumber, type Value } from "./values.js";

type Scalar = string | number | boolean;

const MIRRORED = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

function compareNumbers(operator: ComparisonOperator, left: number, right: number): boolean {
  switch (operator) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}

function isEquality(operator: ComparisonOperator): boolean {
  return operator === "=" || operator === "!=";
}

function compareScalars(operator: ComparisonOperator, left: Scalar, right: Scalar): boolean {
  if (isEquality(operator)) {
    const wanted = operator === "=";
    if (typeof left === "boolean" || typeof right === "boolean") return (Boolean(left) === Boolean(right)) === wanted;
    if (typeof left === "string" && typeof right === "string") return (left === right) === wanted;
  }
  return compareNumbers(operator, toNumber(left), toNumber(right));
}

/** A node is less than some node of a set if it is less than the greatest, and so on. */
function extremeOf(operator: ComparisonOperator, set: NodeSet): number {
  const { least, greatest } = set.numericRange;
  return operator[0] === "<" ? greatest : least;
}

/** Tests one node, on the operator's left, against a value that is not a boolean. */
function nodeComparer(operator: ComparisonOperator, right: Exclude<Value, boolean>): Visit {
  if (typeof right === "number" || !isEquality(operator)) {
    const number = typeof right === "object" ? extremeOf(operator, right) : toNumber(right);
    return ({ tree }, node) => compareNumbers(operator, toNumber(tree.stringValue(node)), number);
  }
  const wanted = operator === "=";
  if (typeof right === "string") return ({ tree }, node) => tree.hasStringValue(node, right) === wanted;
  const strings = right.stringValues;
  if (!wanted && strings.size !== 1) return () => strings.size > 1;
  return ({ tree }, node) => strings.has(tree.stringValue(node)) === wanted;
}

function compareSet(operator: ComparisonOperator, set: NodeSet, right: Value): boolean {
  if (typeof right === "boolean") return compareScalars(operator, toBoolean(set), right);
  if (!isEquality(operator)) {
    const number = typeof right === "object" ? extremeOf(operator, right) : toNumber(right);
    return compareNumbers(operator, extremeOf(MIRRORED[operator], set), number);
  }
  const strings = set.stringValues;
  if (typeof right === "string")
    return operator === "=" ? strings.has(right) : strings.size > Number(strings.has(right));
  if (typeof right === "object" && right.stringValues.size < strings.size) return compareSet(operator, right, set);
  for (const text of strings) if (compareValues(operator, text, right)) return true;
  return false;
}

function compareValues(operator: ComparisonOperator, left: Value, right: Value): boolean {
  if (typeof left === "object") return compareSet(operator, left, right);
  if (typeof right === "object") return compareSet(MIRRORED[operator], right, left);
  return compareScalars(operator, left, right);
}

/** A side of a comparison. A `shared` one yields the same object for many nodes, so its string-values are kept. */
export interface Operand {
  readonly expression: Expression;
  readonly constant: string | number | undefined;
  readonly shared: boolean;
}

/** Compares a path's nodes as they are found, and stops at the first for which the comparison holds. */
function compareStreamed(operator: ComparisonOperator, nodes: NodeSetExpression, other: Operand): Evaluate<boolean> {
  const { some } = nodes;
  if (other.constant !== undefined) {
    const visit = nodeComparer(operator, other.constant);
    return (env, node, position, size) => some(env, node, position, size, visit);
  }
  const { evaluate } = other.expression;
  return (env, node, position, size) => {
    const right = evaluate(env, node, position, size);
    if (typeof right === "boolean") return compareSet(operator, nodes.evaluate(env, node, position, size, 1), right);
    return some(env, node, position, size, nodeComparer(operator, right));
  };
}

export function comparison(operator: ComparisonOperator, left: Operand, right: Operand): Evaluate<boolean> {
  if (left.expression.type === "node-set" && !left.shared) return compareStreamed(operator, left.expression, right);
  if (right.expression.type === "node-set" && !right.shared) {
    return compareStreamed(MIRRORED[operator], right.expression, left);
  }
  const first = left.expression.evaluate;
  const second = right.expression.evaluate;
  return (env, node, position, size) =>
    compareValues(operator, first(env, node, position, size), second(env, node, position, size));
}
