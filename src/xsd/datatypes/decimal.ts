import { Char } from "../../base/char.js";

/** An exact decimal number. Zero has no digits and is not negative. */
export interface Decimal {
  readonly negative: boolean;
  /** Without leading zeros. */
  readonly whole: string;
  /** Without trailing zeros. */
  readonly fraction: string;
}

// A loop, because /0+$/ takes quadratic time.
export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits.charCodeAt(end - 1) === Char.Zero) end--;
  return digits.slice(0, end);
}

export function parseDecimal(literal: string): Decimal {
  const [whole, decimals = ""] = literal.replace(/^[+-]?0*/, "").split(".");
  const fraction = withoutTrailingZeros(decimals);
  return { negative: literal.startsWith("-") && (whole !== "" || fraction !== ""), whole, fraction };
}

export function parseFloating(literal: string): number {
  return Number(literal.replace("INF", "Infinity"));
}

export function decimalKey({ negative, whole, fraction }: Decimal): string {
  return `${negative ? "-" : ""}${whole}.${fraction}`;
}

/** Negative, zero or positive. Digits compare as text when they line up at the left. */
export function compareValues<T extends string | number | bigint>(a: T, b: T): number {
  return a < b ? -1 : Number(a > b);
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const order =
    a.whole.length - b.whole.length || compareValues(a.whole, b.whole) || compareValues(a.fraction, b.fraction);
  return a.negative ? -order : order;
}
