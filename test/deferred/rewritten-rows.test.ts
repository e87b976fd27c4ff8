// Options, schemas and records each write the scanner's rows again. Nothing may be lost on the way.
import { parse, records, selectAll, serialize } from "deferdom";
import { describe, expect, it } from "vitest";
import { differences, element, markupOf, text } from "./model.js";
import { collect, repeat, schemaOf, times } from "./support.js";

describe("shaping", () => {
  it("keeps each default with its attribute, when values before it are joined or dropped", () => {
    const source = `<!DOCTYPE r [<!ATTLIST e a CDATA "1" b CDATA "2">]><r>x<![CDATA[y]]><e/><e a="own"/><e/></r>`;
    const elements = parse(source, { coalesce: true }).getElementsByTagName("e");
    expect(Array.from(elements, (e) => e.getAttribute("a") + e.getAttribute("b"))).toEqual(["12", "own2", "12"]);
  });

  it("gives joined text the position of its first part", () => {
    const joined = parse("<r>\n<e>a<!---->b</e></r>", { ignoreComments: true }).documentElement.lastChild.firstChild;
    expect([joined.data, joined.lineNumber, joined.columnNumber]).toEqual(["ab", 2, 4]);
  });

  it("resolves a reference in a late part of a text that a stream cut", async () => {
    const long = "x".repeat(200_000);
    const chunks = ["<all><r>", ...times(20, () => long.slice(0, 10_000)), "&amp;</r></all>"];
    const [record] = await collect(records(chunks, "/all/r"));
    expect([record.childNodes.length, record.textContent.slice(long.length - 1)]).toEqual([1, "x&"]);
  });
});

describe("a small document", () => {
  it("is not disturbed by a parse in one of its callbacks", () => {
    parse("<earlier/>");
    const resolve = () => serialize(parse(`<inner>${"<i/>".repeat(50)}</inner>`).documentElement.firstChild);
    const document = parse(`<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]><r a="1">before&e;after</r>`, { resolve });
    expect(serialize(document.documentElement)).toBe(`<r a="1">before<i/>after</r>`);
  });

  it.each([510, 511, 512, 1600])("keeps its %i elements and texts when another is parsed", (count) => {
    const model = element("r", times(count, () => [element("i"), text("t")]).flat());
    const root = parse(markupOf(model)).documentElement;
    parse(`<other>${"<o a='1'/>".repeat(500)}</other>`);
    expect(differences(root, model)).toEqual([]);
  });

  it("may have many nodes from its entities", () => {
    const source = `<!DOCTYPE r [<!ENTITY e "${"<i/>".repeat(100)}">]><r>${"&e;".repeat(100)}</r>`;
    const model = element("r", new Array(10_000).fill(element("i")));
    expect(differences(parse(source).documentElement, model)).toEqual([]);
  });
});

describe("a schema", () => {
  const schema = schemaOf(`<element name="r"><complexType><sequence><element name="e" maxOccurs="unbounded">
    <complexType>
      <attribute name="n" type="xs:int"/><attribute name="t" type="xs:token"/>
      <attribute name="d" type="xs:boolean" default="true"/>
    </complexType>
  </element></sequence></complexType></element>`);

  it("leaves a DTD's default unspecified when it normalises that", () => {
    const document = parse(`<!DOCTYPE r [<!ATTLIST e t CDATA " a  b ">]><r><e/><e/></r>`, { schema });
    const found = selectAll(document, "//@t").map(({ value, specified }) => `${value} ${specified}`);
    expect(found).toEqual(["a b false", "a b false"]);
  });

  it("types the attributes that come after a default", () => {
    const document = parse(`<r><e n="1"/><e t="x" n="2"/></r>`, { schema });
    const types = selectAll(document, "//@*").map((each) => `${each.name}:${each.schemaTypeInfo.typeName}`);
    expect(types.join(" ")).toBe("n:int d:boolean t:token n:int d:boolean");
  });

  it("tells more than 256 types apart", () => {
    const many = schemaOf(`<element name="r"><complexType><sequence>
      ${repeat(300, (i) => `<element name="e${i}" type="T${i}"/>`)}
    </sequence></complexType></element>${repeat(300, (i) => `<complexType name="T${i}"/>`)}`);
    const root = parse(`<r>${repeat(300, (i) => `<e${i}/>`)}</r>`, { schema: many }).documentElement;
    expect(Array.from(root.childNodes, (each) => each.schemaTypeInfo.typeName)).toEqual(times(300, (i) => `T${i}`));
  });
});

describe("a record", () => {
  it("places what an entity supplied at the reference", async () => {
    const source = `<!DOCTYPE all [<!ENTITY e "<i>text</i>">]>\n<all>\n<r>\n  &e;\n</r></all>`;
    const [record] = await collect(records([source], "/all/r"));
    const supplied = record.firstElementChild.firstChild;
    expect([supplied.data, supplied.lineNumber, supplied.columnNumber]).toEqual(["text", 4, 3]);
  });

  it("has the line ends of XML 1.1", async () => {
    const [record] = await collect(records([`<?xml version="1.1"?><all><r>1\u00852</r></all>`], "/all/r"));
    expect(record.textContent).toBe("1\n2");
  });

  it("keeps its names when it has more than a stream remembers", async () => {
    const model = element(
      "r",
      times(30_000, (i) => element(`e${i}`)),
    );
    const found = await collect(records([`<all>${markupOf(model)}<r><e1/></r></all>`], "/all/r"));
    expect([differences(found[0], model), serialize(found[1])]).toEqual([[], "<r><e1/></r>"]);
  });
});
