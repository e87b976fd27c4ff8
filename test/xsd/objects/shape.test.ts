import { parse, records, serialize, stats } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../../support/thrown.js";
import { compile, root, XSI, xsd } from "../support.js";
import { valuesOf } from "./same-values.mjs";

const element = (name, type = "string", more = "") => `<element name="${name}" type="xs:${type}" ${more}/>`;
const restricted = (base, facets) => `<simpleType><restriction base="xs:${base}">${facets}</restriction></simpleType>`;
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

/** Checks the data that a document gives, and that it gives a document with the same values again. */
function expectData(schema, xml, expected) {
  const data = schema.toObject(parse(xml));
  expect(data).toStrictEqual(expected);
  const again = serialize(schema.fromObject(data));
  expect(schema.toObject(parse(again))).toStrictEqual(expected);
  expect(valuesOf(parse(again, { schema }))).toEqual(valuesOf(parse(xml, { schema })));
}

describe("values", () => {
  it.each([
    ["string", " 007 ", " 007 "],
    ["token", " a  b ", "a b"],
    ["boolean", "1", true],
    ["int", " +007", 7],
    ["int", "-0", 0],
    ["unsignedInt", "4294967295", 4294967295],
    ["long", "7", "7"],
    ["integer", "12345678901234567890", "12345678901234567890"],
    ["decimal", "4.50", "4.50"],
    ["double", "-INF", -Infinity],
    ["double", "1E300", 1e300],
    ["float", "NaN", Number.NaN],
    ["date", "2024-02-29", "2024-02-29"],
    ["NMTOKENS", " a b", ["a", "b"]],
    ["QName", "p:a", "{urn:p}a"],
    ["QName", "a", "a"],
  ])("an xs:%s %j is %j", (type, text, value) => {
    expectData(compile(element("r", type)), `<r xmlns:p="urn:p">${text}</r>`, { r: value });
  });

  it.each([
    [restricted("integer", '<minInclusive value="0"/><maxExclusive value="9007199254740992"/>'), "7", 7],
    [restricted("integer", '<minInclusive value="0"/><maxInclusive value="9007199254740992"/>'), "7", "7"],
    [restricted("integer", '<maxInclusive value="9"/>'), "7", "7"],
    [restricted("integer", '<totalDigits value="15"/>'), "7", 7],
    [restricted("int", '<pattern value="\\d{3}"/>'), "007", 7],
    [restricted("double", '<pattern value="\\d+\\.\\d\\d"/>'), "1.50", 1.5],
    [restricted("boolean", '<pattern value="0|1"/>'), "0", false],
    ['<simpleType><list itemType="xs:int"/></simpleType>', "1  2", [1, 2]],
    ['<simpleType><list itemType="xs:int"/></simpleType>', "", []],
    ['<simpleType><union memberTypes="xs:int xs:token"/></simpleType>', "007", "007"],
  ])("%s", (type, text, value) => {
    expectData(compile(`<element name="r">${type}</element>`), `<r>${text}</r>`, { r: value });
  });

  it("refuses a number whose pattern it could not meet again", () => {
    const schema = compile(`<element name="r">${restricted("double", '<pattern value="\\d\\d.E0\\d"/>')}</element>`);
    const error = thrownBy(() => schema.toObject(parse("<r>12.E01</r>")));
    expect([error.code, error.path, error.line]).toEqual(["object-shape", "/r", 1]);
  });

  it("supplies defaults, and keeps an empty value apart from them", () => {
    const schema = compile(
      root(
        `<sequence>${element("a", "int", 'default="5"')}${element("b", "token", 'default="x"')}${element("c", "string", 'default="x"')}</sequence><attribute name="on" type="xs:boolean" default="true"/>`,
      ),
    );
    expectData(schema, "<r><a/><b> </b><c/></r>", { r: { "@on": true, a: 5, b: "", c: "x" } });
    expect(thrownBy(() => schema.fromObject({ r: { a: 1, b: "", c: "" } })).path).toBe("r.c");
  });
});

