import { parse } from "deferdom";
import { fileResolver } from "deferdom/node";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { codes, compile, faultOf, heard, repeat, resolverOf, root, XS, xsd } from "./support";

const WSDL = `<definitions xmlns:s="${XS}" xmlns:a="urn:a" xmlns:b="urn:b"><types>
<s:schema targetNamespace="urn:a"><s:import namespace="urn:b"/><s:element name="e" type="b:t"/></s:schema>
<s:schema targetNamespace="urn:b"><s:simpleType name="t"><s:restriction base="s:int"/></s:simpleType></s:schema>
</types></definitions>`;
const schemasIn = (text, options = {}) => [...parse(text, options).getElementsByTagName("s:schema")];
const verdicts = (schema) => ["1", "x"].map((value) => codes(schema, `<e xmlns="urn:a">${value}</e>`).length);

describe("a schema from nodes", () => {
  it.each([{}, { baseURI: "a.wsdl" }, { namespaceAware: false }])("has the namespaces in scope, with %j", (options) => {
    const warnings = heard((onError) =>
      expect(verdicts(compileSchema(schemasIn(WSDL, options), { onError }))).toEqual([0, 1]),
    );
    expect(warnings).toEqual([]);
  });

  it("places a fault in the document around it", () => {
    const sources = schemasIn(WSDL.replace("s:int", "s:none"), { baseURI: "a.wsdl" });
    expect(faultOf(() => compileSchema(sources))).toMatchObject({ code: "src-resolve", systemId: "a.wsdl", line: 3 });
  });

  it("does not take two schemas of one document for copies of each other", () => {
    const twice = '<s:schema><s:element name="e"/></s:schema>'.repeat(2);
    expect(faultOf(() => compileSchema(schemasIn(`<w xmlns:s="${XS}">${twice}</w>`))).code).toBe("sch-props-correct.2");
  });

  it("reads an edited document as it is now, and does not follow later edits", () => {
    const document = parse(`<!DOCTYPE xs:schema [<!ENTITY i "<xs:include schemaLocation='b.xsd'/>">]>${xsd("&i;")}`, {
      baseURI: "in/a.xsd",
      entityReferenceNodes: true,
    });
    const element = document.documentElement.appendChild(document.createElementNS(XS, "new:element"));
    element.setAttribute("name", "e");
    element.setAttribute("type", "new:int");
    const resolve = ({ baseURI }) => (baseURI === "in/a.xsd" ? xsd('<element name="b"/>') : null);
    const schema = compileSchema(document, { resolve });
    element.setAttribute("type", "new:string");
    expect(["<b/>", "<e>1</e>", "<e>x</e>"].map((text) => codes(schema, text).length)).toEqual([0, 0, 1]);
  });

  it("refuses other nodes", () => {
    expect(() => compileSchema(parse("<a>b</a>").documentElement.firstChild)).toThrow(/a Document or an Element/);
  });
});

describe("what was not read", () => {
  const importing = xsd(
    `<import namespace="u" schemaLocation="gone.xsd"/>${root('<sequence><any processContents="lax" minOccurs="0" maxOccurs="9"/></sequence><anyAttribute processContents="lax"/>')}`,
  );
  const warning = { code: "schema_reference.4", severity: "warning", message: expect.stringContaining("gone.xsd") };

  it.each([importing, xsd('<include schemaLocation="gone.xsd"/>')])("is a warning of compileSchema", (source) => {
    expect(heard((onError) => compileSchema(source, { onError }))).toMatchObject([warning]);
  });

  it.each([
    ['<r xmlns:p="u"><p:a/><p:b/></r>', [warning]],
    ['<r xmlns:p="u" p:a=""/>', [warning]],
    ['<r xmlns:p="v"><p:a/></r>', []],
  ])("is a warning where %s goes unchecked for it", (text, expected) => {
    expect(heard((onError) => parse(text, { schema: compileSchema(importing), onError }))).toMatchObject(expected);
  });

  it("names the file that was looked for", () => {
    const [{ message }] = heard((onError) => compileSchema(importing, { resolve: fileResolver("fixtures"), onError }));
    expect(message).toMatch(/fixtures[\\/]gone\.xsd/);
  });
});

