import { parse, serialize, stats } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { codes, compile, resolverOf, root, XS, XSI, xsd } from "./support";

const ORDER = `<element name="order"><complexType><sequence><element ref="item" maxOccurs="unbounded"/></sequence></complexType></element>
<element name="item"><complexType>
  <sequence><element name="name" type="xs:string"/><element name="price" type="xs:decimal"/></sequence>
  <attribute name="sku" type="xs:int" use="required"/><attribute name="unit" default="piece"/>
</complexType></element>`;
const ITEM = '<item sku="1"><name>Ink</name><price>2.5</price></item>';

describe("schema.validate", () => {
  const schema = compile(ORDER);

  it("reports every violation with its code, position, path, and what was found and expected", () => {
    const text = `<order>\n${ITEM}\n<item>\n  <name/><price>free</price></item>\n<item sku="2" x="1"><price>1</price></item></order>`;
    const errors = schema.validate(parse(text, { baseURI: "order.xml" }));
    expect(errors.map(({ code, line, column, path }) => [code, line, column, path])).toEqual([
      ["cvc-complex-type.4", 3, 1, "/order/item[2]"],
      ["cvc-datatype-valid.1.2.1", 4, 10, "/order/item[2]/price"],
      ["cvc-complex-type.3.2.2", 5, 15, "/order/item[3]"],
      ["cvc-complex-type.2.4.a", 5, 21, "/order/item[3]/price"],
    ]);
    expect(errors[3]).toMatchObject({
      severity: "error",
      systemId: "order.xml",
      message: expect.stringMatching(/"price".*expected "name"/),
    });
  });

  it("reports each stray element, and goes on checking the others without a cascade", () => {
    expect(codes(schema, '<item sku="1"><x/><price>free</price><y/></item>')).toEqual([
      "cvc-complex-type.2.4.a",
      "cvc-datatype-valid.1.2.1",
      "cvc-complex-type.2.4.a",
    ]);
  });

  it("changes nothing and makes no facades", () => {
    const document = parse(`<order>${ITEM.replace("2.5", " 2.5 ")}</order>`);
    const before = [serialize(document), stats(document)];
    expect(schema.validate(document)).toEqual([]);
    expect([serialize(document), stats(document)]).toEqual(before);
  });

  it("checks one element, and sees edits", () => {
    const document = parse(`<order>${ITEM}<junk/></order>`);
    const item = document.documentElement.firstChild;
    expect(schema.validate(item)).toEqual([]);
    item.lastChild.append(document.createComment("c"), "x");
    item.append(document.createElement("extra"));
    expect(schema.validate(item).map(({ code, line, path }) => [code, line, path])).toEqual([
      ["cvc-datatype-valid.1.2.1", 1, "/order/item/price"],
      ["cvc-complex-type.2.4.d", undefined, "/order/item/extra"],
    ]);
    item.remove();
    expect(schema.validate(item)[0].path).toBe("/item/price");
  });

  it("takes prefixes from ancestors, and reads names that were set without a namespace as they will be written", () => {
    const typed = compile('<element name="v" type="xs:decimal"/>');
    const element = parse(`<w xmlns:xs="${XS}" ${XSI}><v>1.5</v></w>`).documentElement.firstChild;
    element.setAttribute("xsi:type", "xs:int");
    expect(typed.validate(element).map((error) => error.code)).toEqual(["cvc-datatype-valid.1.2.1"]);
    const qualified = compile('<element name="v"/>', 'targetNamespace="urn:a"');
    expect(codes(qualified, '<v xmlns="urn:a"/>', { namespaceAware: false })).toEqual([]);
  });

  it("looks through entity references, and does not pass what it could not read", () => {
    const text = (price) =>
      `<!DOCTYPE item [<!ENTITY n "<name/>"><!ENTITY p "${price}">]><item sku="1">&n;<price>1&p;</price></item>`;
    expect(codes(schema, text(".5"), { entityReferenceNodes: true })).toEqual([]);
    expect(codes(schema, text("x"), { entityReferenceNodes: true })).toEqual(["cvc-datatype-valid.1.2.1"]);
    expect(
      codes(schema, `<!DOCTYPE order [<!ENTITY e SYSTEM "e.xml">]><order>${ITEM}&e;</order>`, {
        unreadEntities: "keep",
      }),
    ).toEqual(["cvc-assess-elt"]);
  });

  it("points out a root in the wrong namespace, and refuses what is no document or element", () => {
    expect(schema.validate(parse('<order xmlns="urn:x"/>'))[0].message).toMatch(
      /"\{urn:x\}order".*does declare "order"/,
    );
    expect(() => schema.validate("<order/>")).toThrow(TypeError);
  });

  it("follows hints only when asked", () => {
    const resolve = resolverOf({ "r.xsd": xsd('<element name="r" type="xs:int"/>') });
    const document = parse(`<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd">1</r>`);
    const empty = compileSchema([]);
    expect(empty.validate(document, { resolve, schemaHints: true })).toEqual([]);
    expect(empty.validate(document, { resolve })).toMatchObject([{ code: "cvc-elt.1" }]);
    expect(empty.validate(document, { resolve: () => null, schemaHints: true })[0].message).toMatch(
      /"r.xsd" could not be read/,
    );
  });
});