describe("shape", () => {
  it("makes an array of what may repeat, and only of that", () => {
    const [a, b, c, d] = ["a", "b", "c", "d"].map((name) => element(name));
    const schema = compile(
      root(
        `<sequence>${a}<choice>${b}<sequence>${c}${b}</sequence></choice><sequence maxOccurs="2">${d}</sequence>${element("a", "string", 'minOccurs="0"')}${element("l", "NMTOKENS", MANY)}</sequence>`,
      ),
    );
    expectData(schema, "<r>\n<a/><b/><d/><l>x y</l></r>", { r: { a: [""], b: "", d: [""], l: [["x", "y"]] } });
    expectData(schema, "<r><a>1</a><c/><b/><d/><a>2</a></r>", { r: { a: ["1", "2"], c: "", b: "", d: [""] } });
  });

  it("makes an object of what may have attributes or children, even without them", () => {
    const price = `<element name="price"><complexType><simpleContent><extension base="xs:int"><attribute name="unit"/></extension></simpleContent></complexType></element>`;
    const schema = compile(root(`<sequence>${price}<element name="__proto__"><complexType/></element></sequence>`));
    expectData(schema, "<r><price>4</price><__proto__/></r>", { r: { price: { "#text": 4 }, ["__proto__"]: {} } });
  });

  it("pairs the children of a repeated group, and says the order only where keys would lose it", () => {
    const schema = compile(root(`<sequence ${MANY}>${element("k")}${element("v", "int", 'minOccurs="0"')}</sequence>`));
    expectData(schema, "<r><k>a</k><v>1</v><k>b</k><v>2</v></r>", { r: { k: ["a", "b"], v: [1, 2] } });
    const xml = "<r><k>a</k><v>1</v><k>b</k></r>";
    expectData(schema, xml, { r: { k: ["a", "b"], v: [1], "#order": ["k", "v", "k"] } });
    expect(serialize(schema.fromObject({ r: { "#content": [{ k: "a", v: 1 }, { k: "b" }] } }))).toBe(xml);
    for (const k of [["a"], ["a", "b", "c"]])
      expect(thrownBy(() => schema.fromObject({ r: { k, v: [1], "#order": ["k", "v", "k"] } })).path).toBe(
        'r["#order"]',
      );
  });

  it("finds an order for many children", () => {
    const schema = compile(
      root(`<sequence ${MANY}>${element("a", "int", 'maxOccurs="unbounded"')}${element("b")}</sequence>`),
    );
    const { r } = schema.toObject(schema.fromObject({ r: { b: Array(2000).fill(""), a: Array(6000).fill(1) } }));
    expect([r.a.length, r.b.length, r["#order"]]).toEqual([6000, 2000, undefined]);
  });

  it("gives no order for an all group", () => {
    const schema = compile(root(`<all>${element("a")}${element("b")}</all>`));
    expect(schema.toObject(parse("<r><b/><a/></r>"))).toStrictEqual({ r: { b: "", a: "" } });
    expect(serialize(schema.fromObject({ r: { b: "", a: "" } }))).toBe("<r><a/><b/></r>");
  });

  it("keeps the members of a substitution group apart", () => {
    const members = element("n", "int", 'substitutionGroup="h"') + element("s", "string", 'substitutionGroup="h"');
    const schema = compile(
      `<element name="h" abstract="true"/>${members}${root(`<sequence><element ref="h" ${MANY}/></sequence>`)}`,
    );
    expectData(schema, "<r><n>1</n><s>1</s><n>2</n></r>", { r: { n: [1, 2], s: ["1"], "#order": ["n", "s", "n"] } });
  });

  it("follows xsi:type, whose key gives way to an attribute named type", () => {
    const derived = (name, more) =>
      `<complexType name="${name}"><complexContent><extension base="Base">${more}</extension></complexContent></complexType>`;
    const schema = compile(
      `<complexType name="Base"/>${derived("A", `<sequence>${element("n", "int")}</sequence>`)}${derived("B", '<attribute name="type"/>')}
      ${root(`<sequence><element name="e" type="Base" ${MANY}/><element name="any"/></sequence>`)}`,
    );
    expectData(
      schema,
      `<r ${XSI} xmlns:x="http://www.w3.org/2001/XMLSchema"><e xsi:type="A"><n>1</n></e><e xsi:type="B" type="A"/><any xsi:type="x:int">2</any></r>`,
      {
        r: {
          e: [
            { "@type": "A", n: 1 },
            { "@xsi:type": "B", "@type": "A" },
          ],
          any: { "@xsi:type": "int", "#text": 2 },
        },
      },
    );
  });

  it("gives null for nil, unless that would drop an attribute", () => {
    const type = '<complexType><attribute name="why"/><attribute name="d" default="x"/></complexType>';
    const schema = compile(root(`<sequence><element name="a" nillable="true" ${MANY}>${type}</element></sequence>`));
    expectData(schema, `<r ${XSI}><a xsi:nil="1"/><a xsi:nil="true" why="w"/><a xsi:nil="false"/></r>`, {
      r: { a: [null, { "@why": "w", "@d": "x", "@nil": true }, { "@d": "x" }] },
    });
  });

  it("lists mixed content", () => {
    const schema = compile(
      `<element name="r"><complexType mixed="true"><sequence>${element("b", "int", MANY)}</sequence></complexType></element>`,
    );
    expectData(schema, "<r>a<![CDATA[<]]><b>1</b> <b>2</b></r>", {
      r: { "#content": ["a<", { b: 1 }, " ", { b: 2 }] },
    });
    expectData(schema, "<r>a</r>", { r: { "#content": ["a"] } });
  });

  it("names what a wildcard takes with its namespace, unless the schema knows it", () => {
    const wildcards = (process) =>
      compile(
        `${element("n", "int")}${root(`<sequence><any processContents="${process}" ${MANY}/></sequence><anyAttribute processContents="${process}"/>`)}`,
      );
    const xml = '<r xmlns:p="u" p:x="1" xml:lang="en"><n>07</n><p:a y="2">t<p:n/></p:a><p:b>007</p:b></r>';
    const rest = {
      "@{u}x": "1",
      "@xml:lang": "en",
      "{u}a": [{ "@y": "2", "#content": ["t", { "{u}n": "" }] }],
      "{u}b": ["007"],
      "#order": ["n", "{u}a", "{u}b"],
    };
    expectData(wildcards("lax"), xml, { r: { ...rest, n: [7] } });
    expectData(wildcards("skip"), xml, { r: { ...rest, n: ["07"] } });
  });
});

