import { parse } from "deferdom";
import { describe, expect, it } from "vitest";

const document = parse(`<r id="r" xml:lang="de-Latn-DE">
  <a id="a£" k="1"><b id="b" xml:lang="EN-us"><c id="c"/></b></a>
  <d id="\ufffd" xml:lang="" k="x y"/>
  <p xmlns="http://www.w3.org/1999/xhtml" id="p" lang="fr-x-be"/><e id="e" lang="fr"/>
</r>`);
const idsOf = (selector) => Array.from(document.querySelectorAll(selector), ({ id }) => id).join(" ");

describe("selectors as browsers read them", () => {
  it.each([
    [":lang(de)", "r a£ e"],
    [":lang(de-DE)", "r a£ e"],
    [":lang(en)", "b c"],
    [':lang( fr , "*-US" )', "b c p"],
    [":lang(fr-be), :lang(d)", ""],
    [':lang("")', "\ufffd"],
    [':not(:lang("*"))', "\ufffd"],
    ["#a£", "a£"],
    ['[k="1"', "a£"],
    ['[k="x y', "\ufffd"],
    ["b:not(:is([k", "b"],
    ["c /* open", "c"],
    ["#\\0", "\ufffd"],
    ["#\0", "\ufffd"],
    ["#\\", "\ufffd"],
    ["#\\d800, #\\110000", "\ufffd"],
    ["#\\61\r\n£", "a£"],
    ['[k="x\\\r\n y"]', "\ufffd"],
    ["a:hover, a:focus-within, :checked, :dir(ltr), :host(a)", ""],
    ["a:not(:visited):defined", "a£"],
    ["a::before, a:after, ::slotted(a), ::part(a b):hover, c", "c"],
  ])("%j matches %j", (selector, ids) => {
    expect(idsOf(selector)).toBe(ids);
  });

  it.each([":hovering", "::befor", "a::before b", "::before.x", ":not(::before)", ":lang()", ":lang", '[k="1\n"]'])(
    "refuses %j",
    (selector) => {
      expect(() => idsOf(selector)).toThrow(expect.objectContaining({ name: "SyntaxError" }));
    },
  );

  it("finds the language of each of many nested elements in linear time", () => {
    const depth = 100_000;
    const deep = parse(`<r xml:lang="en">${"<a>".repeat(depth)}${"</a>".repeat(depth)}</r>`, {
      limits: { maxDepth: depth + 1 },
    });
    expect(deep.querySelectorAll("a:lang(en)").length).toBe(depth);
  });
});