describe("the rules of validity", () => {
  const schema = compile(`
    <complexType name="shape" abstract="true"/>
    <complexType name="circle"><complexContent><extension base="shape"><attribute name="r"/></extension></complexContent></complexType>
    <element name="shape" type="shape"/>
    <element name="closed" type="shape" block="extension"/>
    <element name="nil" type="xs:int" nillable="true"/>
    <element name="fixed" type="xs:decimal" fixed="1.0"/>
    <element name="default" type="xs:int" default="7"/>
    <element name="head" abstract="true"/><element name="member" substitutionGroup="head"/>
    <element name="heads"><complexType><sequence><element ref="head"/></sequence></complexType></element>
    <element name="all"><complexType><all><element name="a"/><element name="b" minOccurs="0"/></all></complexType></element>
    <element name="empty"><complexType><attribute name="v" type="xs:boolean" fixed="true"/></complexType></element>
    ${["strict", "lax", "skip"].map((how) => `<element name="${how}"><complexType><sequence><any processContents="${how}"/></sequence></complexType></element>`).join("")}
    <element name="ids"><complexType><sequence><element name="id" type="xs:ID" maxOccurs="9"/></sequence><attribute name="to" type="xs:IDREFS"/></complexType></element>`);

  it.each([
    [`<shape ${XSI} xsi:type="circle" r="1"/>`, []],
    ["<shape/>", ["cvc-type.2"]],
    [`<closed ${XSI} xsi:type="circle"/>`, ["cvc-elt.4.3"]],
    [`<nil ${XSI} xsi:type="square">1</nil>`, ["cvc-elt.4.2"]],
    [`<nil ${XSI} xsi:type="p:int">1</nil>`, ["cvc-datatype-valid.1.2.1"]],
    [`<nil ${XSI} xsi:nil="true"/>`, []],
    [`<nil ${XSI} xsi:nil="1">1</nil>`, ["cvc-elt.3.2.1"]],
    [`<default ${XSI} xsi:nil="true"/>`, ["cvc-elt.3.1"]],
    ["<fixed>01</fixed>", []],
    ["<fixed>2</fixed>", ["cvc-elt.5.2.2.2.2"]],
    ["<default/>", []],
    ["<default> </default>", ["cvc-datatype-valid.1.2.1"]],
    ["<default>1<![CDATA[2]]>&#51;</default>", []],
    ['<default a="1"><b/></default>', ["cvc-type.3.1.1", "cvc-type.3.1.2"]],
    ["<heads><member/></heads>", []],
    ["<heads><head/></heads>", ["cvc-elt.2"]],
    ["<heads>text<member/></heads>", ["cvc-complex-type.2.3"]],
    ["<all><b/><a/></all>", []],
    ["<all><b/></all>", ["cvc-complex-type.2.4.b"]],
    ["<all><a/><a/></all>", ["cvc-complex-type.2.4.a"]],
    ['<empty v="1"/>', []],
    ['<empty v="0"> </empty>', ["cvc-complex-type.3.1", "cvc-complex-type.2.1"]],
    ["<strict><other/></strict>", ["cvc-complex-type.2.4.c"]],
    ["<lax><other><nil>x</nil></other></lax>", ["cvc-datatype-valid.1.2.1"]],
    ["<skip><nil>x</nil></skip>", []],
    ['<ids to="b a"><id>a</id><id> b </id></ids>', []],
    ['<ids to="c"><id>a</id><id>a</id></ids>', ["cvc-id.2", "cvc-id.1"]],
  ])("%s gives %j", (text, expected) => {
    expect(codes(schema, text)).toEqual(expected);
  });
});

