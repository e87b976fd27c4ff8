import { decodeUtf8 } from "../../base/utf8.js";
import { LazyDfa } from "./dfa.js";
import { Nfa } from "./nfa.js";
import { matchesByPositions } from "./positions.js";
import { type PatternNode, parsePattern } from "./syntax.js";

/** A text too short to exceed a maximum need not be counted against it. Smaller maxima are cheap to count. */
const LARGE_COUNT = 200;

/** A regular expression of XML Schema. It matches whole texts, without backtracking. */
export class Pattern {
  private forShortTexts: LazyDfa | undefined = undefined;
  private forLongTexts: LazyDfa | undefined = undefined;

  /** Throws a `PatternSyntaxError`. */
  constructor(
    readonly source: string,
    readonly expression: PatternNode = parsePattern(source),
  ) {}

  matches(text: string): boolean {
    return this.automatonFor(text.length).matches(text) ?? matchesByPositions(this.expression, text);
  }

  matchesBytes(bytes: Uint8Array, start: number, end: number): boolean {
    return (
      this.automatonFor(end - start).matchesBytes(bytes, start, end) ??
      matchesByPositions(this.expression, decodeUtf8(bytes, start, end))
    );
  }

  private automatonFor(length: number): LazyDfa {
    this.forShortTexts ??= new LazyDfa(new Nfa(this.expression, LARGE_COUNT));
    if (length <= this.forShortTexts.nfa.exactUpTo) return this.forShortTexts;
    this.forLongTexts ??= new LazyDfa(new Nfa(this.expression, Infinity));
    return this.forLongTexts;
  }
}
