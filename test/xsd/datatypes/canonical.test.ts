import { parse } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { expect, it } from "vitest";
import { restriction } from "./support";

function supplied(type, value) {
  const schema = compileSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="v" default="${value}"><xs:simpleType>${type}</xs:simpleType></xs:element>
  </xs:schema>`);
  return parse("<v/>", { schema }).documentElement.textContent;
}

it.each([
  ["boolean", "1", "true"],
  ["decimal", "+003.140", "3.14"],
  ["decimal", "-0", "0.0"],
  ["int", "+007", "7"],
  ["double", "+0031.4100E-0003", "3.141E-2"],
  ["float", "0.100000001", "1.0E-1"],
  ["float", "-INF", "-INF"],
  ["dateTime", "2003-12-31T19:30:00.50-05:00", "2004-01-01T00:30:00.5Z"],
  ["dateTime", "-0001-12-31T24:00:00", "0001-01-01T00:00:00"],
  ["time", "00:30:00.0+01:00", "23:30:00Z"],
  ["date", "2002-10-10+13:00", "2002-10-09-11:00"],
  ["date", "2002-10-10-00:00", "2002-10-10Z"],
  ["hexBinary", "0a", "0A"],
  ["token", " a  b ", "a b"],
])("a default of %s written %j is supplied as %j", (base, written, canonical) => {
  expect(supplied(restriction(base), written)).toBe(canonical);
});

it("supplies each item of a list in its canonical form", () => {
  expect(supplied('<xs:list itemType="xs:boolean"/>', " 1  0")).toBe("true false");
});

it("supplies a default as written where a pattern refuses its canonical form", () => {
  expect(supplied(restriction("decimal", { pattern: "\\d\\.\\d\\d" }), "1.50")).toBe("1.50");
});