describe("namespaces", () => {
  const schema = compileSchema([
    xsd(
      `<import namespace="urn:b"/>${root(`<sequence>${element("id")}<element ref="bee:id"/><element ref="bee:name"/>${element("q", "QName", 'minOccurs="0"')}</sequence>`)}`,
      'targetNamespace="urn:a" xmlns:bee="urn:b" elementFormDefault="qualified"',
    ),
    xsd(element("id", "int") + element("name"), 'targetNamespace="urn:b"'),
  ]);
  const xml = '<r xmlns="urn:a" xmlns:bee="urn:b"><id>1</id><bee:id>2</bee:id><bee:name>n</bee:name></r>';
  const r = { name: "n", "{urn:b}id": 2, "{urn:a}id": "1" };

  it("are supplied with the schema's prefixes, and spelled out in keys only where local names are equal", () => {
    expectData(schema, xml, { r });
    expect(serialize(schema.fromObject({ r }))).toBe(xml);
    expect(thrownBy(() => schema.fromObject({ r: { id: 1 } })).message).toContain('"{urn:b}id"');
  });

  it("take the prefixes that the root asks for", () => {
    expect(serialize(schema.fromObject({ r: { ...r, "@xmlns:b": "urn:b" } }))).toBe(xml.replaceAll("bee", "b"));
  });

  it("stay the default where a QName needs a prefix for them", () => {
    const written = serialize(schema.fromObject({ r: { ...r, q: "{urn:a}x" } }));
    expect(written).toMatch(/^<r xmlns="urn:a" xmlns:ns1="urn:a" .*<q>ns1:x<\/q><\/r>$/);
  });

  it("leave a QName in no namespace", () => {
    expect(schema.toObject(parse(serialize(schema.fromObject({ r: { ...r, q: "x" } })))).r.q).toBe("x");
  });
});

