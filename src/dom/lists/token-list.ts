// DOM §7.1

import { attributeNamedNS } from "../../deferred/attribute-index.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Element } from "../element.js";
import { refuse } from "../exception.js";
import type { Node } from "../node.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { IndexedList, type ListSource, OWNER, SOURCE } from "./indexed-list.js";
import { live } from "./live.js";

/** @internal Infra §4.6 "split on ASCII whitespace" */
export function splitTokens(text: string): string[] {
  return text.match(/[^\t\n\f\r ]+/g) ?? [];
}

class ClassTokens implements ListSource<string> {
  private text = "";
  private parsed: readonly string[] = [];

  constructor(readonly element: Element) {}

  get tokens(): readonly string[] {
    const text = this.element.className;
    if (text !== this.text) this.parsed = [...new Set(splitTokens(text))];
    this.text = text;
    return this.parsed;
  }

  /** The "update steps" */
  set tokens(tokens: readonly string[]) {
    if (tokens.length > 0 || attributeNamedNS(this.element[STORE], this.element[ROW], null, "class") >= 0)
      this.element.className = [...new Set(tokens)].join(" ");
  }

  count(): number {
    return this.tokens.length;
  }

  item(_owner: Node, index: number): string | null {
    return this.tokens[index] ?? null;
  }
}

function checkedTokens(values: readonly unknown[]): string[] {
  return values.map((value) => {
    const token = `${value}`;
    if (token === "") refuse("SyntaxError", "A class name cannot be empty");
    if (splitTokens(token)[0] !== token) refuse("InvalidCharacterError", `The class name "${token}" holds white space`);
    return token;
  });
}

function classes(list: DOMTokenList): ClassTokens {
  return list[SOURCE] as ClassTokens;
}

/** The names in an element's `class` attribute. */
export class DOMTokenList extends IndexedList<string> {
  static {
    nameInterface(DOMTokenList, "DOMTokenList");
  }

  get value(): string {
    return classes(this).element.className;
  }

  set value(value: string) {
    classes(this).element.className = value;
  }

  contains(token: string): boolean {
    requireArguments(this[OWNER], 1, arguments.length);
    return classes(this).tokens.includes(`${token}`);
  }

  add(...tokens: string[]): void {
    classes(this).tokens = [...classes(this).tokens, ...checkedTokens(tokens)];
  }

  remove(...tokens: string[]): void {
    const unwanted = new Set(checkedTokens(tokens));
    classes(this).tokens = classes(this).tokens.filter((token) => !unwanted.has(token));
  }

  toggle(token: string, force?: boolean): boolean {
    requireArguments(this[OWNER], 1, arguments.length);
    const [name] = checkedTokens([token]);
    const { tokens } = classes(this);
    const isThere = tokens.includes(name);
    const isWanted = force === undefined ? !isThere : Boolean(force);
    if (isWanted !== isThere)
      classes(this).tokens = isWanted ? [...tokens, name] : tokens.filter((other) => other !== name);
    return isWanted;
  }

  replace(token: string, newToken: string): boolean {
    requireArguments(this[OWNER], 2, arguments.length);
    // An empty token is reported before white space in the other.
    if (`${newToken}` === "") checkedTokens([newToken]);
    const [old, replacement] = checkedTokens([token, newToken]);
    if (!classes(this).tokens.includes(old)) return false;
    classes(this).tokens = classes(this).tokens.map((other) => (other === old ? replacement : other));
    return true;
  }

  supports(_token: string): boolean {
    throw new TypeError("The class attribute defines no supported tokens");
  }

  override toString(): string {
    return this.value;
  }
}

const classLists = new WeakMap<Element, DOMTokenList>();

/** @internal */
export function classListOf(element: Element): DOMTokenList {
  const list = classLists.get(element) ?? live(new DOMTokenList(new ClassTokens(element), element));
  classLists.set(element, list);
  return list;
}
