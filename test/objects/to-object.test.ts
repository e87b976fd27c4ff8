import { parse, stats, toObject } from "deferdom";
import { describe, expect, it } from "vitest";

describe("toObject", () => {
  it.each([
    ["<a/>", { a: "" }],
    ["<a> 007 </a>", { a: " 007 " }],
    ['<a x="1"/>', { a: { "@x": "1" } }],
    ['<a x="1">t&amp;<![CDATA[<]]><!--c-->u</a>', { a: { "@x": "1", "#text": "t&<u" } }],
    ["<a>\n <b>1</b>\n <c/>\n <b>2</b><b x=''/>\n</a>", { a: { b: ["1", "2", { "@x": "" }], c: "" } }],
    ["<a>x <b>y</b> <b/>z</a>", { a: { b: ["y", ""], "#text": "x  z" } }],
    ['<?p?><p:a xmlns:p="u" p:x="1"/><!--c-->', { "p:a": { "@xmlns:p": "u", "@p:x": "1" } }],
  ])("%j", (xml, expected) => {
    expect(toObject(parse(xml))).toStrictEqual(expected);
  });

  it("puts the elements of alwaysArray in arrays", () => {
    const document = parse("<a><b/><c><b/><b/></c></a>");
    expect(toObject(document, { alwaysArray: ["b"] })).toEqual({ a: { b: [""], c: { b: ["", ""] } } });
    expect(() => toObject(document, { alwaysArray: "b" })).toThrow(TypeError);
  });

  it("gives the content of any other node", () => {
    const root = parse('<a x="1"><b>t</b></a><!--c-->').documentElement;
    const nodes = [root, root.firstChild, root.getAttributeNode("x"), root.nextSibling];
    expect(nodes.map((node) => toObject(node))).toEqual([{ "@x": "1", b: "t" }, "t", "1", "c"]);
  });

  it("treats names that objects inherit as ordinary keys", () => {
    const { a } = toObject(parse("<a><__proto__><x/></__proto__><__proto__/><constructor/><toString>1</toString></a>"));
    expect(JSON.stringify(a)).toBe('{"__proto__":[{"x":""},""],"constructor":"","toString":"1"}');
    expect(Object.getPrototypeOf(a)).toBe(Object.prototype);
  });

  it("sees through entity references", () => {
    const document = parse('<!DOCTYPE a [<!ENTITY e "x<b>y</b>">]><a>&e;&e;z</a>', { entityReferenceNodes: true });
    expect(toObject(document)).toEqual({ a: { b: ["y", "y"], "#text": "xxz" } });
  });

  it("neither recurses on depth nor makes facades", () => {
    const document = parse(`${"<a>".repeat(100_000)}x${"</a>".repeat(100_000)}`, { limits: { maxDepth: 100_000 } });
    const before = stats(document).facades;
    let depth = 0;
    for (let value = toObject(document); value !== "x"; value = value.a) depth++;
    expect([depth, stats(document).facades]).toEqual([100_000, before]);
  });
});
