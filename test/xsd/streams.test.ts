import { execFileSync } from "node:child_process";
import { parse, records } from "deferdom";
import { DOMSource, InputSource, SAXParserFactory, SchemaFactory, StreamSource, StringReader } from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { compile, faultOf, heard, repeat, resolverOf, root, stream, XS, XSI, xsd } from "./support";

const ITEMS = root(
  `<sequence><element name="item" maxOccurs="unbounded"><complexType>
    <sequence><element name="n" type="xs:int" default="07"/><element name="note" type="xs:string" minOccurs="0"/></sequence>
    <attribute name="id" type="xs:ID"/><attribute name="to" type="xs:IDREF"/><attribute name="key"/><attribute name="ref"/>
    <attribute name="unit" default="kg"/>
  </complexType></element></sequence>`,
  `<unique name="k"><selector xpath="item"/><field xpath="@key"/></unique>
  <keyref name="f" refer="k"><selector xpath="item"/><field xpath="@ref"/></keyref>`,
);
const schema = compile(ITEMS);

/** The errors of a stream, after seeing that a tree has the same. */
function errorsOfBoth(text, options, size) {
  const errors = heard((onError) => stream(text, { ...options, onError }, size));
  expect(errors).toEqual(heard((onError) => parse(text, { ...options, onError })));
  return errors;
}
const codesOf = (errors) => errors.map(({ code }) => code);

describe("SaxParser with a schema", () => {
  it("reports errors in step with the events, and supplies defaults", () => {
    const events = [];
    const handler = {
      startElement: (_uri, name, _qName, attributes) =>
        events.push(`<${name}${[...attributes].map(({ qName, value }) => ` ${qName}=${value}`).join("")}>`),
      endElement: (_uri, name) => events.push(`</${name}>`),
      characters: (text) => events.push(text),
    };
    const text = '<r><item x="1"><n>y</n></item><item unit="g"><n/></item></r>';
    stream(text, { schema, onError: ({ code }) => events.push(code) }, 1, handler);
    expect(events.join(" ")).toBe(
      "<r> cvc-complex-type.3.2.2 <item x=1 unit=kg> <n> y cvc-datatype-valid.1.2.1 </n> </item> <item unit=g> <n> 7 </n> </item> </r>",
    );
  });

  it("lets a default be read as any attribute", () => {
    const seen = [];
    const startElement = (_uri, name, _qName, list) => {
      if (name !== "item") return;
      seen.push(list.length, list.getQName(1), list.getLocalName(1), list.getURI(1), list.getIndex("", "unit"));
      seen.push(list.getValue("unit"), list.getType(1), list.isSpecified("unit"), list.isSpecified("key"));
      seen.push(list.getValue("key"), list.getValue("none"), list.getQName(2), list.getType(-1));
    };
    stream('<r><item key="a"><n/></item></r>', { schema }, 100, { startElement });
    expect(seen).toEqual([2, "unit", "unit", "", 1, "kg", "CDATA", false, true, "a", null, null, null]);
  });

  it("throws the first violation without onError", () => {
    expect(faultOf(() => stream("<r><item/></r>", { schema }))).toMatchObject({ path: "/r/item", column: 4 });
  });

  it.each(["auto", "scalar"])("places errors about rows that are long gone (%s)", (scanner) => {
    const filler = "<item><n>1</n></item>\n".repeat(4000);
    const text = `<!DOCTYPE r [<!ENTITY e "<n>1<![CDATA[2]]>x</n>">]><r>\n<item id="a" key="1" to="z" ref="9">&e;</item>\n${filler}<item>${" ".repeat(200_000)}</item>
      <item id="a" key="1"><n>${"0".repeat(200_000)}<!-- -->1</n><note>${"é".repeat(100_000)}</note></item></r>`;
    const errors = errorsOfBoth(text, { schema, scanner }, 5000);
    expect(errors.map(({ code, path }) => `${code} ${path}`)).toEqual([
      "cvc-datatype-valid.1.2.1 /r/item/n",
      "cvc-complex-type.2.4.b /r/item[4002]",
      "cvc-id.2 /r/item[4003]",
      "cvc-identity-constraint.4.1 /r/item[4003]",
      "cvc-identity-constraint.4.3 /r/item",
      "cvc-id.1 /r/item",
    ]);
  });

  it("stays right when the parser renews its names", () => {
    const open = compile(
      `${root('<sequence><any processContents="lax" maxOccurs="unbounded"/></sequence>')}<element name="n" type="xs:int"/>`,
    );
    const text = `<r><n>1</n>${repeat(20_000, (i) => `<e${i}>x</e${i}>`)}<n>x</n></r>`;
    expect(errorsOfBoth(text, { schema: open }, 9999)).toMatchObject([{ path: "/r/n[2]" }]);
  });

  it("validates each document of many on its own", () => {
    const one = '<r><item id="a"><n/></item></r>\n';
    const errors = heard((onError) => stream(`${one}${one}<r/>`, { schema, multiple: true, onError }));
    expect(errors).toMatchObject([{ code: "cvc-complex-type.2.4.b", message: expect.stringContaining("line 3") }]);
  });

  it("holds a value that it has to check up to maxBytes, and any other not at all", () => {
    const long = "1".repeat(500_000);
    const options = { schema, limits: { maxBytes: 200_000 } };
    stream(`<r><item><n/><note>${long}</note></item></r>`, options, 50_000);
    const error = faultOf(() => stream(`<r><item><n>${long}</n></item></r>`, options, 50_000));
    expect(error).toMatchObject({ code: "limit-bytes", path: "/r/item/n" });
  });

  it("follows a hint that comes while elements are open", () => {
    const base = compile(
      `${root('<sequence><element ref="head" maxOccurs="unbounded"/></sequence>')}<element name="head" type="xs:decimal"/>`,
    );
    const resolve = resolverOf({
      "m.xsd": xsd('<import/><element name="m" type="xs:int" substitutionGroup="head"/>', 'targetNamespace="u"'),
    });
    const text = `<r ${XSI}><head>1</head><head>2</head><m xmlns="u" xsi:schemaLocation="u m.xsd v unused.xsd">1.5</m></r>`;
    const errors = errorsOfBoth(text, { schema: base, schemaHints: true, resolve }, 3);
    expect(codesOf(errors)).toEqual(["cvc-datatype-valid.1.2.1"]);
    expect(codesOf(errorsOfBoth(text, { schema: base }, 3))).toEqual(["cvc-complex-type.2.4.a"]);
  });

  it("validates more than its heap could hold, to the last element", () => {
    const program = `
      import { SaxParser } from "deferdom";
      import { compileSchema } from "deferdom/xsd";
      const parser = new SaxParser({}, { schema: compileSchema(process.argv[1]), onError: (e) => console.log(e.path, e.line) });
      const chunk = Buffer.from("<item><n>12345</n><note>some text</note></item>\\n".repeat(1000));
      parser.write(Buffer.from("<r>"));
      for (let i = 0; i < 500; i++) parser.write(chunk);
      parser.end(Buffer.from("<item><n>x</n></item></r>"));
      console.log(process.memoryUsage().arrayBuffers < 8e6);`;
    const flags = ["--max-old-space-size=16", "--input-type=module", "-e", program, xsd(ITEMS)];
    expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("/r/item[500001]/n 500001\ntrue\n");
  });
});

