import { describe, expect, it } from "vitest";
import { faultIn, restriction, schemaFor, validAmong } from "./support";

/** Valid literals, and then invalid ones. */
const LITERALS = {
  boolean: [
    ["true", "0", " 1\n"],
    ["TRUE", "", "01"],
  ],
  decimal: [
    ["-1.50", "+.5", "5.", "0".repeat(40)],
    ["", ".", "1e3", "1,5", "1 000", "--1", "١", "\u00a01"],
  ],
  integer: [
    ["-0", "+12", "9".repeat(40)],
    ["1.0", "1.", "", "-"],
  ],
  long: [
    ["9223372036854775807", "-9223372036854775808"],
    ["9223372036854775808", "-9223372036854775809"],
  ],
  int: [
    ["2147483647", "-2147483648", "000000000000000000001"],
    ["2147483648", "-2147483649", "1.0"],
  ],
  short: [
    ["32767", "-32768"],
    ["32768", "-32769"],
  ],
  byte: [
    ["127", "-128"],
    ["128", "-129"],
  ],
  unsignedLong: [
    ["18446744073709551615", "0"],
    ["18446744073709551616", "-1"],
  ],
  unsignedInt: [["4294967295"], ["4294967296"]],
  unsignedShort: [["65535"], ["65536"]],
  unsignedByte: [["255"], ["256", "-1"]],
  positiveInteger: [["1"], ["0"]],
  negativeInteger: [["-1"], ["-0"]],
  nonPositiveInteger: [["0", "+0"], ["1"]],
  nonNegativeInteger: [["-0"], ["-1"]],
  float: [
    ["1E4", "-.5e-3", "INF", "-INF", "NaN"],
    ["+INF", "inf", "Infinity", "1e", "0x10", "1f", ""],
  ],
  double: [["1.e0"], ["e1", "1e1.5"]],
  duration: [
    ["P1Y", "-PT0.5S", "P1M2DT3M", "P99999999999999999999D"],
    ["P", "PT", "P1YT", "P1S", "P1.5Y", "P-1Y", "P1D1M"],
  ],
  dateTime: [
    ["2001-12-31T24:00:00", "-0001-01-01T00:00:00.123456789012Z", "12345-01-01T00:00:00+14:00"],
    ["2001-12-31", "2001-12-31 10:00:00", "2001-12-31T24:00:01", "0000-01-01T00:00:00", "2001-01-01T00:00:00+14:01"],
  ],
  date: [
    ["2001-01-31Z", "12000-02-29"],
    ["2001-04-31", "01-01-01", "02001-01-01", "2001-1-1", "+2001-01-01"],
  ],
  time: [
    ["23:59:59.9", "00:00:00-05:00"],
    ["23:59:60", "1:00:00", "10:00", "10:00:00."],
  ],
  gYearMonth: [["2001-12"], ["2001-13"]],
  gYear: [
    ["2001", "2001-05:00"],
    ["201", "0000"],
  ],
  gMonthDay: [["--02-29"], ["--02-30", "02-28"]],
  gDay: [["---31"], ["---32", "---00"]],
  gMonth: [
    ["--12", "--12-05:00"],
    ["--13", "12"],
  ],
  hexBinary: [
    ["", "0aFF"],
    ["0", "0g", "0a ff"],
  ],
  base64Binary: [
    ["", "YQ==", "YWI=", "YW Jj\nYWJj"],
    ["YQ", "YR==", "YQ=", "YQ==YQ==", "a-_b"],
  ],
  anyURI: [
    ["", "http://a/b?c#d", "../é f", "a/b:c", "%20"],
    ["%2", "a#b#c", ":a", "1:a"],
  ],
  QName: [
    ["a", "q:a", "xml:lang"],
    ["none:a", "a:b:c", ":a", "1", ""],
  ],
  language: [
    ["en", "de-CH-1996"],
    ["", "en_GB", "abcdefghi"],
  ],
  Name: [
    ["a:b", "_é"],
    ["-a", "a b", ""],
  ],
  NCName: [["a.b", "\u{10000}"], ["a:b"]],
  NMTOKEN: [["-1"], ["a b", ""]],
  NMTOKENS: [[" a\n1 "], ["", " ", "a ?"]],
};

describe("the literals of the built-in types", () => {
  it.each(Object.entries(LITERALS))("%s", (name, [valid, invalid]) => {
    expect(validAmong(restriction(name), [...valid, ...invalid])).toEqual(valid);
  });

  it("has 29 February in the years that the calendar has it", () => {
    const years = [
      4, 100, 400, 1000, 1900, 1996, 2000, 2001, 2002, 2100, 2400, 9996, 10000, 10100, 10400, 20004, 123456,
    ];
    const dates = (list) => list.map((year) => `${String(year).padStart(4, "0")}-02-29`);
    const leapYears = years.filter((year) => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
    expect(validAmong(restriction("date"), dates(years))).toEqual(dates(leapYears));
  });

  it("says what was found and what was expected, and cuts a long value short", () => {
    const schema = schemaFor(restriction("date"));
    const fault = faultIn(schema, "31.12.2001");
    expect(fault.code).toBe("cvc-datatype-valid.1.2.1");
    expect(fault.message).toMatch(/"31\.12\.2001".*xs:date.*2001-12-31/);
    expect(faultIn(schema, "1".repeat(100_000)).message.length).toBeLessThan(400);
  });
});
