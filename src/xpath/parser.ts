import { Lexer } from "./lexer.js";
import { QueryLimit, queryError } from "./query-text.js";
import {
  type ArithmeticOperator,
  AXIS_NAMES,
  type AxisName,
  type ComparisonOperator,
  type NodeTest,
  type QName,
  type StepSyntax,
  type Syntax,
} from "./syntax.js";

const NODE_TYPES = ["node", "text", "comment", "processing-instruction"];

/** `axis::node()`, which `.`, `..` and `//` abbreviate (§2.5). */
function anyNodeStep(axis: AxisName): StepSyntax {
  return { axis, test: { kind: "node" }, predicates: [] };
}

export function parseXPath(source: string): Syntax {
  return new Parser(source).parse();
}

class Parser extends Lexer {
  private depth = -1;

  parse(): Syntax {
    const expression = this.expr();
    if (this.kind !== "end") throw this.expected("an operator or the end of the expression");
    return expression;
  }

  // §3.1 [14] Expr, §3.4 [21] OrExpr, [22] AndExpr, [23] EqualityExpr, [24] RelationalExpr
  private expr(): Syntax {
    this.nest();
    const relational = () => this.comparison(["<", "<=", ">", ">="], () => this.additive());
    const and = () => this.list("and", "and", () => this.comparison(["=", "!="], relational));
    const expression = this.list("or", "or", and);
    this.depth--;
    return expression;
  }

  private nest(): void {
    if (++this.depth <= QueryLimit.Depth) return;
    const reason = `Nesting goes past the limit of ${QueryLimit.Depth} levels`;
    throw queryError("limit-query", reason, this.source, this.start);
  }

