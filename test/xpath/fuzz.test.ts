import { DOMException, parse, select, XmlError } from "deferdom";
import fc from "fast-check";
import { expect, it } from "vitest";
import { selectorList } from "../selectors/selector-model.js";
import { fuzzOptions } from "../support/fuzz.js";
import { expression, NAMESPACES } from "./generate.js";

const document = parse('<r xmlns:p="urn:p"><a x="1">t<b y="x"/><!--c--></a><p:a><b/>2</p:a><?t 1?></r>');

const PIECES = [
  ..."()[]'\"\\/|*@$:.,#=!<>~^+- \n\f\0é😀1n",
  ...["\ud800", "::", "//", "/*", "*/", "\\31", " of ", " or ", "__proto__", "namespace::", "id(", "$v", ":not(", " i"],
];

/** Each edit removes a few characters somewhere, and may put a piece in their place. */
function mutated(texts) {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", "", ...PIECES));
  return fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((current, [place, length, piece]) => {
      const at = place % (current.length + 1);
      return current.slice(0, at) + piece + current.slice(at + length);
    }, text),
  );
}

function survives(texts, run, errorClass) {
  const outcomes = new Set();
  const property = fc.property(mutated(texts), (text) => {
    try {
      run(text);
      outcomes.add("ran");
    } catch (error) {
      if (!(error instanceof errorClass)) throw error;
      expect(error.column).toBeGreaterThan(0);
      outcomes.add("refused");
    }
  });
  fc.assert(property, fuzzOptions(1500));
  expect(outcomes.size).toBe(2);
}

it("runs a mutated expression or refuses it with a position", () => {
  const options = { namespaces: NAMESPACES, variables: { v: 1 } };
  survives(expression, (text) => select(document.documentElement, text, options), XmlError);
});

it("runs a mutated selector or refuses it with a position", () => {
  const texts = fc.oneof(
    selectorList.map(({ text }) => text),
    fc.constantFrom("a[x='\\'' i] /**/ .\\31 #b", '[*|y|="\\\n"]>|*', "\\a,\\*"),
  );
  survives(texts, (text) => document.querySelectorAll(text), DOMException);
});
