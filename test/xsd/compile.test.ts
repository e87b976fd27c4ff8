import { XmlError } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { codes, compile, faultOf, resolverOf, root, XS, xsd } from "./support";

const restricting = (base, derived) =>
  `<complexType name="b">${base}</complexType><complexType name="d"><complexContent><restriction base="b">${derived}</restriction></complexContent></complexType>`;
const sequence = (particles) => `<sequence>${particles}</sequence>`;

describe("a faulty schema", () => {
  it.each([
    ["s4s-att-not-allowed", '<element name="a" minOccurs="0"/>'],
    ["s4s-att-must-appear", "<element/>"],
    ["s4s-att-invalid-value", root('<sequence maxOccurs="many"/>')],
    ["s4s-elt-invalid-content.1", root('<attribute name="a"/><sequence/>')],
    ["s4s-elt-invalid-content.1", "<constructor/>"],
    ["s4s-elt-must-match.2", '<simpleType name="t"/>'],
    ["s4s-elt-character", "text"],
    ["sch-props-correct.2", '<complexType name="t"/><simpleType name="t"><list itemType="xs:int"/></simpleType>'],
    ["src-resolve", '<element name="a" type="missing"/>'],
    ["src-resolve.4.2", '<element name="a" xmlns:o="urn:o" type="o:t"/>'],
    ["src-element.3", '<element name="a" type="xs:int"><complexType/></element>'],
    ["src-attribute.2", root('<attribute name="a" default="1" use="required"/>')],
    ["a-props-correct.2", '<attribute name="a" type="xs:int" default="x"/>'],
    ["e-props-correct.4", '<element name="h" type="xs:int"/><element name="m" type="xs:date" substitutionGroup="h"/>'],
    ["e-props-correct.6", '<element name="a" substitutionGroup="b"/><element name="b" substitutionGroup="a"/>'],
    ["st-props-correct.2", '<simpleType name="t"><union memberTypes="t"/></simpleType>'],
    [
      "ct-props-correct.3",
      '<complexType name="t"><complexContent><extension base="t"/></complexContent></complexType>',
    ],
    ["ct-props-correct.5", root('<attribute name="a" type="xs:ID"/><attribute name="b" type="xs:ID"/>')],
    ["mg-props-correct.2", '<group name="g"><choice><group ref="g"/></choice></group>'],
    ["src-attribute_group.3", '<attributeGroup name="g"><attributeGroup ref="g"/></attributeGroup>'],
    ["p-props-correct.2.1", root('<sequence minOccurs="2"/>')],
    ["cos-all-limited.1.2", `<group name="g"><all/></group>${root(sequence('<group ref="g"/>'))}`],
    ["cos-all-limited.2", root('<all><element name="a" maxOccurs="2"/></all>')],
    [
      "cos-ct-extends.1.5",
      restricting('<attribute name="a" type="xs:int"/>', '<attribute name="a" use="prohibited"/>') +
        root('<complexContent><extension base="d"><attribute name="a" type="xs:date"/></extension></complexContent>'),
    ],
    ["cos-nonambig", '<group name="unused"><choice><any/><any/></choice></group>'],
    ["cos-nonambig", root(sequence('<element name="a" minOccurs="0"/><element name="a"/>'))],
    ["cos-nonambig", root('<choice><any/><element name="a"/></choice>')],
    [
      "cos-nonambig",
      `<element name="h"/><element name="m" substitutionGroup="h"/>${root('<choice><element ref="h"/><element ref="m"/></choice>')}`,
    ],
    ["cos-element-consistent", root(sequence('<element name="a" type="xs:int"/><element name="a" type="xs:date"/>'))],
    [
      "rcase-NameAndTypeOK.3",
      restricting(sequence('<element name="a"/>'), sequence('<element name="a" maxOccurs="2"/>')),
    ],
    ["rcase-NSCompat.1", restricting(sequence('<any namespace="urn:o"/>'), sequence('<element name="a"/>'))],
    ["derivation-ok-restriction.2.2", restricting("", '<attribute name="a"/>')],
    ["c-selector-xpath", root("", '<key name="k"><selector xpath="a//b"/><field xpath="@a"/></key>')],
    [
      "c-props-correct.2",
      root(
        "",
        '<key name="k"><selector xpath="a"/><field xpath="@a"/></key><keyref name="f" refer="k"><selector xpath="b"/><field xpath="@a"/><field xpath="@b"/></keyref>',
      ),
    ],
  ])("is refused with %s", (code, body) => {
    const error = faultOf(() => compile(body));
    expect(error).toBeInstanceOf(XmlError);
    expect(error).toMatchObject({ code, line: 1 });
  });

  it("throws with the file and line of the fault", () => {
    const resolve = resolverOf({ "part.xsd": xsd('\n\n  <element name="a" type="missing"/>') });
    const source = { content: xsd('<include schemaLocation="part.xsd"/>'), systemId: "schemas/main.xsd" };
    expect(faultOf(() => compileSchema(source, { resolve }))).toMatchObject({
      systemId: "schemas/part.xsd",
      line: 3,
      column: 3,
    });
    expect(faultOf(() => compileSchema("<xs:schema", { baseURI: "cut.xsd" }))).toMatchObject({
      systemId: "cut.xsd",
      line: 1,
    });
  });

  it.each([
    root('<assert test="true()"/>'),
    root("<openContent/>"),
    root("<all><any/></all>"),

    root('<anyAttribute notNamespace="##local"/>'),
    '<override schemaLocation="a.xsd"/>',
    '<element name="a"><alternative type="xs:int"/></element>',
    '<element name="a" type="xs:dateTimeStamp"/>',
    '<element name="a" substitutionGroup="b c"/>',
    '<attribute name="a" inheritable="true"/>',
    '<simpleType name="t"><restriction base="xs:date"><explicitTimezone value="required"/></restriction></simpleType>',
  ])("names XSD 1.1 in %s", (body) => {
    expect(faultOf(() => compile(body))).toMatchObject({
      code: "xsd-1.1",
      message: expect.stringContaining("XSD 1.1"),
    });
  });

  it("leaves out what vc:minVersion reserves for XSD 1.1, unless that is the whole document", () => {
    const vc = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"';
    expect(codes(compile(root(`<assert test="false()" ${vc}/>`)), "<r/>")).toEqual([]);
    expect(codes(compile(root(""), vc), "<r/>")).toEqual([]);
    expect(faultOf(() => compile(root("<assert/>"), vc))).toMatchObject({ code: "xsd-1.1" });
  });

  it("says that a reference fails because its import was not read", () => {
    const source = xsd(
      '<import namespace="urn:o" schemaLocation="other.xsd"/><element name="a" type="o:t"/>',
      'xmlns:o="urn:o"',
    );
    expect(() => compileSchema(source)).toThrow(/import of "other.xsd".*could not be read: there is no resolve option/);
    expect(() => compileSchema(source, { resolve: () => null })).toThrow(
      /could not be read: the resolve option did not/,
    );
  });

  it("tells a document that is no schema from a source that is no document", () => {
    expect(() => compileSchema("<order/>")).toThrow(/no schema document/);
    expect(() => compileSchema(42)).toThrow(TypeError);
  });
});