  private list(kind: "or" | "and" | "union", operator: string, operand: () => Syntax): Syntax {
    const operands = [operand()];
    while (this.take(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, operands, at: operands[0].at };
  }

  private takeOneOf<T extends string>(operators: readonly T[]): T | undefined {
    return operators.find((operator) => this.take(operator));
  }

  private comparison(operators: readonly ComparisonOperator[], operand: () => Syntax): Syntax {
    const { depth } = this;
    let left = operand();
    for (let operator = this.takeOneOf(operators); operator; operator = this.takeOneOf(operators)) {
      // `a = b = c` is `(a = b) = c`.
      if (left.kind === "comparison") this.nest();
      left = { kind: "comparison", operator, operands: [left, operand()], at: left.at };
    }
    this.depth = depth;
    return left;
  }

  // §3.5 [25] AdditiveExpr, [26] MultiplicativeExpr
  private additive(): Syntax {
    return this.arithmetic(["+", "-"], () => this.arithmetic(["*", "div", "mod"], () => this.unary()));
  }

  private arithmetic(allowed: readonly ArithmeticOperator[], operand: () => Syntax): Syntax {
    const operands = [operand()];
    const operators: ArithmeticOperator[] = [];
    for (let operator = this.takeOneOf(allowed); operator; operator = this.takeOneOf(allowed)) {
      operators.push(operator);
      operands.push(operand());
    }
    return operators.length === 0 ? operands[0] : { kind: "arithmetic", operators, operands, at: operands[0].at };
  }

  // §3.5 [27] UnaryExpr, §3.3 [18] UnionExpr
  private unary(): Syntax {
    const at = this.start;
    let signs = 0;
    while (this.take("-")) signs++;
    const operand = this.list("union", "|", () => this.pathExpr());
    if (signs === 0) return operand;
    const sign: Syntax = { kind: "number", value: signs % 2 === 0 ? 1 : -1, at };
    return { kind: "arithmetic", operators: ["*"], operands: [sign, operand], at };
  }

  // §3.3 [19] PathExpr, [20] FilterExpr, §2 [1] LocationPath
  private pathExpr(): Syntax {
    const at = this.start;
    const primary = this.primaryExpr();
    if (primary !== null) {
      const predicates = this.predicates();
      const start: Syntax = predicates.length === 0 ? primary : { kind: "filter", primary, predicates, at };
      const steps = this.moreSteps([]);
      return steps.length === 0 ? start : { kind: "path", start, steps, at };
    }
    if (this.text === "//") return { kind: "path", start: "root", steps: this.moreSteps([]), at };
    const absolute = this.take("/");
    if (!absolute && !this.isAtStep()) throw this.expected("an expression");
    const steps = this.isAtStep() ? this.moreSteps([this.step()]) : [];
    return { kind: "path", start: absolute ? "root" : "context", steps, at };
  }

  private isAtStep(): boolean {
    return this.kind === "name" || ["*", "@", ".", ".."].includes(this.text);
  }

  private moreSteps(steps: StepSyntax[]): StepSyntax[] {
    for (;;) {
      if (this.take("//")) steps.push(anyNodeStep("descendant-or-self"));
      else if (!this.take("/")) return steps;
      steps.push(this.step());
    }
  }

  // §2.1 [4] Step
  private step(): StepSyntax {
    if (this.take(".")) return anyNodeStep("self");
    if (this.take("..")) return anyNodeStep("parent");
    return { axis: this.axisSpecifier(), test: this.nodeTest(), predicates: this.predicates() };
  }

  private axisSpecifier(): AxisName {
    if (this.take("@")) return "attribute";
    if (this.kind !== "name" || !this.isFollowedBy("::")) return "child";
    const axis = this.takeOneOf(AXIS_NAMES);
    if (axis === undefined) throw this.expected('the name of an axis, such as "child" or "following-sibling"');
    this.advance();
    return axis;
  }

  // §2.3 [7] NodeTest
  private nodeTest(): NodeTest {
    if (this.kind !== "name" && this.text !== "*") throw this.expected('a name, "*" or a node test such as "text()"');
    if (!this.isFollowedBy("(")) return { kind: "name", name: this.qName(this.text) };
    const kind = this.takeOneOf(NODE_TYPES) as Exclude<NodeTest["kind"], "name"> | undefined;
    if (kind === undefined) throw this.expected("a node test (in XPath 1.0 a function call cannot be a step)");
    this.advance();
    const test =
      kind === "processing-instruction" ? { kind, target: this.kind === "literal" ? this.literal() : null } : { kind };
    this.close(")");
    return test;
  }

  // §2.4 [8] Predicate
  private predicates(): Syntax[] {
    const predicates: Syntax[] = [];
    while (this.take("[")) {
      predicates.push(this.expr());
      this.close("]");
    }
    return predicates;
  }

  // §3.1 [15] PrimaryExpr
  private primaryExpr(): Syntax | null {
    const { kind, text, start: at } = this;
    if (kind === "literal") return { kind, value: this.literal(), at };
    if (kind === "variable") return { kind, name: this.qName(text.slice(1)), at };
    if (kind === "number") {
      this.advance();
      return { kind, value: Number(text), at };
    }
    if (this.take("(")) {
      const inner = this.expr();
      this.close(")");
      return inner;
    }
    const isCall = kind === "name" && this.isFollowedBy("(") && !NODE_TYPES.includes(text) && !text.endsWith("*");
    return isCall ? this.functionCall() : null;
  }

  // §3.2 [16] FunctionCall
  private functionCall(): Syntax {
    const name = this.qName(this.text);
    this.advance();
    const operands: Syntax[] = [];
    if (!this.take(")")) {
      do operands.push(this.expr());
      while (this.take(","));
      if (!this.take(")")) throw this.expected('"," or ")"');
    }
    if (operands.length > QueryLimit.Arguments) {
      throw queryError("limit-query", `A call has more than ${QueryLimit.Arguments} arguments`, this.source, name.at);
    }
    return { kind: "call", name, operands, at: name.at };
  }

  private close(bracket: string): void {
    if (!this.take(bracket)) throw this.expected(`"${bracket}"`);
  }

  private literal(): string {
    const value = this.text.slice(1, -1);
    this.advance();
    return value;
  }

  private qName(qName: string): QName {
    const colon = qName.indexOf(":");
    const at = this.start;
    this.advance();
    return { qName, prefix: colon < 0 ? null : qName.slice(0, colon), localName: qName.slice(colon + 1), at };
  }
}
