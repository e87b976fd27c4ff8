import { parse } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { codes, compile, faultOf, repeat, root, xsd } from "./support";

const children = (count) => `<r>${"<a/>".repeat(count)}</r>`;
const INT = '<simpleType name="t0"><restriction base="xs:int"/></simpleType>';

describe("hostile schemas", () => {
  it.each([
    ["nested groups", root("<sequence>".repeat(5000) + "</sequence>".repeat(5000))],
    [
      "groups that double",
      `<group name="g0"><sequence/></group>${repeat(60, (i) => `<group name="g${i + 1}"><sequence><group ref="g${i}"/><group ref="g${i}"/></sequence></group>`)}`,
    ],
    [
      "unions that double",
      INT + repeat(60, (i) => `<simpleType name="t${i + 1}"><union memberTypes="t${i} t${i}"/></simpleType>`),
    ],
    [
      "a long line of simple types",
      INT + repeat(1000, (i) => `<simpleType name="t${i + 1}"><union memberTypes="t${i}"/></simpleType>`),
    ],
    [
      "a long line of complex types",
      repeat(
        1000,
        (i) => `<complexType name="t${i}"><complexContent><extension base="t${i + 1}"/></complexContent></complexType>`,
      ),
    ],
    [
      "a long line of substitution groups",
      `<element name="e0"/>${repeat(1000, (i) => `<element name="e${i + 1}" substitutionGroup="e${i}"/>`)}`,
    ],
  ])("refuses %s", (_, body) => {
    expect(faultOf(() => compile(body))).toMatchObject({ code: "limit-schema", line: 1 });
  });

  it("refuses includes without end", () => {
    let count = 0;
    const resolve = () => xsd(`<include schemaLocation="${count++}.xsd"/>`);
    expect(faultOf(() => compileSchema(resolve(), { resolve }))).toMatchObject({ code: "limit-schema" });
  });

  it("takes element declarations nested thousands deep", () => {
    const schema = compile(
      '<element name="r"><complexType><sequence minOccurs="0">'.repeat(3000) +
        "</sequence></complexType></element>".repeat(3000),
    );
    expect(codes(schema, "<r>".repeat(3001) + "</r>".repeat(3001))).toEqual(["cvc-complex-type.2.1"]);
  });

  it("counts large and nested bounds exactly", () => {
    const schema = compile(
      root('<sequence minOccurs="150" maxOccurs="151"><element name="a" minOccurs="200" maxOccurs="201"/></sequence>'),
    );
    const isValid = (count) => codes(schema, children(count)).length === 0;
    expect([29_999, 30_000, 30_150, 30_151, 30_200, 30_351, 30_352].map(isValid)).toEqual([
      false,
      true,
      true,
      false,
      true,
      true,
      false,
    ]);
    expect(
      codes(
        compile(root(`<sequence><element name="a" minOccurs="2" maxOccurs="${"9".repeat(400)}"/></sequence>`)),
        children(3),
      ),
    ).toEqual([]);
  });

  it("gives up, with an error, on counts that can be read in too many ways", () => {
    const schema = compile(
      root(`${'<sequence maxOccurs="2">'.repeat(300)}<element name="a"/>${"</sequence>".repeat(300)}`),
    );
    expect(codes(schema, children(100))).toEqual(["limit-counting"]);
  });
});

describe("large documents", () => {
  const constraints =
    '<key name="k"><selector xpath=".//r"/><field xpath="@i"/></key><keyref name="f" refer="k"><selector xpath=".//r"/><field xpath="@i"/></keyref>';
  const schema = compile(
    root(
      '<sequence><element ref="r" minOccurs="0" maxOccurs="unbounded"/></sequence><attribute name="i" type="xs:int" default="-1"/>',
      constraints,
    ),
  );

  it("validates 50,000 levels, each with its own key and keyref", () => {
    const errors = [];
    const text = `${repeat(50_000, (i) => `<r i="${i}">`)}<r/><r i="1"/>${"</r>".repeat(50_000)}`;
    parse(text, { schema, limits: { maxDepth: Infinity }, onError: (error) => errors.push(error) });
    expect(errors.map(({ code, path }) => [code, path.length])).toEqual([["cvc-identity-constraint.4.2.2", 100_005]]);
  });

  it("reports an error in each of 20,000 siblings", () => {
    const errors = schema.validate(parse(`<r>${'<r i="x"/>'.repeat(20_000)}</r>`));
    expect([errors.length, errors.at(-1).path]).toEqual([20_000, "/r/r[20000]"]);
  });
});
