import type { PseudoSelector, Selector as Token } from "css-what";
import { NodeType } from "../deferred/row.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import { afterAny, afterOne, nextElement, previousElement, someChild, someDescendant } from "./combinators.js";
import type { Test } from "./matching.js";
import { attributeTest, type FilterSource, nameFilter } from "./names.js";
import { endOfType, isEmpty, isFirstChild, isLastChild, isRoot, nth } from "./structure.js";

const COMBINATORS = ["descendant", "child", "adjacent", "sibling"];

/** A compound selector, with the combinator before it. */
interface Compound {
  readonly combinator: string;
  readonly tokens: Token[];
}

function compoundsOf(selector: readonly Token[]): Compound[] {
  const compounds: Compound[] = [];
  for (const token of selector) {
    if (COMBINATORS.includes(token.type)) compounds.push({ combinator: token.type, tokens: [] });
    else if (compounds.length === 0) compounds.push({ combinator: "descendant", tokens: [token] });
    else compounds[compounds.length - 1].tokens.push(token);
  }
  return compounds;
}

/** Passes an element as soon as one test gives `decisive`: true for a list of selectors, false for a compound. */
function combine(decisive: boolean, tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (matching, element) => {
    for (const test of tests) if (test(matching, element) === decisive) return decisive;
    return !decisive;
  };
}

export function usesScope(tokens: readonly Token[]): boolean {
  return tokens.some(
    (token) =>
      token.type === "pseudo" && (token.name === "scope" || (Array.isArray(token.data) && token.data.some(usesScope))),
  );
}

function typeFilter(token: Token | undefined): FilterSource {
  if (token?.type !== "tag" && token?.type !== "universal") return nameFilter(NodeType.Element, null, true);
  return nameFilter(NodeType.Element, "name" in token ? token.name : null, token.namespace !== "");
}

/** Passes at least the elements that the list can match, and can be searched for quickly. */
export function candidateFilter(list: readonly Token[][]): FilterSource {
  return typeFilter(list.length === 1 ? compoundsOf(list[0]).at(-1)?.tokens[0] : undefined);
}

/** An `id` that each match has, or else has an ancestor with. */
export interface RequiredId {
  readonly id: string;
  readonly isOwn: boolean;
}

export function requiredId(list: readonly Token[][]): RequiredId | null {
  const compounds = list.length === 1 ? compoundsOf(list[0]) : [];
  for (let i = compounds.length - 1; i >= 0; i--) {
    // Only then is the compound about an ancestor: in `#a + b c` it is not.
    if (i < compounds.length - 1 && !["child", "descendant"].includes(compounds[i + 1].combinator)) continue;
    for (const token of compounds[i].tokens) {
      const isId = token.type === "attribute" && token.name === "id" && token.action === "equals";
      if (isId && token.namespace !== "*" && token.ignoreCase !== true && token.value !== "")
        return { id: token.value, isOwn: i === compounds.length - 1 };
    }
  }
  return null;
}

/** Whether a match can depend on what comes after the element's start tag. */
export function looksAhead(tokens: readonly Token[]): boolean {
  return tokens.some(
    (token) =>
      token.type === "pseudo" &&
      (/has|empty|last|only/.test(token.name) || (Array.isArray(token.data) && token.data.some(looksAhead))),
  );
}

export function compileList(list: readonly Token[][]): Test {
  return combine(true, list.map(compileComplex));
}

/** Matches from the right: the last compound is about the element itself. */
function compileComplex(selector: readonly Token[]): Test {
  const [first, ...others] = compoundsOf(selector);
  let test = compileCompound(first.tokens);
  let scoped = usesScope(first.tokens);
  for (const { combinator, tokens } of others) {
    const move = combinator === "child" || combinator === "descendant" ? enclosingElement : previousElement;
    const isOneStep = combinator === "child" || combinator === "adjacent";
    test = combine(false, [compileCompound(tokens), isOneStep ? afterOne(move, test) : afterAny(move, test, scoped)]);
    scoped ||= usesScope(tokens);
  }
  return test;
}

/** Selectors 4 §4.5: the argument of `:has()` matches from the left, starting at the element. */
function compileRelative(selector: readonly Token[]): Test {
  const scoped = usesScope(selector);
  let rest: Test[] = [];
  for (const { combinator, tokens } of compoundsOf(selector).reverse()) {
    const test = combine(false, [compileCompound(tokens), ...rest]);
    if (combinator === "adjacent") rest = [afterOne(nextElement, test)];
    else if (combinator === "sibling") rest = [afterAny(nextElement, test, scoped)];
    else rest = [(combinator === "child" ? someChild : someDescendant)(test, scoped)];
  }
  return rest[0];
}

function compileCompound(tokens: readonly Token[]): Test {
  const tests: Test[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type === "attribute") tests.push(attributeTest(token));
    else if (token.type !== "pseudo") {
      const filterOf = typeFilter(token);
      tests.push((matching, element) => filterOf(matching).passes(matching.store, element));
    } else if (typeof token.data !== "string") tests.push(compilePseudoClass(token));
    else {
      const [a, b, of] = token.data.split(" ");
      const among = token.name.endsWith("type") ? "same type" : "all";
      const counting = {
        fromStart: !token.name.includes("last"),
        among: of === undefined ? among : tests[index - 1],
        dependsOnScope: of !== undefined && usesScope([tokens[index - 1]]),
      } as const;
      tests.push(nth(Number(a), Number(b), counting));
    }
  }
  return combine(false, tests);
}

function compilePseudoClass({ name, data }: PseudoSelector): Test {
  const list = data as Token[][];
  switch (name) {
    case "scope":
      return ({ scope }, element) => element === scope;
    case "root":
      return isRoot;
    case "empty":
      return isEmpty;
    case "first-child":
      return isFirstChild;
    case "last-child":
      return isLastChild;
    case "only-child":
      return combine(false, [isFirstChild, isLastChild]);
    case "first-of-type":
      return endOfType(true);
    case "last-of-type":
      return endOfType(false);
    case "only-of-type":
      return combine(false, [endOfType(true), endOfType(false)]);
    case "has":
      return combine(true, list.map(compileRelative));
    case "not": {
      const test = compileList(list);
      return (matching, element) => !test(matching, element);
    }
    // :is() and :where() differ only in specificity.
    default:
      return compileList(list);
  }
}
