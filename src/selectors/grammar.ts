// Selectors 4 §18. It is our own, since errors need a position and nesting needs a limit.
import { abridge } from "../base/errors.js";
import { QueryLimit } from "../xpath/query-text.js";
import { Lexer } from "./lexer.js";
import type { AttributeSelector, Combinator, Compound, Counted, SelectorList, SimpleSelector } from "./syntax.js";

// CSS Syntax 3 §6
const AN_PLUS_B = /odd|even|([+-]?)(\d*)n(?:[ \t\r\n\f]*([+-])[ \t\r\n\f]*(\d+))?|([+-]?\d+)/iy;

const STRUCTURAL = /^(?:root|empty|scope|(?:first|last|only)-(?:child|of-type))$/;
const NTH = /^nth-(?:last-)?(?:child|of-type)$/;
const LOGICAL = /^(?:is|where|not|has)$/;
/** The states that only a browser gives an element. */
const STATE =
  /^(?:active|any-link|autofill|blank|buffering|checked|current|default|disabled|enabled|focus(?:-visible|-within)?|fullscreen|future|host|hover|in-range|indeterminate|(?:user-)?(?:in)?valid|(?:local-)?link|modal|muted|open|optional|out-of-range|past|paused|picture-in-picture|placeholder-shown|playing|popover-open|read-(?:only|write)|required|seeking|stalled|target(?:-within)?|visited|volume-locked)$/;
const OLD_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;
const PSEUDO_ELEMENT =
  /^(?:backdrop|cue|details-content|file-selector-button|grammar-error|marker|placeholder|selection|spelling-error|target-text|view-transition|-webkit-.*)$/;
/** Pseudo-classes and pseudo-elements that match nothing, by the argument that they take. */
const TAKES_NAMES = /^(?::dir|:state|::part|::highlight)$/;
const TAKES_SELECTORS = /^(?::host|:host-context|:current|::slotted|::cue)$/;

const NEVER: SimpleSelector = { kind: "never" };

/** Throws an `XmlError` unless `source` is a selector list. */
export function parseSelectorList(source: string): SelectorList {
  const lexer = new Lexer(source);
  const list = new Parser(lexer).list(false);
  if (!lexer.isAtEnd) throw lexer.expected('a combinator, "," or the end of the selector');
  return list;
}

function hasValue(name: string, operator: "=" | "~=", value: string): AttributeSelector {
  return { kind: "attribute", name, anyNamespace: false, operator, value, ignoresCase: false };
}

class Parser {
  private openParentheses = 0;
  /** How deep matching recurses for the part that was read last. */
  private depth = 0;
  /** Whether the compound that was read last has a pseudo-element, after which the selector has to end. */
  private hasPseudoElement = false;

  constructor(private readonly lexer: Lexer) {}

  list(isRelative: boolean): SelectorList {
    const selectors: Compound[][] = [];
    let deepest = 0;
    do {
      selectors.push(this.complex(isRelative));
      deepest = Math.max(deepest, this.depth);
    } while (this.lexer.take(/,/y));
    this.depth = deepest;
    return selectors;
  }

