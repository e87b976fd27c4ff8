import { Char } from "../base/char.js";
import { isNameChar, isNameStartChar, isSpace } from "../base/characters.js";
import { abridge, type XmlError } from "../base/errors.js";
import { queryError } from "./query-text.js";

const NUMBER = /\d+(?:\.\d*)?|\.\d+/y;
const PAIRS = ["//", "::", "..", "!=", "<=", ">="];

/** XPath 1.0 §3.7. Whether `*` or `div` is an operator depends on where it stands, so the parser decides that. */
export class Lexer {
  /** A name is a QName or `prefix:*`. */
  kind: "name" | "variable" | "literal" | "number" | "symbol" | "end" = "end";
  /** The token as written. */
  text = "";
  start = 0;

  constructor(readonly source: string) {
    this.advance();
  }

  advance(): void {
    const { source } = this;
    this.start = this.skipSpace(this.start + this.text.length);
    this.text = source.slice(this.start, this.scan(this.start));
  }

  /** Goes past the token if it is this symbol or operator name. */
  take(text: string): boolean {
    if (this.text !== text) return false;
    this.advance();
    return true;
  }

  isFollowedBy(text: string): boolean {
    return this.source.startsWith(text, this.skipSpace(this.start + this.text.length));
  }

  expected(what: string): XmlError {
    const found = this.kind === "end" ? "the end" : JSON.stringify(abridge(this.text, 30));
    return queryError("xpath-syntax", `Expected ${what}, but found ${found}`, this.source, this.start);
  }

  /** Sets `kind`, and returns the token's end. */
  private scan(start: number): number {
    const { source } = this;
    this.kind = "end";
    if (start === source.length) return start;
    const code = source.codePointAt(start) as number;
    if (code === Char.Quote || code === Char.Apostrophe) {
      this.kind = "literal";
      const close = source.indexOf(source[start], start + 1);
      if (close >= 0) return close + 1;
      throw queryError("xpath-syntax", `Expected a closing ${source[start]} for this string`, source, start);
    }
    if (source[start] === "$") {
      this.kind = "variable";
      const end = this.endOfQName(start + 1);
      if (end > start + 1) return end;
      throw queryError("xpath-syntax", 'Expected a variable\'s name after "$"', source, start + 1);
    }
    const end = this.endOfQName(start);
    if (end > start) {
      this.kind = "name";
      return source.startsWith(":*", end) && end === this.endOfNCName(start) ? end + 2 : end;
    }
    NUMBER.lastIndex = start;
    this.kind = NUMBER.test(source) ? "number" : "symbol";
    if (this.kind === "number") return NUMBER.lastIndex;
    return start + (code > 0xffff || PAIRS.includes(source.slice(start, start + 2)) ? 2 : 1);
  }

  private skipSpace(from: number): number {
    let at = from;
    while (isSpace(this.source.charCodeAt(at))) at++;
    return at;
  }

  private endOfQName(start: number): number {
    const colon = this.endOfNCName(start);
    if (colon === start || this.source[colon] !== ":") return colon;
    const end = this.endOfNCName(colon + 1);
    return end > colon + 1 ? end : colon;
  }

  private endOfNCName(start: number): number {
    let at = start;
    while (at < this.source.length) {
      const code = this.source.codePointAt(at) as number;
      if (code === Char.Colon || !(at === start ? isNameStartChar(code) : isNameChar(code))) break;
      at += code > 0xffff ? 2 : 1;
    }
    return at;
  }
}
