// Selectors 4 §18. css-what builds the syntax tree, but it lets much through that is no selector, gives no positions,
// and recurses without a limit. So the text is checked first, and handed on in a plain form that it reads rightly.
import { abridge, type XmlError } from "../base/errors.js";
import { QueryLimit, queryError } from "../xpath/query-text.js";

const SPACE = /(?:[ \t\r\n\f]+|\/\*.*?\*\/)+/sy;
const COMMENTS = /(?:\/\*.*?\*\/)+/sy;
// CSS Syntax 3 §4.3.9, §4.3.11, §4.3.5
const NAME = /(?:[\w\u00b0-\uffff-]+|\\(?:[\da-f]{1,6}[ \t\r\n\f]?|[^\r\n\f]))+/iy;
const NOT_AN_IDENTIFIER = /^(?:-?\d|-$)/;
const STRING = /"[^"\\\r\n\f]*(?:\\.[^"\\\r\n\f]*)*"|'[^'\\\r\n\f]*(?:\\.[^'\\\r\n\f]*)*'/sy;
// CSS Syntax 3 §6
const AN_PLUS_B = /odd|even|([+-]?)(\d*)n(?:[ \t\r\n\f]*([+-])[ \t\r\n\f]*(\d+))?|([+-]?\d+)/iy;

const PLAIN_PSEUDO_CLASS = /^(?:root|empty|scope|(?:first|last|only)-(?:child|of-type))$/;
const NTH_PSEUDO_CLASS = /^nth-(?:last-)?(?:child|of-type)$/;
const LOGICAL_PSEUDO_CLASS = /^(?:is|where|not|has)$/;

/** A checked part, and how deep matching it recurses. */
interface Checked {
  readonly text: string;
  readonly depth: number;
}

/**
 * Throws unless `source` is a selector list that we support. The result has no comments, writes An+B as `A B`, and
 * writes `:nth-child(An+B of S)` as `:is(S):nth-child(A B of)`.
 */
export function plainSelector(source: string): string {
  return new Checker(source).check();
}

class Checker {
  private at = 0;
  private openParentheses = 0;

  constructor(private readonly source: string) {}

  check(): string {
    const { text } = this.list(false);
    if (this.at < this.source.length) throw this.expected('a combinator, "," or the end of the selector');
    return text;
  }

  private list(relative: boolean): Checked {
    const selectors: Checked[] = [];
    do selectors.push(this.complex(relative));
    while (this.match(/,/y));
    return {
      text: selectors.map(({ text }) => text).join(","),
      depth: selectors.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
    };
  }

  private complex(relative: boolean): Checked {
    this.match(SPACE);
    let text = (relative ? this.match(/[>+~]/y) : undefined) ?? "";
    let deepest = 0;
    for (let combinators = 0; ; combinators++) {
      this.match(SPACE);
      const compound = this.compound();
      text += compound.text;
      deepest = Math.max(deepest, compound.depth);
      this.requireDepth(deepest + combinators);
      const spaced = this.match(SPACE) !== undefined && this.at < this.source.length && !this.sees(/[,)]/y);
      const combinator = this.match(/[>+~]/y) ?? (spaced ? " " : undefined);
      if (combinator === undefined) return { text, depth: deepest + combinators };
      text += combinator;
    }
  }

  private compound(): Checked {
    const namespace = this.namespacePrefix();
    let text = this.match(/\*/y) ?? (namespace !== "" || this.sees(NAME) ? this.identifier("a name") : "");
    text = namespace + text;
    let depth = 0;
    for (;;) {
      this.match(COMMENTS);
      const mark = this.match(/[#.[:]/y);
      if (mark === undefined) break;
      if (mark === "[") text += this.attribute();
      else if (mark !== ":") text += mark + this.identifier(`a name after "${mark}"`);
      else {
        const pseudoClass = this.pseudoClass();
        text += pseudoClass.text;
        depth = Math.max(depth, pseudoClass.depth);
      }
    }
    if (text === "") throw this.expected("a selector");
    return { text, depth };
  }

  // Selectors 4 §5.3. As in browsers, nothing can declare a prefix.
  private namespacePrefix(): string {
    const start = this.at;
    const prefix = this.match(NAME);
    const isPrefix = prefix !== undefined && this.sees(/\|(?![=|])/y);
    this.at = start;
    if (!isPrefix) return this.match(/\*?\|/y) ?? "";
    const reason = `Unknown prefix "${abridge(prefix)}": write "*|" for any namespace, or use XPath,`;
    throw queryError("selector-unknown-prefix", reason, this.source, start);
  }

  // Selectors 4 §6
  private attribute(): string {
    this.match(SPACE);
    let text = `[${this.namespacePrefix()}${this.identifier("an attribute's name")}`;
    this.match(SPACE);
    const operator = this.match(/[~|^$*]?=/y);
    if (operator !== undefined) {
      this.match(SPACE);
      text += operator + this.value();
      this.match(SPACE);
      text += this.match(/[is]/iy) ?? "";
      this.match(SPACE);
    }
    if (!this.match(/]/y)) throw this.expected(operator === undefined ? '"]" or an operator such as "="' : '"]"');
    return `${text}]`;
  }

  private value(): string {
    const string = this.match(STRING);
    // An escaped line break only continues the string.
    if (string !== undefined) return string.replace(/\\[\n\r\f]|(\\.)/gs, "$1");
    const name = this.match(NAME);
    if (name !== undefined) return `"${name}"`;
    throw this.expected(this.sees(/["']/y) ? "a string with a closing quote" : "a name or a quoted string");
  }

  private pseudoClass(): Checked {
    const start = this.at;
    const name = this.match(NAME)?.toLowerCase() ?? "";
    if (PLAIN_PSEUDO_CLASS.test(name)) return { text: `:${name}`, depth: 0 };
    if (!NTH_PSEUDO_CLASS.test(name) && !LOGICAL_PSEUDO_CLASS.test(name)) {
      this.at = start;
      throw this.expected('a structural or logical pseudo-class (a name with a prefix is written "*|name")');
    }
    if (!this.match(/\(/y)) throw this.expected(`"(" after :${name}`);
    this.requireDepth(++this.openParentheses);
    let checked: Checked;
    if (NTH_PSEUDO_CLASS.test(name)) checked = this.nthArgument(name);
    else {
      const { text, depth } = this.list(name === "has");
      checked = { text: `:${name}(${text})`, depth };
    }
    this.openParentheses--;
    if (!this.match(/\)/y)) throw this.expected('")"');
    return { text: checked.text, depth: checked.depth + 1 };
  }

  private nthArgument(name: string): Checked {
    this.match(SPACE);
    AN_PLUS_B.lastIndex = this.at;
    const found = AN_PLUS_B.exec(this.source);
    if (found === null) throw this.expected('"odd", "even", a number or a formula such as "2n+1"');
    this.at = AN_PLUS_B.lastIndex;
    const [whole, signOfA, a, signOfB = "+", b = "0", onlyB] = found;
    let formula = whole.toLowerCase() === "odd" ? "2 1" : "2 0";
    if (onlyB !== undefined) formula = `0 ${onlyB}`;
    else if (a !== undefined) formula = `${signOfA}${a || 1} ${signOfB}${b}`;
    const hasOf = this.match(SPACE) && name.endsWith("child") && this.match(/of(?![\w-])/iy);
    if (!hasOf) return { text: `:${name}(${formula})`, depth: 0 };
    const { text, depth } = this.list(false);
    return { text: `:is(${text}):${name}(${formula} of)`, depth };
  }

  private identifier(what: string): string {
    const name = this.match(NAME) ?? "";
    if (name !== "" && !NOT_AN_IDENTIFIER.test(name)) return endEscape(name);
    this.at -= name.length;
    throw this.expected(what);
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.source);
  }

  private match(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.source.slice(start, this.at);
  }

  private requireDepth(depth: number): void {
    if (depth <= QueryLimit.Depth) return;
    const reason = `Nesting and combinators go past the limit of ${QueryLimit.Depth} levels`;
    throw queryError("limit-query", reason, this.source, this.at);
  }

  private expected(what: string): XmlError {
    const rest = this.source.slice(this.at);
    const found = rest === "" ? "the end" : JSON.stringify(abridge(rest, 20));
    return queryError("selector-syntax", `Expected ${what}, but found ${found}`, this.source, this.at);
  }
}

/** Gives each hexadecimal escape its closing space, so that none swallows a descendant combinator. */
function endEscape(name: string): string {
  return name.replace(/\\(?:([\da-f]{1,6})[ \t\r\n\f]?|.)/gis, (whole, digits) => (digits ? `\\${digits} ` : whole));
}
