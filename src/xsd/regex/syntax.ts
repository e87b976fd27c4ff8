import { abridge } from "../../base/errors.js";
import {
  type CharSet,
  complement,
  difference,
  isWildcardChar,
  multiCharSet,
  propertySet,
  range,
  union,
} from "./char-sets.js";

export type PatternNode =
  | { readonly kind: "char"; readonly set: CharSet }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly PatternNode[] }
  | { readonly kind: "repeat"; readonly body: PatternNode; readonly min: number; readonly max: number };

export class PatternSyntaxError extends Error {}

/** Hears of what XML Schema forbids, but other dialects allow with one clear meaning. */
type LapseListener = (reason: string) => void;

/** Parsing and compiling recurse on groups and subtractions. */
const MAX_NESTING = 200;

/** The ways to count a text multiply with each count that is inside another. */
const MAX_NESTED_COUNTS = 4;

function nestedCounts(expression: PatternNode): number {
  if (expression.kind === "char") return 0;
  if (expression.kind !== "repeat")
    return expression.parts.reduce((most, part) => Math.max(most, nestedCounts(part)), 0);
  const { min, max, body } = expression;
  return nestedCounts(body) + (min > 1 || (max > 1 && max !== Infinity) ? 1 : 0);
}

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** A repeat of a repeat becomes one, if the counts that it allows have no gap, as in (a{1,9}){1,9} = a{1,81}. */
function repeat(body: PatternNode, min: number, max: number): PatternNode {
  if (max === 0) return { kind: "sequence", parts: [] };
  if (body.kind === "repeat") {
    // The widest gap is the one after the fewest turns.
    const reach = min === 0 ? 0 : min * body.max;
    const least = Math.min(min * body.min, Number.MAX_SAFE_INTEGER);
    if (min === max || least + body.min <= reach + 1) return repeat(body.body, least, max * body.max);
  }
  return { kind: "repeat", body, min, max };
}

/** Reads the regular expression language of Datatypes appendix F. */
class PatternParser {
  private readonly chars: string[];
  private index = 0;
  private nesting = 0;

  constructor(
    source: string,
    private readonly onLapse: LapseListener | undefined,
  ) {
    this.chars = [...source];
  }

  parse(): PatternNode {
    const expression = this.regExp();
    if (this.peek() !== undefined) this.fail('")" closes no group');
    if (nestedCounts(expression) > MAX_NESTED_COUNTS)
      this.fail(`counts such as {2,5} nest more than ${MAX_NESTED_COUNTS} deep`);
    return expression;
  }

  private peek(ahead = 0): string | undefined {
    return this.chars[this.index + ahead];
  }

  private take(char: string): boolean {
    if (this.peek() !== char) return false;
    this.index++;
    return true;
  }

  private expect(char: string): void {
    if (!this.take(char)) this.fail(`expected "${char}"`);
  }

  private takeWhile(allowed: RegExp): string {
    let text = "";
    while (allowed.test(this.peek() ?? "")) text += this.chars[this.index++];
    return text;
  }

  private locate(reason: string, index: number): string {
    return `${reason} (at ${index < this.chars.length ? `character ${index + 1}` : "the end"})`;
  }

  private fail(reason: string, index = this.index): never {
    throw new PatternSyntaxError(this.locate(reason, index));
  }

  private lapse(reason: string, index = this.index): void {
    if (this.onLapse === undefined) this.fail(reason, index);
    this.onLapse(this.locate(reason, index));
  }

  private nested<T>(read: () => T): T {
    if (++this.nesting > MAX_NESTING) this.fail(`groups nest more than ${MAX_NESTING} deep`);
    const result = read();
    this.nesting--;
    return result;
  }

