import { comparison, type Operand } from "./comparisons.js";
import { asBoolean, asNumber, type Evaluate, type Expression, gathered, type NodeSetExpression } from "./expression.js";
import { coreFunction } from "./functions.js";
import { evaluatedOnce, isInvariant } from "./invariants.js";
import { CompiledTest } from "./node-tests.js";
import { filterExpression, locationPath, pathFrom, union } from "./path.js";
import { compilePredicate, type Predicate } from "./predicates.js";
import { queryError } from "./query-text.js";
import { Step } from "./step.js";
import type { ArithmeticOperator, AxisName, NodeTest, QName, StepSyntax, Syntax } from "./syntax.js";
import { typeNameOf } from "./values.js";

export interface FunctionReference extends QName {
  readonly arity: number;
}

/** The distinct names of one kind that an expression uses. A name's place in the list is its slot in `Bindings`. */
class References<T> {
  readonly list: T[] = [];
  private readonly slots = new Map<string, number>();

  slotOf(key: string, reference: T): number {
    const slot = this.slots.get(key) ?? this.list.push(reference) - 1;
    this.slots.set(key, slot);
    return slot;
  }
}

// §3.5
function calculate(operator: ArithmeticOperator, left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "div":
      return left / right;
    case "mod":
      return left % right;
  }
}

function arithmetic(operators: readonly ArithmeticOperator[], operands: Evaluate<number>[]): Evaluate<number> {
  return (env, node, position, size) => {
    let result = operands[0](env, node, position, size);
    for (let i = 0; i < operators.length; i++) {
      result = calculate(operators[i], result, operands[i + 1](env, node, position, size));
    }
    return result;
  };
}

/** `or` ends at the first true operand, and `and` at the first false one (§3.4). */
function logical(decisive: boolean, operands: Evaluate<boolean>[]): Evaluate<boolean> {
  return (env, node, position, size) => {
    for (const operand of operands) if (operand(env, node, position, size) === decisive) return decisive;
    return !decisive;
  };
}

function isAnyNodeStep(step: StepSyntax | undefined, axis: AxisName): boolean {
  return step?.axis === axis && step.test.kind === "node" && step.predicates.length === 0;
}

/** Turns syntax into closures, and lists the names that must be bound before those run. */
export class Compiler {
  readonly prefixes = new References<QName>();
  readonly variables = new References<QName>();
  readonly functions = new References<FunctionReference>();
  /** Whether any step goes to children. */
  hasChildStep = false;
  private openPredicates = 0;

  constructor(private readonly source: string) {}

  compile(syntax: Syntax): Expression {
    const expression = this.translate(syntax);
    return this.isShared(syntax) ? evaluatedOnce(expression) : expression;
  }

  private translate(syntax: Syntax): Expression {
    switch (syntax.kind) {
      case "literal":
        return { type: "string", evaluate: () => syntax.value };
      case "number":
        return { type: "number", evaluate: () => syntax.value };
      case "variable": {
        const slot = this.variables.slotOf(syntax.name.qName, syntax.name);
        return { type: "unknown", evaluate: (env) => env.bindings.variables[slot] };
      }
      case "call":
        return this.call(syntax.name, syntax.operands);
      case "or":
      case "and": {
        const operands = syntax.operands.map((operand) => asBoolean(this.compile(operand)));
        return { type: "boolean", evaluate: logical(syntax.kind === "or", operands) };
      }
      case "comparison": {
        const [left, right] = syntax.operands;
        return { type: "boolean", evaluate: comparison(syntax.operator, this.operand(left), this.operand(right)) };
      }
      case "arithmetic": {
        const operands = syntax.operands.map((operand) => asNumber(this.compile(operand)));
        return { type: "number", evaluate: arithmetic(syntax.operators, operands) };
      }
      case "union":
        return union(syntax.operands.map((operand) => this.nodeSet(operand, 'beside "|"')));
      case "filter":
        return filterExpression(this.nodeSet(syntax.primary, 'before "["'), this.predicates(syntax.predicates));
      case "path": {
        const { start, steps } = syntax;
        if (typeof start === "object") return pathFrom(this.nodeSet(start, 'before "/"'), this.steps(steps));
        return locationPath(this.steps(steps), start === "root");
      }
    }
  }