describe("composing a schema", () => {
  const A = 'targetNamespace="urn:a" xmlns="urn:a"';

  it("asks resolve with the namespace and the base, once for each document", () => {
    const requests = [];
    const files = {
      "a.xsd": xsd(
        '<import namespace="urn:b" schemaLocation="b.xsd"/><element name="r" xmlns:b="urn:b" type="b:t"/>',
        A,
      ),
      "b.xsd": xsd(
        '<import namespace="urn:a" schemaLocation="a.xsd"/><complexType name="t"/>',
        'targetNamespace="urn:b"',
      ),
    };
    const resolve = (request) => requests.push(request) && files[request.systemId];
    const schema = compileSchema({ content: files["a.xsd"], systemId: "x/a.xsd" }, { resolve });
    expect(requests).toEqual([
      { publicId: null, systemId: "b.xsd", baseURI: "x/a.xsd", kind: "schema", namespace: "urn:b" },
    ]);
    expect(codes(schema, '<r xmlns="urn:a"/>')).toEqual([]);
  });

  it("survives a cycle back to a source that has no name", () => {
    const files = {
      "a.xsd": xsd('<include schemaLocation="b.xsd"/><element name="a"/>'),
      "b.xsd": xsd('<include schemaLocation="a.xsd"/><element name="b"/>'),
    };
    expect(codes(compileSchema(files["a.xsd"], { resolve: resolverOf(files) }), "<b/>")).toEqual([]);
  });

  it("gives a chameleon the namespace of each document that includes it", () => {
    const resolve = resolverOf({
      "c.xsd": xsd('<element name="c" type="t"/><simpleType name="t"><restriction base="xs:int"/></simpleType>'),
    });
    const including = (namespace) => xsd('<include schemaLocation="c.xsd"/>', `targetNamespace="${namespace}"`);
    const schema = compileSchema([including("urn:a"), including("urn:b")], { resolve });
    expect(codes(schema, '<c xmlns="urn:a">1</c>')).toEqual([]);
    expect(codes(schema, '<c xmlns="urn:b">x</c>')).toEqual(["cvc-datatype-valid.1.2.1"]);
    expect(codes(schema, "<c>1</c>")).toEqual(["cvc-elt.1"]);
  });

  it("applies redefinitions in turn, also within the redefined document", () => {
    const adding = (location, name) =>
      xsd(
        `<redefine schemaLocation="${location}"><group name="g"><sequence><group ref="g"/><element name="${name}"/></sequence></group></redefine>`,
      );
    const resolve = resolverOf({
      "1.xsd": xsd(`<group name="g">${sequence('<element name="a"/>')}</group>${root('<group ref="g"/>')}`),
      "2.xsd": adding("1.xsd", "b"),
    });
    const schema = compileSchema(adding("2.xsd", "c"), { resolve });
    expect(codes(schema, "<r><a/><b/><c/></r>")).toEqual([]);
    expect(codes(schema, "<r><a/></r>")).toEqual(["cvc-complex-type.2.4.b"]);
  });

  it("takes an import from among the sources, in any order", () => {
    const importing = xsd('<import namespace="urn:a"/><element name="r" xmlns:a="urn:a" type="a:t"/>');
    expect(codes(compileSchema([importing, xsd('<complexType name="t"/>', A)]), "<r/>")).toEqual([]);
  });

  it("has the schema for xml: built in, and imposes it on no lax wildcard unasked", () => {
    const schema = compile(
      `<import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="xml.xsd"/>${root('<attribute ref="xml:lang"/>')}`,
    );
    expect(codes(schema, '<r xml:lang="en-GB"/>')).toEqual([]);
    expect(codes(schema, '<r xml:lang="en_GB"/>')).toHaveLength(1);
    expect(codes(compile('<element name="r"/>'), '<r xml:lang="en_GB"/>')).toEqual([]);
  });

  it("reads UTF-16, CR LF and entities", () => {
    const text = `\ufeff<!DOCTYPE schema [<!ENTITY t "int">]>\r\n<schema xmlns="${XS}">\r\n<element name="é" type="&t;"/></schema>`;
    expect(codes(compileSchema(Buffer.from(text, "utf16le")), "<é>x</é>")).toEqual(["cvc-datatype-valid.1.2.1"]);
  });

  it("lets a restriction list a substitution group's members in any order", () => {
    const elements =
      '<element name="h"/><element name="m" substitutionGroup="h"/><element name="n" substitutionGroup="h"/>';
    expect(() =>
      compile(
        elements + restricting(sequence('<element ref="h"/>'), '<choice><element ref="n"/><element ref="m"/></choice>'),
      ),
    ).not.toThrow();
  });
});