describe("faults", () => {
  const item = `<element name="item" ${MANY}><complexType><sequence>${element("n", "int")}${element("l", "NMTOKENS", 'minOccurs="0"')}<element ref="r" minOccurs="0"/></sequence><attribute name="on" type="xs:date"/></complexType></element>`;
  const schema = compile(root(`<sequence>${item}</sequence>`));
  const cycle = { item: [{ n: 1 }] };
  cycle.item[0].r = cycle;

  it.each([
    [{ item: [{ n: 1 }, { n: "x" }] }, "cvc-datatype-valid.1.2.1", "r.item[1].n"],
    [{ item: { n: 1, "@on": new Date(1) } }, "cvc-datatype-valid.1.2.1", 'r.item["@on"]'],
    [{ item: [{}] }, "cvc-complex-type.2.4.b", "r.item[0]"],
    [{ item: [{ n: 1, typo: 1 }] }, "cvc-complex-type.2.4.a", "r.item[0].typo"],
    [{ item: [{ n: [1, 2] }] }, "cvc-complex-type.2.4.a", "r.item[0].n[1]"],
    [{ item: [{ n: null }] }, "cvc-elt.3.1", "r.item[0].n"],
    [{ "#text": "t" }, "cvc-complex-type.2.3", "r"],
    [{ item: [{ n: 1, l: ["a b"] }] }, "object-value", "r.item[0].l[0]"],
    [{ item: [{ n: new Map() }] }, "object-value", "r.item[0].n"],
    [{ item: [{ n: "\0" }] }, "object-value", "r.item[0].n"],
    [{ "a><b": 1 }, "object-key", 'r["a><b"]'],
    [{ "@xmlns": "u" }, "object-key", 'r["@xmlns"]'],
    [cycle, "object-cycle", "r.item[0].r"],
  ])("fromObject refuses case %# with its path", (r, code, path) => {
    const error = thrownBy(() => schema.fromObject({ r }));
    expect([error.code, error.path]).toEqual([code, path]);
    expect(error.message).toContain(path);
  });

  it("fromObject takes a Date at midnight UTC as a date", () => {
    expect(serialize(schema.fromObject({ r: { item: { n: 1, "@on": new Date("2024-02-29") } } }))).toContain(
      '"2024-02-29"',
    );
  });

  it("toObject throws at a violation, with its position", () => {
    const error = thrownBy(() => schema.toObject(parse("<r>\n<item><n>x</n></item></r>")));
    expect([error.path, error.line]).toEqual(["/r/item/n", 2]);
    expect(() => schema.toObject("<r/>")).toThrow(TypeError);
  });

  it("toObject takes a record by its place, and refuses one that has none", async () => {
    const first = async (xml) => (await records([xml], "item").next()).value;
    expect(schema.toObject(await first("<r><item><n>1</n></item></r>"))).toEqual({ n: 1 });
    const stray = await first("<other><item/></other>");
    expect(() => schema.toObject(stray)).toThrow(/item/);
  });

  it("neither method recurses on depth or makes facades", () => {
    let r = {};
    for (let depth = 0; depth < 10_000; depth++) r = { item: [{ n: 1, r }] };
    const document = schema.fromObject({ r });
    let depth = 0;
    for (r = schema.toObject(document).r; r.item; r = r.item[0].r) depth++;
    expect([depth, stats(document).facades]).toEqual([10_000, stats(parse("<r/>")).facades]);
  });
});
