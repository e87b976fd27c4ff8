import { execFileSync } from "node:child_process";
import { parse } from "deferdom";
import { expect, it } from "vitest";

it.each([
  ["UTF-8", "csUTF8 x-unicode20utf8"],
  ["windows-1252", "cswindows1252 x-cp1252"],
  ["windows-874", "dos-874 cswindows874"],
  ["ISO-8859-6", "csISO88596E csISO88596I"],
  ["ISO-8859-7", "sun_eu_greek"],
  ["ISO-8859-8", "visual logical csISO88598I"],
  ["ISO-8859-11", "csTIS620"],
  ["ISO-8859-13", "csISO885913"],
  ["ISO-8859-14", "iso-celtic csISO885914"],
  ["ISO-8859-15", "csISO885915"],
  ["KOI8-R", "koi csKOI8R"],
  ["KOI8-U", "csKOI8U"],
  ["IBM866", "866 csIBM866"],
  ["EUC-JP", "Extended_UNIX_Code_Packed_Format_for_Japanese csEUCPkdFmtJapanese"],
  ["GBK", "csGBK csGB2312"],
  ["GB18030", "csGB18030"],
  ["Big5", "x-x-big5 csBig5HKSCS"],
])("%s has the labels %s", (name, labels) => {
  for (const encoding of labels.split(" ")) expect(parse(Buffer.from("<a/>"), { encoding }).inputEncoding).toBe(name);
});

it("UTF-16 has its labels for each byte order", () => {
  const little = Buffer.from("<a/>", "utf16le");
  for (const encoding of ["unicodeFEFF", "csUTF16LE"])
    expect(parse(little, { encoding }).inputEncoding).toBe("UTF-16LE");
  little.swap16();
  for (const encoding of ["unicodeFFFE", "csUTF16BE"])
    expect(parse(little, { encoding }).inputEncoding).toBe("UTF-16BE");
});

it("an XML 1.1 attribute has its own position after any line end", () => {
  const { attributes } = parse('<?xml version="1.1"?><a\x85b="1"\u2028c\x85=\u2028"2" d=""/>').documentElement;
  expect(Array.from(attributes, (node) => `${node.lineNumber}:${node.columnNumber}`)).toEqual(["2:1", "3:1", "5:5"]);
});

it("a machine whose words are big-endian gets the scalar scanner", () => {
  // Only this is imitated: the bytes of an Int32Array, as a Uint8Array over its buffer shows them.
  const program = `
    globalThis.Uint8Array = new Proxy(Uint8Array, {
      construct: (target, [from, ...rest]) =>
        from instanceof ArrayBuffer && from.byteLength === 4 ? new target(from).toReversed() : new target(from, ...rest),
    });
    const { parse, stats } = require("deferdom");
    const document = parse("<a>" + "é€".repeat(5000) + "</a>");
    console.log(stats(document).scanner, document.documentElement.textContent.length);`;
  expect(execFileSync(process.execPath, ["-e", program], { encoding: "utf8" })).toBe("scalar 10000\n");
});