  private complex(isRelative: boolean): Compound[] {
    const { lexer } = this;
    const compounds: Compound[] = [];
    let deepest = 0;
    lexer.skipSpace();
    let combinator: string | undefined = (isRelative ? lexer.take(/[>+~]/y)?.[0] : undefined) ?? " ";
    while (combinator !== undefined) {
      lexer.skipSpace();
      compounds.push({ combinator: combinator as Combinator, parts: this.compound() });
      deepest = Math.max(deepest, this.depth);
      this.depth = deepest + compounds.length - 1;
      this.requireDepth(this.depth);
      const isSpaced = lexer.skipSpace() && !lexer.isAtEnd && !lexer.sees(/[,)]/y);
      if (this.hasPseudoElement && !lexer.sees(/,|$/y)) throw lexer.expected("nothing more after a pseudo-element");
      combinator = lexer.take(/[>+~]/y)?.[0] ?? (isSpaced ? " " : undefined);
    }
    return compounds;
  }

  private compound(): SimpleSelector[] {
    const { lexer } = this;
    const parts: SimpleSelector[] = [];
    const namespace = this.namespacePrefix();
    const anyNamespace = namespace !== "|";
    if (lexer.take(/\*/y)) parts.push({ kind: "type", name: null, anyNamespace });
    else if (namespace !== "" || lexer.seesName())
      parts.push({ kind: "type", name: lexer.identifier("a name"), anyNamespace });
    let deepest = 0;
    this.hasPseudoElement = false;
    for (;;) {
      lexer.skipComments();
      const mark = lexer.take(this.hasPseudoElement ? /::?/y : /[#.[]|::?/y)?.[0];
      if (mark === undefined) break;
      this.depth = 0;
      if (mark === "#") parts.push(hasValue("id", "=", lexer.identifier('a name after "#"')));
      else if (mark === ".") parts.push(hasValue("class", "~=", lexer.identifier('a name after "."')));
      else parts.push(mark === "[" ? this.attribute() : this.pseudo(mark));
      deepest = Math.max(deepest, this.depth);
    }
    if (parts.length === 0) throw lexer.expected("a selector");
    this.depth = deepest;
    return parts;
  }

  /** Selectors 4 §5.3: "", "|" or "*|". As in browsers, nothing can declare a prefix. */
  private namespacePrefix(): string {
    const { lexer } = this;
    const start = lexer.at;
    const prefix = lexer.name();
    const isPrefix = prefix !== undefined && lexer.sees(/\|(?![=|])/y);
    lexer.at = start;
    if (!isPrefix) return lexer.take(/\*?\|/y)?.[0] ?? "";
    const reason = `Unknown prefix "${abridge(prefix)}": write "*|" for any namespace, or use XPath,`;
    throw lexer.error("selector-unknown-prefix", reason);
  }

  // Selectors 4 §6
  private attribute(): AttributeSelector {
    const { lexer } = this;
    lexer.skipSpace();
    const anyNamespace = this.namespacePrefix() === "*|";
    const name = lexer.identifier("an attribute's name");
    lexer.skipSpace();
    const operator = (lexer.take(/[~|^$*]?=/y)?.[0] ?? "") as AttributeSelector["operator"];
    lexer.skipSpace();
    const value = operator === "" ? "" : lexer.value();
    lexer.skipSpace();
    const ignoresCase = operator !== "" && lexer.take(/[is]/iy)?.[0].toLowerCase() === "i";
    lexer.close(/]/y, operator === "" ? '"]" or an operator such as "="' : '"]"');
    return { kind: "attribute", name, anyNamespace, operator, value, ignoresCase };
  }

  /** `colons` is ":" or "::". */
  private pseudo(colons: string): SimpleSelector {
    const { lexer } = this;
    const start = lexer.at;
    const name = lexer.name()?.toLowerCase() ?? "";
    const isElement = colons === "::" || OLD_PSEUDO_ELEMENT.test(name);
    const hasArgument = lexer.sees(/\(/y);
    let part: SimpleSelector | null = null;
    if (isElement && this.openParentheses > 0) {
      lexer.at = start;
      throw lexer.expected("a pseudo-class, for a pseudo-element cannot be an argument");
    }
    if (hasArgument && (TAKES_NAMES.test(colons + name) || TAKES_SELECTORS.test(colons + name)))
      part = this.inParentheses(name, () => this.unusedArgument(colons + name));
    else if (isElement) part = OLD_PSEUDO_ELEMENT.test(name) || PSEUDO_ELEMENT.test(name) ? NEVER : null;
    else if (STRUCTURAL.test(name)) part = { kind: "structure", name };
    else if (STATE.test(name)) part = NEVER;
    // Only a custom element of HTML can be undefined.
    else if (name === "defined") part = { kind: "type", name: null, anyNamespace: true };
    else if (NTH.test(name)) part = this.inParentheses(name, () => this.nthArgument(name));
    else if (name === "lang") part = this.inParentheses(name, () => this.languageRanges());
    else if (LOGICAL.test(name)) {
      // :is() and :where() differ only in specificity.
      const kind = name === "not" || name === "has" ? name : "is";
      part = this.inParentheses(name, () => ({ kind, list: this.list(kind === "has") }));
    }
    this.hasPseudoElement ||= isElement;
    if (part !== null) return part;
    lexer.at = start;
    throw lexer.expected(`a pseudo-${isElement ? "element" : "class"} (a name with a prefix is written "*|name")`);
  }

  private inParentheses(name: string, read: () => SimpleSelector): SimpleSelector {
    const { lexer, hasPseudoElement } = this;
    if (!lexer.take(/\(/y)) throw lexer.expected(`"(" after :${name}`);
    this.requireDepth(++this.openParentheses);
    lexer.skipSpace();
    const part = read();
    lexer.close(/\)/y, '")"');
    this.openParentheses--;
    this.depth++;
    this.hasPseudoElement = hasPseudoElement;
    return part;
  }

  private unusedArgument(pseudo: string): SimpleSelector {
    const { lexer } = this;
    if (TAKES_SELECTORS.test(pseudo)) this.list(false);
    else {
      do lexer.identifier("a name");
      while (lexer.skipSpace() && lexer.seesName());
    }
    return NEVER;
  }

  // Selectors 4 §7.2
  private languageRanges(): SimpleSelector {
    const { lexer } = this;
    const ranges: string[] = [];
    do {
      lexer.skipSpace();
      ranges.push(lexer.value());
      lexer.skipSpace();
    } while (lexer.take(/,/y));
    return { kind: "lang", ranges };
  }

  private nthArgument(name: string): SimpleSelector {
    const { lexer } = this;
    const found = lexer.take(AN_PLUS_B);
    if (found === null) throw lexer.expected('"odd", "even", a number or a formula such as "2n+1"');
    const [whole, signOfA, digitsOfA, signOfB = "+", digitsOfB = "0", onlyB] = found;
    let [a, b] = [2, whole.toLowerCase() === "odd" ? 1 : 0];
    if (onlyB !== undefined) [a, b] = [0, Number(onlyB)];
    else if (digitsOfA !== undefined) [a, b] = [Number(`${signOfA}${digitsOfA || 1}`), Number(signOfB + digitsOfB)];
    let among: Counted = name.endsWith("child") ? "all" : "same type";
    if (lexer.skipSpace() && among === "all" && lexer.take(/of(?![\w-])/iy)) among = this.list(false);
    return { kind: "nth", a, b, fromStart: !name.includes("last"), among };
  }

  private requireDepth(depth: number): void {
    if (depth > QueryLimit.Depth)
      throw this.lexer.error("limit-query", `Nesting and combinators go past the limit of ${QueryLimit.Depth} levels`);
  }
}