describe("identity constraints", () => {
  const ANY =
    '<choice minOccurs="0" maxOccurs="unbounded"><element ref="k"/><element ref="f"/><element ref="g"/></choice>';
  const constraint = (kind, selector, ...fields) =>
    `<${kind} name="${kind}"${kind === "keyref" ? ' refer="key"' : ""}><selector xpath="${selector}"/>${fields.map((field) => `<field xpath="${field}"/>`).join("")}</${kind}>`;
  const schemaWith = (onRoot, onGroup = "") =>
    compile(`${root(ANY, onRoot)}<element name="g"><complexType>${ANY}</complexType>${onGroup}</element>
      <complexType name="t"><sequence><element name="v" type="xs:decimal" minOccurs="0" maxOccurs="2"/></sequence>
        <attribute name="n" type="xs:decimal"/><attribute name="s" default="d"/></complexType>
      <element name="k" type="t"/><element name="f" type="t"/>`);
  const clauses = (schema, content) =>
    codes(schema, `<r>${content}</r>`).map((code) => code.replace("cvc-identity-constraint.", ""));

  it("compares values, not spellings, and counts defaults", () => {
    const schema = schemaWith(constraint("unique", "k", "@n", "@s"));
    expect(clauses(schema, '<k n="1"/><k n="1.0" s="d"/>')).toEqual(["4.1"]);
    expect(clauses(schema, '<k n="1"/><k n="1" s="e"/><k/><k/>')).toEqual([]);
    expect(
      clauses(schemaWith(constraint("key", "k", "@s") + constraint("keyref", "f", "@n")), '<k s="1"/><f n="1"/>'),
    ).toEqual(["4.3"]);
  });

  it("wants exactly one value for each field of a key", () => {
    const schema = schemaWith(constraint("key", ".//k", "v|@n|./@n"));
    expect(clauses(schema, '<k n="1"/><g><k><v>2</v></k></g>')).toEqual([]);
    expect(clauses(schema, '<k/><k n="1"><v>2</v></k><k n="3"/><k><v>3</v></k>')).toEqual(["4.2.1", "3", "4.2.2"]);
  });

  it("finds keys before and after the reference, and names the one that it misses", () => {
    const schema = schemaWith(constraint("key", "k", "@n") + constraint("keyref", "f", "v"));
    const errors = schema.validate(parse('<r><k n="1"/><f><v>1</v></f><f><v>2</v></f><f><v>3</v></f><k n="2"/></r>'));
    expect(errors).toMatchObject([{ path: "/r/f[3]", message: expect.stringContaining('"3"') }]);
  });

  it("lets keys rise from children, but for those that two of them have", () => {
    const schema = schemaWith(constraint("keyref", "f", "@n"), constraint("key", "k", "@n"));
    const groups = '<g><k n="1"/><k n="2"/></g><g><g><k n="2"/><k n="3"/></g></g>';
    expect(clauses(schema, `<f n="1"/>${groups}<f n="3"/>`)).toEqual([]);
    expect(clauses(schema, `<f n="2"/>${groups}`)).toEqual(["4.3"]);
  });

  it("keeps nested scopes apart", () => {
    const schema = schemaWith("", constraint("key", ".//k", "@n") + constraint("keyref", ".//f", "@n"));
    expect(clauses(schema, '<g><g><f n="1"/><g><g><k n="1"/></g></g></g></g><g><k n="1"/></g>')).toEqual([]);
    expect(clauses(schema, '<g><k n="1"/><g><f n="1"/></g></g>')).toEqual(["4.3"]);
    expect(clauses(schema, '<g><g><k n="1"/></g><g><k n="1"/></g></g>')).toEqual(["4.2.2"]);
  });
});
