// XPath 1.0 §2.2 [6] AxisName
export const AXIS_NAMES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

/** No expression can name the last: it stands for `//@`. */
export type AxisName = (typeof AXIS_NAMES)[number] | "descendant-attribute";

export interface QName {
  readonly qName: string;
  readonly prefix: string | null;
  readonly localName: string;
  /** Where it stands in the expression. */
  readonly at: number;
}

export type NodeTest =
  /** `localName` is "*" for a wildcard. */
  | { readonly kind: "name"; readonly name: QName }
  | { readonly kind: "node" | "text" | "comment" }
  | { readonly kind: "processing-instruction"; readonly target: string | null };

export interface StepSyntax {
  readonly axis: AxisName;
  readonly test: NodeTest;
  readonly predicates: readonly Syntax[];
}

export type ComparisonOperator = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "div" | "mod";

/** Chains of one precedence are lists, so that their length costs no stack. */
export type Syntax = { readonly at: number } & (
  | { readonly kind: "literal"; readonly value: string }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "variable"; readonly name: QName }
  | { readonly kind: "call"; readonly name: QName; readonly operands: readonly Syntax[] }
  | { readonly kind: "or" | "and" | "union"; readonly operands: readonly Syntax[] }
  | { readonly kind: "comparison"; readonly operator: ComparisonOperator; readonly operands: readonly Syntax[] }
  | { readonly kind: "arithmetic"; readonly operators: ArithmeticOperator[]; readonly operands: readonly Syntax[] }
  | { readonly kind: "filter"; readonly primary: Syntax; readonly predicates: readonly Syntax[] }
  | { readonly kind: "path"; readonly start: Syntax | "root" | "context"; readonly steps: readonly StepSyntax[] }
);