describe("the lenient option", () => {
  const pattern = (value) =>
    `<element name="r"><simpleType><restriction base="xs:string"><pattern value="${value}"/><pattern value="z"/></restriction></simpleType></element>`;
  const pair = (second) => `<sequence><element name="a"/><element name="${second}"/></sequence>`;
  const inherited = `<complexType name="t"><choice>${pair("b")}${pair("c")}</choice></complexType>
    <element name="r"><complexType><complexContent><extension base="t"/></complexContent></complexType></element>`;

  it.each([
    [pattern("\\$\\d\\/[\\/\\:]"), ["$1/:", "z"], ["1/:", "\\$1/:"]],
    [pattern("[a-c0-9-_]+"), ["a-_9"], [":", "A"]],
    [inherited, ["<a/><b/>", "<a/><c/>"], ["<a/>", "<a/><b/><c/>"]],
    [
      root('<sequence><any processContents="lax" minOccurs="0" maxOccurs="2"/><element name="a"/></sequence>'),
      ["<a/>", "<a/><a/>", "<b/><a/><a/>"],
      ["<a/><b/>", "<a/><a/><a/><a/>"],
    ],
  ])("accepts with a warning, and means what was meant: %s", (body, valid, invalid) => {
    const strict = faultOf(() => compile(body));
    expect(strict.message).toContain("the lenient option");
    const warnings = [];
    const schema = compileSchema(xsd(body), { lenient: true, onError: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([{ code: strict.code, severity: "warning", line: 1 }]);
    expect([...valid, ...invalid].filter((content) => codes(schema, `<r>${content}</r>`).length === 0)).toEqual(valid);
  });

  it("does not guess at escapes that other dialects give a meaning", () => {
    const error = faultOf(() => compileSchema(xsd(pattern("\\b")), { lenient: true }));
    expect(error.code).toBe("st-props-correct.1");
    expect(error.message).not.toContain("lenient");
  });
});

it("imports a schema for schemas, whose accounts of the built-in types yield to the real ones", () => {
  const forSchemas = xsd(
    `<complexType name="anyType" mixed="true"/><simpleType name="int"><restriction base="xs:anySimpleType"/></simpleType>
    <element name="schema" type="xs:int"/>`,
    `targetNamespace="${XS}"`,
  );
  const schema = compileSchema(
    xsd(`<import namespace="${XS}" schemaLocation="s.xsd"/>${root('<sequence><element ref="xs:schema"/></sequence>')}`),
    { resolve: resolverOf({ "s.xsd": forSchemas }) },
  );
  expect(["1", "x"].map((value) => codes(schema, `<r><schema xmlns="${XS}">${value}</schema></r>`).length)).toEqual([
    0, 1,
  ]);
});

describe("the message about a child out of place", () => {
  const namespace = "urn:example:names:specification:schema:xsd:CommonBasicComponents-2";
  const schema = compile(
    root(`<choice>${repeat(20, (i) => `<element name="e${i}"/>`)}</choice>`),
    `targetNamespace="${namespace}" elementFormDefault="qualified"`,
  );

  it("spells names with the document's prefixes", () => {
    const [{ message }] = schema.validate(parse(`<c:r xmlns:c="${namespace}"><c:x/></c:r>`));
    expect(message).toContain('expected "c:e0", "c:e1"');
    expect(message.split(namespace)).toHaveLength(2);
  });

  it("names once a namespace that has no prefix", () => {
    const [{ message }] = schema.validate(parse(`<r xmlns="${namespace}"><e0 xmlns=""/></r>`));
    expect(message).toContain(`"e11" in the namespace "${namespace}", or one of 8 more`);
    expect(message.split(namespace)).toHaveLength(2);
  });
});
