import { LazyDfa } from "./dfa.js";
import { Nfa } from "./nfa.js";
import { type PatternNode, parsePattern } from "./syntax.js";

/** A text too short to exceed a maximum need not be counted against it. Smaller maxima are cheap to count. */
const LARGE_COUNT = 200;

/** A regular expression of XML Schema. It matches whole texts, in one pass and without backtracking. */
export class Pattern {
  readonly source: string;
  private readonly expression: PatternNode;
  private forShortTexts: LazyDfa | undefined = undefined;
  private forLongTexts: LazyDfa | undefined = undefined;

  /** Throws a `PatternSyntaxError`. */
  constructor(source: string) {
    this.source = source;
    this.expression = parsePattern(source);
  }

  matches(text: string): boolean {
    return this.automatonFor(text.length).matches(text);
  }

  matchesBytes(bytes: Uint8Array, start: number, end: number): boolean {
    return this.automatonFor(end - start).matchesBytes(bytes, start, end);
  }

  private automatonFor(length: number): LazyDfa {
    this.forShortTexts ??= new LazyDfa(new Nfa(this.expression, LARGE_COUNT));
    if (length <= this.forShortTexts.nfa.exactUpTo) return this.forShortTexts;
    this.forLongTexts ??= new LazyDfa(new Nfa(this.expression, Infinity));
    return this.forLongTexts;
  }
}
