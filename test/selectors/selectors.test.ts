import { DOMException, parse, stats } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { content, formsOf } from "../xpath/generate.js";
import { selectorList } from "./selector-model.js";

const ids = (list) => Array.from(list, (element) => element.getAttribute("id")).join(" ");

describe("selectors", () => {
  const document = parse(`<r id="r" xmlns:p="u">
    <a id="1" class="x y" lang="en-GB"><b id="2"/><B id="3"> </B><b id="4" p:k="v"><!--c--></b></a>
    <p:a id="5" title='A "b"'><c.d id="6" k=""/></p:a>
    <名前 id="7"/>
  </r>`);

  it.each([
    ["b", "2 4"],
    ["B", "3"],
    ["a", "1 5"],
    ["|a", "1"],
    ["*|a > *", "2 3 4 6"],
    ["名前, #r, .y", "r 1 7"],
    ["c\\.d, #\\31  > B", "3 6"],
    ["b + *", "3"],
    ["b~b", "4"],
    ["r /* all */ b", "2 4"],
    ["[k]", "6"],
    ["[*|k]", "4 6"],
    ["[lang|=en][class~=x][lang^=e][lang$='GB'][lang*=n-]", "1"],
    ["[lang=en-gb], [k^=''], [k~=''], [class~='x y']", ""],
    ["[ lang = 'EN-gb' i ]", "1"],
    ['[title="A \\"b\\""]', "5"],
    [":root, :scope", "r"],
    [":empty", "2 4 6 7"],
    ["a > :nth-child(odd)", "2 4 6"],
    ["a > :NTH-LAST-CHILD( -N + 2 )", "3 4 6"],
    [":nth-child(2 of b, c\\.d)", "4"],
    ["b:nth-of-type(2), B:only-of-type", "3 4"],
    ["a:has(> B + b):not(:has(c))", "1"],
    [":has(~ 名前):where(:last-of-type)", "1 5"],
  ])("%s", (selector, expected) => {
    expect(ids(document.querySelectorAll(selector))).toBe(expected);
  });

  it("matches the whole selector against the tree, and :scope against the element", () => {
    const a = document.querySelector("a");
    expect(ids(a.querySelectorAll("r b"))).toBe("2 4");
    expect(ids(a.querySelectorAll(":scope > B, :scope"))).toBe("3");
    expect([a.matches("r > :scope"), a.matches("b")]).toEqual([true, false]);
    expect(ids([a.firstChild.closest("b"), a.firstChild.closest(":has(> :scope)")])).toBe("2 1");
    expect([a.closest("b"), a.querySelector("a")]).toEqual([null, null]);
  });

  it("follows edits, and works in fragments and detached trees", () => {
    const root = parse("<r><a/><b/></r>").documentElement;
    const b = root.lastChild;
    expect(b.matches("a ~ :nth-child(2)")).toBe(true);
    expect(b.matches("[x] ~ :nth-child(2)")).toBe(false);
    root.firstChild.setAttribute("x", "1");
    expect(b.matches("[x] ~ :nth-child(2)")).toBe(true);
    root.firstChild.getAttributeNode("x").value = "2";
    expect(b.matches("[x='2'] ~ b")).toBe(true);
    root.firstChild.setAttribute("x", "3");
    expect(b.matches("[x='2'] ~ b")).toBe(false);
    root.append(root.firstChild);
    expect([b.matches("a ~ :nth-child(2)"), b.matches(":nth-child(1)")]).toEqual([false, true]);
    b.remove();
    expect([b.matches(":only-of-type"), b.matches(":root"), b.matches("r b")]).toEqual([true, false, false]);
    const fragment = root.ownerDocument.createDocumentFragment();
    fragment.append(root.ownerDocument.createElement("new"), b);
    expect(fragment.querySelector("new + :nth-child(2)")).toBe(b);
  });

  it("makes a facade only for the match", () => {
    const large = parse(`<r>${"<a><b/></a>".repeat(1000)}</r>`);
    const before = stats(large).facades;
    large.querySelector("a:nth-child(500) > b");
    expect(stats(large).facades).toBe(before + 1);
  });

  it("neither recurses on depth nor backtracks", () => {
    const deep = parse(`${"<a>".repeat(10_000)}${"</a>".repeat(10_000)}`);
    expect(deep.querySelectorAll("b a a a a a a a a, a:has(a a a b)")).toHaveLength(0);
    expect(deep.querySelectorAll("a a:has(:empty)")).toHaveLength(9998);
  });

  it.each([
    ["", 1, "Expected a selector"],
    ["a >", 4, "Expected a selector"],
    ["> a", 1, "Expected a selector"],
    ["a,,b", 3, "Expected a selector"],
    ["a < b", 3, "Expected a selector"],
    ["1a", 1, "Expected a name"],
    ["a)", 2, "Expected a combinator"],
    ["a.", 3, 'Expected a name after "."'],
    ["[a b", 4, 'Expected "]"'],
    ["[a!=b]", 3, 'Expected "]" or an operator'],
    ["[a='b\n]", 4, "closing quote"],
    ["p:a", 3, "pseudo-class"],
    ["a::befor", 4, "pseudo-element"],
    ["p|a", 1, 'Unknown prefix "p"'],
    [":nth-child(x)", 12, "formula"],
    [":not(a]", 7, 'Expected ")"'],
    [":is(".repeat(50_000), 805, "limit of 200"],
    ["a ".repeat(50_000), 404, "limit of 200"],
  ])("refuses bad selector %#", (selector, column, message) => {
    const expected = { name: "SyntaxError", line: 1, column, message: expect.stringContaining(message) };
    expect(() => document.querySelector(selector)).toThrow(expect.objectContaining(expected));
    expect(() => document.documentElement.matches(selector)).toThrow(DOMException);
  });

  it("agrees with a direct reading of the standard on generated selectors", () => {
    const property = fc.property(content, fc.array(selectorList, { maxLength: 10 }), fc.nat(), (xml, lists, seed) => {
      for (const generated of Object.values(formsOf(xml))) {
        const elements = [...generated.getElementsByTagName("*")];
        const scope = elements[seed % 3];
        for (const { text, test } of lists) {
          const indexes = (list) => Array.from(list, (element) => elements.indexOf(element));
          const below = elements.filter((element) => element !== scope && scope.contains(element));
          expect(indexes(scope.querySelectorAll(text)), text).toEqual(indexes(below.filter((at) => test(at, scope))));
          const backwards = elements.toReversed();
          expect(
            backwards.map((at) => at.matches(text)),
            text,
          ).toEqual(backwards.map((at) => test(at, at)));
        }
      }
    });
    fc.assert(property, fuzzOptions(60));
  });
});
