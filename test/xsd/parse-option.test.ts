import { parse, parseStream, records, selectAll, serialize } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { compile, faultOf, repeat, resolverOf, root, XS, XSI, xsd } from "./support";

const schema = compile(`
  ${root('<choice maxOccurs="unbounded"><element ref="item"/><element name="note" type="xs:token" default="none"/></choice>')}
  <element name="item" type="Item"/>
  <complexType name="Item"><simpleContent><extension base="Sizes">
    <attribute name="key" type="xs:ID"/><attribute name="count" type="xs:int" default="+01"/>
  </extension></simpleContent></complexType>
  <simpleType name="Sizes"><list><simpleType><union memberTypes="xs:byte xs:date"/></simpleType></list></simpleType>`);

describe("the schema option", () => {
  it("throws the first violation, or hands all to onError", () => {
    const text = '<r><item count="x"/><item>y</item></r>';
    expect(faultOf(() => parse(text, { schema }))).toMatchObject({ path: "/r/item", severity: "error" });
    const paths = [];
    expect(parse(text, { schema, onError: (error) => paths.push(error.path) }).documentElement.childNodes.length).toBe(
      2,
    );
    expect(paths).toEqual(["/r/item", "/r/item[2]"]);
  });

  it("supplies defaults in their canonical form, and normalises values", () => {
    const text = '<r><item key=" k "> 1\n 2 </item><note/><note> a <!--c--> b</note><note> </note></r>';
    const document = parse(text, { schema });
    expect(serialize(document)).toBe(
      '<r><item key="k" count="1">1 2</item><note>none</note><note>a b<!--c--></note><note/></r>',
    );
    expect(document.getElementById("k")).toBe(document.documentElement.firstChild);
    expect(serialize(document, { preserve: true })).toBe(text);
  });

  it("keeps order, links, types and positions right when defaults go into many rows", () => {
    const document = parse(`<r>${repeat(3000, (i) => `\n<item key="k${i}">1</item><note/>`)}</r>`, { schema });
    expect(
      selectAll(document, "//item/@count | //note/text()")
        .map((node) => node.nodeValue)
        .join(),
    ).toBe(Array(3000).fill("1,none").join());
    const last = document.getElementById("k2999");
    expect([last.schemaTypeInfo.typeName, last.nextSibling.schemaTypeInfo.typeName]).toEqual(["Item", "token"]);
    last.setAttribute("count", "x");
    expect(document.getElementById("k0").getAttribute("count")).toBe("1");
    expect(schema.validate(document)).toMatchObject([{ line: 3001, path: "/r/item[3000]" }]);
  });

  it("makes room for defaults among rows that are far apart, and beside long values", () => {
    const long = "1 ".repeat(40_000).trim();
    // The first count of items puts the last within a link's reach of the root, until the defaults are among them.
    for (const count of [12_000, 40_000]) {
      const items = repeat(count, () => "<item>1</item>");
      const document = parse(`<!--a--><r>${items}<note><!--b--></note><item>${long}</item></r><!--c-->`, { schema });
      const filled = repeat(count, () => '<item count="1">1</item>');
      expect(serialize(document)).toBe(
        `<!--a--><r>${filled}<note>none<!--b--></note><item count="1">${long}</item></r><!--c-->`,
      );
      const root = document.documentElement;
      expect([document.lastChild.previousSibling, root.previousSibling]).toEqual([root, document.firstChild]);
      let reached = 0;
      for (let child = root.lastChild; child !== null; child = child.previousSibling)
        if (child.parentNode === root && child.lastChild.parentNode === child) reached++;
      expect(reached).toBe(count + 2);
      expect(root.lastChild.previousSibling.lastChild.previousSibling.data).toBe("none");
    }
  });

  it("keeps types with their nodes when normalising drops a text and defaults are added", () => {
    const document = parse("<r><item> 1<!--a--> 2 </item><item>  </item><note/><item key='k'>3</item></r>", { schema });
    expect(serialize(document)).toBe(
      '<r><item count="1">1 2<!--a--></item><item count="1"/><note>none</note><item key="k" count="1">3</item></r>',
    );
    expect(selectAll(document, "/r/* | //@*").map((node) => node.schemaTypeInfo.typeName)).toEqual(
      "Item int Item int token Item ID int".split(" "),
    );
  });

  it("gives a supplied attribute its namespace, with or without a prefix for it", () => {
    const qualified = compile(root('<attribute name="a" form="qualified" default="1"/>'), 'targetNamespace="urn:a"');
    expect(serialize(parse('<p:r xmlns:p="urn:a"/>', { schema: qualified }))).toBe('<p:r xmlns:p="urn:a" p:a="1"/>');
    const written = serialize(parse('<r xmlns="urn:a"/>', { schema: qualified }));
    expect(parse(written).documentElement.getAttributeNS("urn:a", "a")).toBe("1");
  });

  it("tells how types derive, as DOM Level 3 asks", () => {
    const item = parse("<item/>", { schema }).documentElement;
    const methods = (info, namespace, name) =>
      [1, 2, 4, 8, 0].filter((method) => info.isDerivedFrom(namespace, name, method));
    const count = item.getAttributeNode("count").schemaTypeInfo;
    expect([count.typeName, count.typeNamespace]).toEqual(["int", XS]);
    expect(methods(count, XS, "decimal")).toEqual([1, 0]);
    expect(methods(count, XS, "string")).toEqual([]);
    expect(methods(item.schemaTypeInfo, null, "Sizes")).toEqual([2, 0]);
    expect(methods(item.schemaTypeInfo, XS, "byte")).toEqual([0]);
    const restricted = compile(
      `<complexType name="b"/>${root('<complexContent><restriction base="b"/></complexContent>')}`,
    );
    expect(methods(parse("<r/>", { schema: restricted }).documentElement.schemaTypeInfo, null, "b")).toEqual([1, 0]);
  });

  it("applies to streams, and to each record that is declared globally", async () => {
    expect((await parseStream(["<it", "em/>"], { schema })).documentElement.getAttribute("count")).toBe("1");
    const errors = [];
    const counts = [];
    for await (const record of records("<any><item/>\n<item>x</item><other/></any>", "/any/*", {
      schema,
      onError: (error) => errors.push(error),
    })) {
      counts.push(record.getAttribute("count"));
    }
    expect(counts).toEqual(["1", "1", null]);
    expect(errors).toMatchObject([
      { code: "cvc-datatype-valid.1.2.3", line: 2 },
      { code: "undeclared-record", severity: "warning" },
    ]);
  });

  describe("with hints", () => {
    const wrapper = compile(root('<sequence><any processContents="lax" maxOccurs="2"/></sequence>'));
    const files = { "a.xsd": xsd('<element name="a" type="xs:int" default="5"/>', 'targetNamespace="urn:a"') };
    const hint = `${XSI} xsi:schemaLocation="urn:a a.xsd"`;
    const text = `<r ${hint}><a xmlns="urn:a"/></r>`;

    it("reads nothing unless asked, and leaves the schema as it was", () => {
      expect(
        parse(text, { schema: wrapper, resolve: resolverOf(files), schemaHints: true }).documentElement.textContent,
      ).toBe("5");
      expect(parse(text, { schema: wrapper, resolve: () => expect.unreachable() }).documentElement.textContent).toBe(
        "",
      );
    });

    it("never lets a hint replace what the schema covers", () => {
      const options = { schema: compileSchema(files["a.xsd"]), resolve: () => expect.unreachable(), schemaHints: true };
      expect(parse(`<a xmlns="urn:a" ${hint}/>`, options).documentElement.textContent).toBe("5");
    });

    it("warns of a hint that is not supplied, and refuses one that comes late", () => {
      const errors = [];
      const options = { schema: wrapper, schemaHints: true, onError: (error) => errors.push(error.severity) };
      parse(text, { ...options, resolve: () => null });
      parse(`<r><a xmlns="urn:a"/><a xmlns="urn:a" ${hint}/></r>`, { ...options, resolve: resolverOf(files) });
      expect(errors).toEqual(["warning", "error"]);
    });
  });
});
