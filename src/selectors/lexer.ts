// CSS Syntax 3 §3.3 and §4.3: the tokens of a selector. The end of the input closes whatever is open.
import { abridge, type XmlError } from "../base/errors.js";
import { queryError } from "../xpath/query-text.js";

const SPACE = /(?:[ \t\r\n\f]+|\/\*.*?(?:\*\/|$))+/sy;
const COMMENTS = /(?:\/\*.*?(?:\*\/|$))+/sy;
// §4.3.11, §4.3.9
const NAME = /(?:[\w\u0080-\uffff-]+|\\(?:[\da-f]{1,6}(?:\r\n|[ \t\r\n\f])?|[^\r\n\f]|$))+/iy;
const NOT_AN_IDENTIFIER = /^(?:-?\d|-$)/;
// §4.3.5
const STRING = /(["'])((?:(?!\1)[^\\\r\n\f]|\\(?:[\da-f]{1,6}(?:\r\n|[\r\n\f])|\r\n|.))*)(?:\1|\\?$)/isy;
const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\r\n\f])?|(\r\n|[\r\n\f])|(.)|$)/gis;

// §4.3.7
function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, (_whole, digits?: string, lineBreak?: string, character?: string) => {
    if (digits === undefined) return lineBreak === undefined ? (character ?? "\ufffd") : "";
    const code = Number.parseInt(digits, 16);
    const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isCharacter ? String.fromCodePoint(code) : "\ufffd";
  });
}

export class Lexer {
  at = 0;
  private readonly text: string;

  constructor(private readonly source: string) {
    this.text = source.replace(/[\0\p{Surrogate}]/gu, "\ufffd");
  }

  get isAtEnd(): boolean {
    return this.at === this.text.length;
  }

  /** `pattern` must be sticky. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found !== null) this.at = pattern.lastIndex;
    return found;
  }

  /** White space and comments. Returns whether there were any. */
  skipSpace(): boolean {
    return this.take(SPACE) !== null;
  }

  skipComments(): void {
    this.take(COMMENTS);
  }

  seesName(): boolean {
    return this.sees(NAME);
  }

  /** A name, which unlike an identifier may start with a digit. */
  name(): string | undefined {
    const found = this.take(NAME);
    return found === null ? undefined : withoutEscapes(found[0]);
  }

  identifier(what: string): string {
    const written = this.take(NAME)?.[0] ?? "";
    if (written !== "" && !NOT_AN_IDENTIFIER.test(written)) return withoutEscapes(written);
    this.at -= written.length;
    throw this.expected(what);
  }

  /** The text of a string or of a name. */
  value(): string {
    const quoted = this.take(STRING);
    const value = quoted === null ? this.name() : withoutEscapes(quoted[2]);
    if (value !== undefined) return value;
    throw this.expected(this.sees(/["']/y) ? "a string with a closing quote" : "a name or a quoted string");
  }

  /** Takes a closing bracket, or else the end of the input. */
  close(bracket: RegExp, what: string): void {
    this.skipSpace();
    if (!this.isAtEnd && !this.take(bracket)) throw this.expected(what);
  }

  error(code: string, reason: string): XmlError {
    return queryError(code, reason, this.source, this.at);
  }

  expected(what: string): XmlError {
    const found = this.isAtEnd ? "the end" : JSON.stringify(abridge(this.source.slice(this.at), 20));
    return this.error("selector-syntax", `Expected ${what}, but found ${found}`);
  }
}
