import { parse } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../../support/fuzz";
import { facets, faultIn, restriction, schemaFor, validAmong } from "./support";

const anonymous = (type) => `<xs:simpleType>${type}</xs:simpleType>`;
const restricted = (type, values) => `<xs:restriction>${anonymous(type)}${facets(values)}</xs:restriction>`;
const INTS = '<xs:list itemType="xs:int"/>';
const INT_OR_DATE = '<xs:union memberTypes="xs:int xs:date"/>';

describe("facets compare in the value space", () => {
  it.each([
    ["decimal", { maxInclusive: "0.3" }, ["0.30", "0.29999999999999999999"], ["0.30000000000000000001"]],
    ["decimal", { minInclusive: "0.30000000000000000001" }, ["0.31"], ["0.3"]],
    ["decimal", { minExclusive: "-0" }, [".00000000000000000000001"], ["0.0", "-1"]],
    ["decimal", { totalDigits: 3 }, ["00123.000", "0.123", "-1.2"], ["1234", "1000", "0.0001"]],
    ["decimal", { fractionDigits: 2 }, ["1.2300"], ["1.234"]],
    ["decimal", { enumeration: "1.0" }, ["1", "+01.00"], ["10", "-1"]],
    ["float", { enumeration: ["0.1", "NaN", "0"] }, ["0.100000001", "NaN", "-0"], ["0.1000001"]],
    ["double", { minInclusive: "0" }, ["INF", "0", "1e-300"], ["NaN", "-INF", "-1"]],
    ["boolean", { pattern: "[01]" }, ["1"], ["true"]],
    ["duration", { enumeration: ["P1Y", "P1D"] }, ["P12M", "PT24H", "PT86400.0S"], ["P365D", "-P1Y"]],
    ["duration", { maxInclusive: "P1M" }, ["P27D", "P1M", "-P1Y"], ["P28D", "P30D", "P32D"]],
    ["duration", { minExclusive: "-PT1.5S" }, ["-PT1.4S", "-PT0S"], ["-PT1.5S", "-PT1.51S"]],
    [
      "dateTime",
      { enumeration: "2002-01-01T00:00:00Z" },
      ["2001-12-31T24:00:00Z", "2001-12-31T19:00:00.0-05:00"],
      ["2002-01-01T00:00:00"],
    ],
    [
      "dateTime",
      { maxInclusive: "2000-01-16T12:00:00Z" },
      ["2000-01-15T21:59:59"],
      ["2000-01-15T22:00:00", "2000-01-16T12:00:00.001Z"],
    ],
    ["dateTime", { enumeration: "0001-01-01T00:00:00" }, ["-0001-12-31T24:00:00"], ["-0001-01-01T00:00:00"]],
    [
      "date",
      { minInclusive: "99999999999999999999-01-02" },
      ["99999999999999999999-01-03"],
      ["99999999999999999999-01-01"],
    ],
    ["time", { enumeration: "00:00:00" }, ["24:00:00"], ["00:00:00Z"]],
    ["time", { enumeration: "23:30:00Z" }, ["00:30:00+01:00"], ["23:30:00+01:00"]],
    ["gMonthDay", { maxExclusive: "--03-01" }, ["--02-29"], ["--03-01"]],
    ["string", { length: 2 }, ["😀é", " a"], ["😀", "abc"]],
    ["token", { length: 3 }, ["  a \n b "], ["a  ", "a  bc"]],
    ["normalizedString", { enumeration: "a b" }, ["a\tb"], ["a  b", " a b"]],
    ["string", { whiteSpace: "collapse", pattern: "a  ?b" }, [" a   b"], ["ab"]],
    ["hexBinary", { enumeration: "0A", length: 1 }, ["0a"], ["0b"]],
    ["base64Binary", { length: 2 }, ["YWI=", "Y W I ="], ["YQ==", "YWJj"]],
    ["QName", { enumeration: "p:a" }, ["q:a"], ["p:a", "a"]],
  ])("%s with %j", (base, values, valid, invalid) => {
    expect(validAmong(restriction(base, values), [...valid, ...invalid])).toEqual(valid);
  });

  it("joins the patterns of one step with or, and the steps with and", () => {
    const type = restriction("string", { pattern: ["a.", "b."] }, { pattern: ".x" });
    expect(validAmong(type, ["ax", "bx", "cx", "ay"])).toEqual(["ax", "bx"]);
  });

  it("applies a list's facets to the list, and its item type to each item", () => {
    expect(validAmong(restricted(INTS, { maxLength: 2 }), ["", " 1\n2 ", "1 2 3", "1 x"])).toEqual(["", " 1\n2 "]);
    expect(validAmong(restricted(INTS, { enumeration: "1 2" }), ["01  +2", "2 1", "1"])).toEqual(["01  +2"]);
    expect(faultIn(schemaFor(INTS), "1 x").message).toContain("item 2");
  });

  it("gives a union's text the value that its first willing member gives it", () => {
    const values = ["01", "2001-01-01", "x"];
    expect(validAmong(INT_OR_DATE, values)).toEqual(["01", "2001-01-01"]);
    const enumerated = (members) => restricted(`<xs:union memberTypes="${members}"/>`, { enumeration: "1" });
    expect(validAmong(enumerated("xs:int xs:string"), values)).toEqual(["01"]);
    expect(validAmong(enumerated("xs:string xs:int"), values)).toEqual([]);
  });

  it("searches nested unions once", () => {
    let type = INT_OR_DATE;
    for (let depth = 0; depth < 40; depth++) type = `<xs:union>${anonymous(type)}</xs:union>`;
    expect(validAmong(type, ["+1", "x"])).toEqual(["+1"]);
  });

  it.each([
    ["minLength", "string", 2, "a"],
    ["maxExclusive", "int", 5, "5"],
    ["totalDigits", "int", 1, "10"],
    ["pattern", "string", "b+", "a"],
    ["enumeration", "string", "b", "a"],
  ])("names %s in the code, and both values in the message", (facet, base, limit, value) => {
    const fault = faultIn(schemaFor(restriction(base, { [facet]: limit })), value);
    expect(fault.code).toBe(`cvc-${facet}-valid`);
    expect(fault.message).toContain(`"${value}"`);
    expect(fault.message.split("expected")[1]).toContain(String(limit));
  });
});

