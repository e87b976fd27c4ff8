import { parse, records, stats, toObject } from "deferdom";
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

  it("gathers the elements of one name, among many names and in any namespace", () => {
    const names = Array.from({ length: 100 }, (_, i) => `n${i}`);
    const round = (uri) => names.map((name) => `<${name} xmlns="${uri}"/>`).join("\n");
    const expected = Object.fromEntries(names.map((name) => [name, [{ "@xmlns": "u" }, { "@xmlns": "v" }]]));
    expect(toObject(parse(`<a>${round("u")}${round("v")}</a>`))).toStrictEqual({ a: expected });
  });

  it("tells words from indentation, however long, however written, and after edits", () => {
    const spaces = " ".repeat(70_000);
    expect(toObject(parse(`<a><b/>${spaces}<c/>&#32;\r\n<d/></a>`)).a).toEqual({ b: "", c: "", d: "" });
    expect(toObject(parse(`<a><b/>${spaces}x</a>`)).a["#text"]).toBe(`${spaces}x`);
    expect(toObject(parse("<a><b/> <b/>&#160;</a>")).a["#text"]).toBe(" \u00a0");
    const document = parse("<a><b/> <c/></a>");
    document.documentElement.childNodes[1].data = "x";
    expect(toObject(document).a["#text"]).toBe("x");
  });

  it("puts the elements of alwaysArray in arrays", () => {
    const document = parse("<a><b/><c><b/><b/></c></a>");
    expect(toObject(document, { alwaysArray: ["b"] })).toEqual({ a: { b: [""], c: { b: ["", ""] } } });
    expect(() => toObject(document, { alwaysArray: "b" })).toThrow(TypeError);
  });

  it("takes true and paths for alwaysArray", () => {
    const document = parse("<a><b/><c><b/><a><b/></a></c></a>");
    const shaped = (...alwaysArray) => toObject(document, { alwaysArray }).a;
    expect(toObject(document, { alwaysArray: true })).toEqual({ a: { b: [""], c: [{ b: [""], a: [{ b: [""] }] }] } });
    expect(shaped("a/b")).toEqual({ b: [""], c: { b: "", a: { b: [""] } } });
    expect(shaped("/a/b")).toEqual({ b: [""], c: { b: "", a: { b: "" } } });
    expect(shaped("/c/b", "x/a/b")).toEqual({ b: "", c: { b: "", a: { b: "" } } });
    for (const path of ["c/b", "/c/b", "/a/c/b"])
      expect(toObject(document.querySelector("c"), { alwaysArray: [path] })).toEqual({ b: [""], a: { b: "" } });
  });

  it("drops prefixes and declarations for local names, but keeps attributes apart", () => {
    const xml = '<p:a xmlns:p="u" xmlns="v" p:x="1" x="2" p:y="3"><p:b xmlns:q="w">t</p:b><b xml:lang="en"/></p:a>';
    const expected = { a: { "@p:x": "1", "@x": "2", "@y": "3", b: ["t", { "@lang": "en" }] } };
    expect(toObject(parse(xml), { names: "local" })).toStrictEqual(expected);
    expect(toObject(parse(xml, { namespaceAware: false }), { names: "local" })).toStrictEqual(expected);
    expect(() => toObject(parse(xml), { names: "short" })).toThrow(TypeError);
  });

  it("gives a record the shape that it has in the whole document", async () => {
    const xml = '<f xmlns:p="u"><g><p:i><p:t>1</p:t></p:i></g></f>';
    const options = { names: "local", alwaysArray: ["/f/g/i/t"] };
    const found = [toObject(parse(xml), options).f.g.i];
    for await (const record of records([xml], "p:i")) found.push(toObject(record, options));
    expect(found).toEqual([{ t: ["1"] }, { t: ["1"] }]);
  });

  it("gives null for nil, by its namespace", () => {
    const document = parse(
      '<a xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><b i:nil="true"/><b i:nil=" 1 "/><b i:nil="0"/><b nil="1"/></a>',
    );
    expect(toObject(document, { nil: true }).a.b).toEqual([null, null, { "@i:nil": "0" }, { "@nil": "1" }]);
    expect(toObject(document.querySelector("b"), { nil: true })).toBe(null);
    expect(toObject(document).a.b[0]).toEqual({ "@i:nil": "true" });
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