  private isShared(syntax: Syntax): boolean {
    const isCheap = "value" in syntax || syntax.kind === "variable";
    return this.openPredicates > 0 && !isCheap && isInvariant(syntax);
  }

  private operand(syntax: Syntax): Operand {
    const constant = "value" in syntax ? syntax.value : undefined;
    return { expression: this.compile(syntax), constant, shared: this.isShared(syntax) };
  }

  // §3.3: no other type can be converted to a node-set
  private nodeSet(syntax: Syntax, where: string): NodeSetExpression {
    const expression = this.compile(syntax);
    if (expression.type === "node-set") return expression;
    const { source } = this;
    const mismatch = (type: string) =>
      queryError("xpath-type", `Expected a node-set ${where}, but found a ${type}`, source, syntax.at);
    if (expression.type !== "unknown") throw mismatch(expression.type);
    return gathered((env, node, position, size) => {
      const value = expression.evaluate(env, node, position, size);
      if (typeof value !== "object") throw mismatch(typeNameOf(value));
      return value;
    });
  }

  // §3.2
  private call(name: QName, operands: readonly Syntax[]): Expression {
    const core = coreFunction(name.qName);
    if (core === undefined) {
      const slot = this.functions.slotOf(`${name.qName}#${operands.length}`, { ...name, arity: operands.length });
      const args = operands.map((operand) => this.compile(operand).evaluate);
      return {
        type: "unknown",
        evaluate: (env, node, position, size) =>
          env.bindings.functions[slot](args.map((arg) => arg(env, node, position, size))),
      };
    }
    const [least, most] = core.arity;
    if (operands.length < least || operands.length > most) {
      const range = least === most ? least : `${least} or ${most === Infinity ? "more" : most}`;
      const reason = `Expected ${range} argument${range === 1 ? "" : "s"} for ${name.qName}(), but found ${operands.length}`;
      throw queryError("xpath-arguments", reason, this.source, name.at);
    }
    if (operands.length === 0 && most === 1) return core.compile([locationPath([], false)]);
    const where = `as the argument of ${name.qName}()`;
    return core.compile(operands.map((arg) => (core.takesNodes ? this.nodeSet(arg, where) : this.compile(arg))));
  }

  private predicates(list: readonly Syntax[]): Predicate[] {
    this.openPredicates++;
    const predicates = list.map((syntax) => compilePredicate(syntax, (part) => this.compile(part)));
    this.openPredicates--;
    return predicates;
  }

  /** Leaves out `.`, and rewrites `//` so that it does not list every node on its way. */
  private steps(written: readonly StepSyntax[]): Step[] {
    const list = written.filter((step) => !isAnyNodeStep(step, "self"));
    return list.flatMap(({ axis, test, predicates: syntax }, index) => {
      const isFused = (at: number) =>
        isAnyNodeStep(list[at], "descendant-or-self") && ["child", "attribute"].includes(list[at + 1]?.axis);
      if (isFused(index)) return [];
      const predicates = this.predicates(syntax);
      if (!isFused(index - 1)) return [this.step(axis, test, predicates)];
      const below = axis === "child" ? "descendant" : "descendant-attribute";
      if (!predicates.some((predicate) => predicate.positional)) return [this.step(below, test, predicates)];
      // `//b[1]` counts among siblings, so it is `descendant::b/../b[1]`.
      return [this.step(below, test, []), this.step("parent", { kind: "node" }, []), this.step(axis, test, predicates)];
    });
  }

  private step(axis: AxisName, test: NodeTest, predicates: readonly Predicate[]): Step {
    const name = test.kind === "name" ? test.name : null;
    const prefixSlot = name?.prefix ? this.prefixes.slotOf(name.prefix, name) : -1;
    this.hasChildStep ||= axis === "child";
    return new Step(axis, new CompiledTest(test, axis, prefixSlot), predicates);
  }
}