  // [1] regExp
  private regExp(): PatternNode {
    const parts = [this.branch()];
    while (this.take("|")) parts.push(this.branch());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  // [2] branch
  private branch(): PatternNode {
    const parts: PatternNode[] = [];
    while (!"|)".includes(this.peek() ?? "|")) parts.push(this.piece());
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  }

  // [3] piece
  private piece(): PatternNode {
    const body = this.atom();
    if (this.take("?")) return repeat(body, 0, 1);
    if (this.take("*")) return repeat(body, 0, Infinity);
    if (this.take("+")) return repeat(body, 1, Infinity);
    const start = this.index;
    if (!this.take("{")) return body;
    const min = this.count();
    let max = min;
    if (this.take(",")) max = this.peek() === "}" ? Infinity : this.count();
    this.expect("}");
    if (max < min) this.fail(`the count {${min},${max}} runs backwards`, start);
    return repeat(body, min, max);
  }

  // [8] QuantExact
  private count(): number {
    const digits = this.takeWhile(/[0-9]/);
    if (digits === "") this.fail("expected a number");
    return Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
  }

  // [9] atom
  private atom(): PatternNode {
    if (this.take("(")) {
      const group = this.nested(() => this.regExp());
      this.expect(")");
      return group;
    }
    if (this.take("[")) return { kind: "char", set: this.charGroup() };
    if (this.take(".")) return { kind: "char", set: isWildcardChar };
    const char = this.peek() as string;
    if ("?*+{".includes(char)) this.fail(`"${char}" has nothing to repeat`);
    if ("]}".includes(char)) this.fail(`"${char}" must be written "\\${char}"`);
    const item = this.charOrEscape();
    return { kind: "char", set: typeof item === "number" ? range(item) : item };
  }

  // [13] charGroup, and the bracket that closes it
  private charGroup(): CharSet {
    const negated = this.take("^");
    const sets = [this.charRange(true)];
    while (this.peek() !== "]" && !this.atSubtraction()) sets.push(this.charRange(false));
    let set = negated ? complement(union(sets)) : union(sets);
    if (this.atSubtraction()) {
      this.index += 2;
      const subtracted = this.nested(() => this.charGroup());
      set = difference(set, subtracted);
    }
    this.expect("]");
    return set;
  }

  private atSubtraction(ahead = 0): boolean {
    return this.peek(ahead) === "-" && this.peek(ahead + 1) === "[";
  }

  /** Whether the next character is a hyphen that ends a positive group, where it stands for itself. */
  private atFinalHyphen(): boolean {
    return this.peek() === "-" && (this.peek(1) === "]" || this.atSubtraction(1));
  }

  // [17] charRange, or [23] charClassEsc
  private charRange(isFirst: boolean): CharSet {
    const start = this.index;
    if (this.peek() === "-") {
      // As in [a-z0-9-_], where it follows a range or a class and so cannot make one.
      if (!isFirst && !this.atFinalHyphen()) this.lapse('"-" must be written "\\-" here');
      this.index++;
      return range("-".charCodeAt(0));
    }
    const first = this.groupChar();
    if (typeof first !== "number") return first;
    if (this.atSubtraction() || this.atFinalHyphen() || !this.take("-")) return range(first);
    const last = this.groupChar();
    if (typeof last !== "number") this.fail("a range must end with a single character", start);
    if (last < first) this.fail("the range runs backwards", start);
    return range(first, last);
  }

  private groupChar(): number | CharSet {
    const char = this.peek();
    if (char === undefined) this.fail('expected "]"');
    if ("[]-".includes(char)) this.fail(`"${char}" must be written "\\${char}" here`);
    return this.charOrEscape();
  }

  /** A code point, or the set that an escape stands for. */
  private charOrEscape(): number | CharSet {
    const start = this.index;
    if (!this.take("\\")) return this.chars[this.index++].codePointAt(0) as number;
    const letter = this.chars[this.index++];
    if (letter === undefined) this.fail("the backslash escapes nothing", start);
    // [24] SingleCharEsc
    if ("nrt\\|.?*+(){}-[]^".includes(letter)) return (CONTROL_ESCAPES[letter] ?? letter).charCodeAt(0);
    if (/^[ -/:-@[-`{-~]$/.test(letter)) {
      this.lapse(`XML Schema has no escape "\\${letter}"`, start);
      return letter.charCodeAt(0);
    }
    if (letter !== "p" && letter !== "P")
      return multiCharSet(letter) ?? this.fail(`XML Schema has no escape "\\${letter}"`, start);
    // [25] catEsc, [26] complEsc
    this.expect("{");
    const name = this.takeWhile(/[a-zA-Z0-9-]/);
    this.expect("}");
    const set = propertySet(name) ?? this.fail(`"${abridge(name)}" is no Unicode category or block`, start);
    return letter === "p" ? set : complement(set);
  }
}

/** Without `onLapse`, a lapse is an error too. */
export function parsePattern(source: string, onLapse?: LapseListener): PatternNode {
  return new PatternParser(source, onLapse).parse();
}
