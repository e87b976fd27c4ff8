import { runInNewContext } from "node:vm";
import { fromObject, parse, selectString, serialize, stats, toObject, XmlError } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { thrownBy } from "../support/thrown.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const written = (data, options) => serialize(fromObject(data, options));

describe("fromObject", () => {
  it.each([
    [{ order: { "@id": 7, item: ["a", "b"] } }, '<order id="7"><item>a</item><item>b</item></order>'],
    [{ a: { b: 1, "@late": true } }, '<a late="true"><b>1</b></a>'],
    [
      { a: { b: null, c: undefined, d: [], e: [undefined, null, ""], "@f": null, "@g": "" } },
      '<a g=""><b/><e/><e/></a>',
    ],
    [{ a: [{ "@x": 1, "#text": 0 }] }, '<a x="1">0</a>'],
    [
      { p: { "#content": ["a ", { b: "bold" }, " c", 1, null, { i: [1, 2] }] } },
      "<p>a <b>bold</b> c1<i>1</i><i>2</i></p>",
    ],
    [{ a: { "@x": '"<&', b: "<c/>&amp;]]>" } }, '<a x="&quot;&lt;&amp;"><b>&lt;c/&gt;&amp;amp;]]&gt;</b></a>'],
    [JSON.parse('{"__proto__":{"constructor":1}}'), "<__proto__><constructor>1</constructor></__proto__>"],
    [runInNewContext("({ a: { b: [new Date(0)] } })"), "<a><b>1970-01-01T00:00:00.000Z</b></a>"],
    [{ a: Object.assign(Object.create(null), { b: "😀" }) }, "<a><b>😀</b></a>"],
  ])("writes %j", (data, xml) => {
    expect(written(data)).toBe(xml);
  });

  it.each([
    [1.5, "1.5"],
    [-1.25e21, "-1250000000000000000000"],
    [1.5e-7, "0.00000015"],
    [Number.NaN, "NaN"],
    [-Infinity, "-INF"],
    [2n ** 64n, "18446744073709551616"],
    [false, "false"],
    [new Date("+012345-01-02T00:00:00Z"), "12345-01-02T00:00:00.000Z"],
    [new Date("0000-01-02T00:00:00Z"), "-0001-01-02T00:00:00.000Z"],
  ])("writes %s in its XSD form", (value, text) => {
    expect(written({ a: value })).toBe(`<a>${text}</a>`);
  });

  it("puts names in the namespaces that are in scope", () => {
    const document = fromObject({
      "p:a": { "@p:x": 1, "@y": 2, b: [{ "@xmlns": "", c: 1 }, { c: 2 }], "@xmlns:p": "u", "@xmlns": "v" },
    });
    const namespaces = [...document.getElementsByTagName("*")].map((element) => element.namespaceURI);
    expect(namespaces).toEqual(["u", null, null, "v", "v"]);
    expect(document.isEqualNode(parse(serialize(document)))).toBe(true);
  });

  it("resolves names in the scope of another element", () => {
    const scope = parse('<a xmlns="u" xmlns:p="v"><b/></a>').querySelector("b");
    const made = fromObject({ c: { "@p:x": 1, "p:d": 2 } }, { scope });
    expect(serialize(made)).toBe('<c xmlns="u" xmlns:p="v" p:x="1"><p:d>2</p:d></c>');
    scope.append(made.documentElement);
    expect(serialize(scope.ownerDocument, { preserve: true })).toContain('<b><c p:x="1"><p:d>2</p:d></c></b>');
    expect(() => fromObject({ c: 1 }, { scope: "u" })).toThrow(TypeError);
  });

  it("writes null as xsi:nil on request", () => {
    expect(written({ a: null }, { nil: true })).toBe(`<a xmlns:xsi="${XSI}" xsi:nil="true"/>`);
    const data = { a: { "@xmlns:xsi": XSI, b: [null, ""] } };
    expect(toObject(fromObject(data, { nil: true }), { nil: true })).toEqual(data);
  });

  const cycle = { b: [{}] };
  cycle.b[0].up = cycle;
  it.each([
    [{ a: { "first name": 1 } }, "object-key", 'a["first name"]', "no XML name"],
    [{ a: { b: [1, { '@x="1" y': 1 }] } }, "object-key", 'a.b[1]["@x=\\"1\\" y"]', "no XML name"],
    [{ a: { "#comment": "c" } }, "object-key", 'a["#comment"]', '"#content"'],
    [{ a: { b: { "@xmlns:p": "u" }, "p:c": {} } }, "object-key", 'a["p:c"]', 'add "@xmlns:p"'],
    [{ a: { "@xmlns:p": "u", "@xmlns:q": "u", "@p:x": 1, "@q:x": 2 } }, "object-key", 'a["@q:x"]', "same local name"],
    [{ a: { "#content": [{ "@x": 1 }] } }, "object-key", 'a["#content"][0]["@x"]', "its element"],
    [{ a: { "@xmlns:": "u" } }, "object-key", 'a["@xmlns:"]', "no XML name"],
    [{ a: { "@xmlns:xml": "u" } }, "object-value", 'a["@xmlns:xml"]', "reserved"],
    [{ a: { "@xmlns:p": "" } }, "object-value", 'a["@xmlns:p"]', "empty namespace"],
    [{ a: { b: [1, [2]] } }, "object-value", "a.b[1]", "an Array"],
    [{ a: { "@x": {} } }, "object-value", 'a["@x"]', "a plain object"],
    [{ a: { "#content": "t" } }, "object-value", 'a["#content"]', "expected an array"],
    [{ a: new Map() }, "object-value", "a", "a Map"],
    [{ a: () => 1 }, "object-value", "a", "a function"],
    [{ a: Symbol("s") }, "object-value", "a", "Symbol(s)"],
    [{ a: new Date(Number.NaN) }, "object-value", "a", "invalid Date"],
    [{ a: "x\0" }, "object-value", "a", "U+0000 at index 1"],
    [{ a: { "@x": "😀\ud83d" } }, "object-value", 'a["@x"]', "U+D83D at index 2"],
    [{ a: cycle }, "object-cycle", "a.b[0].up", "never end"],
    [{ a: 1, b: 2 }, "object-root", "b", "one root"],
    [{ a: [1, 2] }, "object-root", "a[1]", "one root"],
    [{ "#text": "t" }, "object-root", '["#text"]', "outside its root"],
    [{}, "object-root", "", "no key"],
  ])("refuses case %# with its path", (data, code, path, why) => {
    const error = thrownBy(() => fromObject(data));
    expect(error).toBeInstanceOf(XmlError);
    expect([error.code, error.path]).toEqual([code, path]);
    expect(error.message).toContain(path);
    expect(error.message).toContain(why);
  });

  it("takes one object in several places, and nothing but an object at the top", () => {
    const shared = { c: 1 };
    expect(written({ a: { b: [shared, shared] } })).toBe("<a><b><c>1</c></b><b><c>1</c></b></a>");
    for (const data of ["<a/>", null, [{ a: 1 }]]) expect(() => fromObject(data)).toThrow(TypeError);
  });

  it("gives a document that can be queried and edited", () => {
    const document = fromObject({ a: { "@x": 1, b: ["c", "d"] } });
    document.querySelector("b").remove();
    document.documentElement.setAttribute("y", selectString(document, "//b"));
    document.documentElement.append(document.createElement("e"));
    expect(serialize(document, { preserve: true })).toBe('<a x="1" y="d"><b>d</b><e/></a>');
  });

  it("neither recurses on depth nor makes facades", () => {
    let data = "x";
    for (let depth = 0; depth < 100_000; depth++) data = { a: data };
    const document = fromObject(data);
    expect(stats(document).facades).toBe(stats(parse("<a/>")).facades);
    expect(serialize(document)).toBe(`${"<a>".repeat(100_000)}x${"</a>".repeat(100_000)}`);
  });

  it("undoes toObject, also by way of text", () => {
    const pieces = (...choices) => fc.array(fc.constantFrom(...choices), { maxLength: 3 }).map((all) => all.join(""));
    const value = pieces(" ", "007", "&lt;", "&amp;", "&#13;", "&#9;", "\n", "é😀", "]]&gt;", "&quot;");
    const attribute = fc.constantFrom("x", "p:x", "q:y", "xml:lang", "__proto__", "xmlns");
    const { element } = fc.letrec((tie) => ({
      node: fc.oneof({ maxDepth: 4 }, value, fc.constantFrom("<!--c-->", "<![CDATA[<]]>"), tie("element")),
      element: fc
        .tuple(
          fc.constantFrom("a", "b", "p:a", "q:b", "__proto__", "toString", "é"),
          fc.uniqueArray(fc.tuple(attribute, value), { selector: ([name]) => name, maxLength: 3 }),
          fc.array(tie("node"), { maxLength: 5 }),
        )
        .map(([name, attributes, children]) => {
          const tag = [name, ...attributes.map(([key, text]) => `${key}="${text}"`)].join(" ");
          return `<${tag}>${children.join("")}</${name}>`;
        }),
    }));
    const property = fc.property(element, (xml) => {
      const data = toObject(parse(`<r xmlns:p="u" xmlns:q="v">${xml}</r>`));
      const document = fromObject(data);
      expect(JSON.stringify(toObject(document))).toBe(JSON.stringify(data));
      expect(parse(serialize(document)).isEqualNode(document)).toBe(true);
    });
    fc.assert(property, fuzzOptions(200));
  });
});