describe("constraints on facets", () => {
  it.each([
    ["cos-applicable-facets", restriction("string", { totalDigits: 1 })],
    ["cos-applicable-facets", restriction("boolean", { enumeration: "true" })],
    ["cos-applicable-facets", restricted(INT_OR_DATE, { length: 1 })],
    ["src-single-facet-value", restriction("string", { length: [1, 1] })],
    ["length-valid-restriction", restriction("string", { length: 1 }, { length: 2 })],
    ["minLength-valid-restriction", restriction("NMTOKENS", { minLength: 0 })],
    ["maxLength-valid-restriction", restriction("string", '<xs:maxLength value="5" fixed="true"/>', { maxLength: 4 })],
    ["minLength-less-than-equal-to-maxLength", restriction("string", { maxLength: 1 }, { minLength: 2 })],
    ["length-minLength-maxLength.1.1", restriction("string", { minLength: 2 }, { length: 1 })],
    ["length-minLength-maxLength.2.2", restriction("string", { length: 1, maxLength: 2 })],
    ["whiteSpace-valid-restriction", restriction("token", { whiteSpace: "replace" })],
    ["fractionDigits-valid-restriction", restriction("int", { fractionDigits: 1 })],
    ["fractionDigits-totalDigits", restriction("decimal", { totalDigits: 1, fractionDigits: 2 })],
    ["maxInclusive-valid-restriction", restriction("byte", { maxInclusive: 128 })],
    ["maxInclusive-maxExclusive", restriction("int", { maxInclusive: 1, maxExclusive: 2 })],
    ["minInclusive-less-than-maxExclusive", restriction("int", { minInclusive: 1, maxExclusive: 1 })],
    ["cvc-datatype-valid.1.2.1", restriction("date", { minInclusive: "soon" })],
    ["enumeration-valid-restriction", restriction("int", { enumeration: "x" })],
    ["enumeration-required-notation", restriction("NOTATION")],
    ["cos-list-of-atomic", '<xs:list itemType="xs:NMTOKENS"/>'],
  ])("%s (%#)", (code, type) => {
    expect(() => schemaFor(type)).toThrow(expect.objectContaining({ code, line: 2 }));
  });

  it("lets an exclusive bound repeat that of the base, and a length follow a range of lengths", () => {
    expect(validAmong(restriction("int", { maxExclusive: 5 }, { maxExclusive: 5 }), ["4", "5"])).toEqual(["4"]);
    expect(validAmong(restriction("string", { maxLength: 3 }, { length: 2 }), ["ab", "abc"])).toEqual(["ab"]);
  });
});

it("gives a value one verdict, whether it is read from the source or from references", () => {
  const schemas = [
    restriction("decimal", { minExclusive: "-1.5", maxInclusive: "10", totalDigits: 3, fractionDigits: 1 }),
    restriction("double", { minInclusive: "-1", maxExclusive: "1e1" }),
    restriction("byte", { pattern: ".?1" }),
    restriction("token", { minLength: 2, maxLength: 3 }),
    restriction("token", { pattern: ". +." }),
    restriction("normalizedString", { pattern: "[^ ]*" }),
    restriction("string", { minLength: 2, maxLength: 3 }),
    restriction("string", { enumeration: ["1", " 1", "é", "10"], maxLength: 1 }),
    restriction("NMTOKENS", { maxLength: 2 }),
    restricted(INTS, { minLength: 2 }),
    INT_OR_DATE,
  ].map(schemaFor);
  const text = fc.string({ unit: fc.constantFrom(..."0011155-+. \né😀"), maxLength: 5 });
  fc.assert(
    fc.property(text, (value) => {
      const plain = parse(`<v>${value}</v>`);
      const referred = parse(`<v>${[...value].map((char) => `&#${char.codePointAt(0)};`).join("")}</v>`);
      const codes = (document) => schemas.map((schema) => schema.validate(document)[0]?.code);
      expect(codes(plain)).toEqual(codes(referred));
    }),
    fuzzOptions(600),
  );
});