describe("JAXP with a schema", () => {
  const factory = SchemaFactory.newInstance(XS);
  const compiled = factory.newSchema(new DOMSource(parse(`<w>${xsd(ITEMS)}</w>`).documentElement.firstChild));

  it("gives a SAX handler the defaults", () => {
    const parsers = SAXParserFactory.newNSInstance();
    parsers.setSchema(compiled);
    const units = [];
    parsers.newSAXParser().parse(new InputSource(new StringReader("<r><item><n/></item></r>")), {
      startElement: (_uri, _name, _qName, attributes) => units.push(attributes.getValue("unit")),
    });
    expect(units).toEqual([null, "kg", null]);
  });

  it("has a Validator that reports a violation before it has read the rest", () => {
    const source = new StreamSource(new StringReader("<r><other/></mismatched>"));
    expect(faultOf(() => compiled.newValidator().validate(source)).cause.code).toBe("cvc-complex-type.2.4.a");
  });
});

describe("records with a schema", () => {
  const places = compile(`
    <element name="list"><complexType><choice maxOccurs="unbounded">
      <element name="n" type="xs:int"/><element name="box" type="plain"/><any namespace="##other" processContents="lax"/>
    </choice></complexType></element>
    <complexType name="plain"><sequence/></complexType>
    <complexType name="dated"><complexContent><extension base="plain">
      <sequence><element name="n" type="xs:date"/></sequence>
    </extension></complexContent></complexType>
    <element name="n" type="xs:boolean"/>`);
  const messagesOf = async (text, match) => {
    const messages = [];
    const onError = ({ severity, code, reason }) => messages.push(/xs:\w+/.exec(reason)?.[0] ?? `${severity} ${code}`);
    for await (const _ of records(text, match, { schema: places, onError }));
    return messages;
  };

  it.each([
    ["a local declaration before the global one", "<list><n>bad</n></list>", "xs:int"],
    ["an ancestor's xsi:type", `<list ${XSI}><box xsi:type="dated"><n>bad</n></box></list>`, "xs:date"],
    ["the global one where its parent has no place for it", "<list><box><n>bad</n></box></list>", "xs:boolean"],
    ["the global one below unknown elements", "<x><y><n>bad</n></y></x>", "xs:boolean"],
    ["a declared ancestor below unknown ones", "<x><list><n>bad</n></list></x>", "xs:int"],
  ])("go by %s", async (_, text, type) => {
    expect(await messagesOf(text, "n")).toEqual([type]);
  });

  it("warn of each that has no declaration", async () => {
    expect(await messagesOf("<list><m/><m/></list>", "m")).toEqual(Array(2).fill("warning undeclared-record"));
  });

  it("keep their place for validate", async () => {
    const counts = [];
    for await (const record of records("<list><n>5</n><n>true</n></list>", "n"))
      counts.push(places.validate(record).length);
    expect(counts).toEqual([0, 1]);
  });
});
