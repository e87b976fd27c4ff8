import { NodeType } from "../deferred/row.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import { afterAny, afterOne, nextElement, previousElement, someChild, someDescendant } from "./combinators.js";
import { languageTest } from "./language.js";
import type { Test } from "./matching.js";
import { attributeTest, type FilterSource, nameFilter } from "./names.js";
import { endOfType, isEmpty, isFirstChild, isLastChild, isRoot, nth } from "./structure.js";
import { type ComplexSelector, type Compound, type SelectorList, type SimpleSelector, usesScope } from "./syntax.js";

/** Passes an element as soon as one test gives `decisive`: true for a list of selectors, false for a compound. */
function combine(decisive: boolean, tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (matching, element) => {
    for (const test of tests) if (test(matching, element) === decisive) return decisive;
    return !decisive;
  };
}

function typeFilter(part: SimpleSelector | undefined): FilterSource {
  if (part?.kind !== "type") return nameFilter(NodeType.Element, null, true);
  return nameFilter(NodeType.Element, part.name, part.anyNamespace);
}

/** Passes at least the elements that the list can match, and can be searched for quickly. */
export function candidateFilter(list: SelectorList): FilterSource {
  return typeFilter(list.length === 1 ? list[0].at(-1)?.parts[0] : undefined);
}

export function compileList(list: SelectorList): Test {
  return combine(true, list.map(compileComplex));
}

/** Matches from the right: the last compound is about the element itself. */
function compileComplex([first, ...others]: ComplexSelector): Test {
  let test = compileCompound(first);
  let scoped = usesScope([[first]]);
  for (const compound of others) {
    const { combinator } = compound;
    const move = combinator === ">" || combinator === " " ? enclosingElement : previousElement;
    const isOneStep = combinator === ">" || combinator === "+";
    test = combine(false, [compileCompound(compound), isOneStep ? afterOne(move, test) : afterAny(move, test, scoped)]);
    scoped ||= usesScope([[compound]]);
  }
  return test;
}

/** Selectors 4 §4.5: the argument of `:has()` matches from the left, starting at the element. */
function compileRelative(selector: ComplexSelector): Test {
  const scoped = usesScope([selector]);
  let rest: Test[] = [];
  for (const compound of selector.toReversed()) {
    const { combinator } = compound;
    const test = combine(false, [compileCompound(compound), ...rest]);
    if (combinator === "+") rest = [afterOne(nextElement, test)];
    else if (combinator === "~") rest = [afterAny(nextElement, test, scoped)];
    else rest = [(combinator === ">" ? someChild : someDescendant)(test, scoped)];
  }
  return rest[0];
}

function compileCompound({ parts }: Compound): Test {
  return combine(false, parts.map(compileSimple));
}

function compileSimple(part: SimpleSelector): Test {
  switch (part.kind) {
    case "type": {
      const filterOf = typeFilter(part);
      return (matching, element) => filterOf(matching).passes(matching.store, element);
    }
    case "attribute":
      return attributeTest(part);
    case "structure":
      return compileStructure(part.name);
    case "nth": {
      const { a, b, fromStart, among } = part;
      if (typeof among === "string") return nth(a, b, { fromStart, among, dependsOnScope: false });
      const isCounted = compileList(among);
      return combine(false, [isCounted, nth(a, b, { fromStart, among: isCounted, dependsOnScope: usesScope(among) })]);
    }
    case "is":
      return compileList(part.list);
    case "not": {
      const test = compileList(part.list);
      return (matching, element) => !test(matching, element);
    }
    case "has":
      return combine(true, part.list.map(compileRelative));
    case "lang":
      return languageTest(part.ranges);
    case "never":
      return () => false;
  }
}

function compileStructure(name: string): Test {
  if (name === "scope") return ({ scope }, element) => element === scope;
  if (name === "root") return isRoot;
  if (name === "empty") return isEmpty;
  const [isFirst, isLast] = name.endsWith("child") ? [isFirstChild, isLastChild] : [endOfType(true), endOfType(false)];
  if (name.startsWith("only")) return combine(false, [isFirst, isLast]);
  return name.startsWith("first") ? isFirst : isLast;
}
