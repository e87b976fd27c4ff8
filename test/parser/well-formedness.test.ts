import { gzipSync } from "node:zlib";
import { parse, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { errorOf, outline, SCANNERS } from "./helpers.js";

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

describe.each(SCANNERS)("with scanner: %s", (scanner) => {
  it.each([
    ["<a>b>x</b></a>", "mismatched-tag", 1, 7],
    ["<a>\n<b>\n</a>", "mismatched-tag", 3, 1],
    ["<ab></a>", "mismatched-tag", 1, 5],
    ["<a></ab>", "mismatched-tag", 1, 4],
    ["<a/></a>", "mismatched-tag", 1, 5],
    ["<a>x & y</a>", "invalid-reference", 1, 6],
    ['<a href="?x=1&y=2"/>', "invalid-reference", 1, 14],
    ["<a>&#0;</a>", "invalid-character-reference", 1, 4],
    ["<a>&#xD800;</a>", "invalid-character-reference", 1, 4],
    ["<a>&#x110000;</a>", "invalid-character-reference", 1, 4],
    ["<a>&#4294967361;</a>", "invalid-character-reference", 1, 4],
    ["<a>&#X41;</a>", "syntax", 1, 6],
    ["<a>&nbsp;</a>", "undeclared-entity", 1, 4],
    ["<a>😀é\u0001</a>", "invalid-character", 1, 6],
    ["<a>\uffff</a>", "invalid-character", 1, 4],
    ["<a>x\ud800</a>", "invalid-character", 1, 5],
    ["<a>\r\n\r]]></a>", "cdata-end-in-text", 3, 1],
    ["<a><!-- a -- b --></a>", "invalid-comment", 1, 11],
    ['<a x="<"/>', "less-than-in-attribute", 1, 7],
    ['<a x="1" x="2"/>', "duplicate-attribute", 1, 10],
    ['<a xmlns:p="u" xmlns:q="u" p:x="1" q:x="2"/>', "duplicate-attribute", 1, 36],
    ['<a x="1"y="2"/>', "syntax", 1, 9],
    ["<a x=1/>", "syntax", 1, 6],
    ["<p:a/>", "unbound-prefix", 1, 2],
    ['<a><b xmlns:p="u"/><c p:x="1"/></a>', "unbound-prefix", 1, 23],
    ["<a:b:c/>", "invalid-qname", 1, 2],
    ['<a xmlns:p=""/>', "invalid-namespace-declaration", 1, 4],
    ['<a xmlns:xml="u"/>', "invalid-namespace-declaration", 1, 4],
    ["<a/><b/>", "multiple-roots", 1, 5],
    ["<a/>x", "text-outside-root", 1, 5],
    ["<a><!DOCTYPE a></a>", "misplaced-doctype", 1, 4],
    ['\n<?xml version="1.0"?><a/>', "misplaced-declaration", 2, 1],
    ['<?xml version="2.0"?><a/>', "invalid-declaration", 1, 16],
  ])("refuses %j as %s at %i:%i", (input, code, line, column) => {
    expect(errorOf(input, { scanner })).toMatchObject({ code, line, column, severity: "fatal" });
  });

  it("counts an offset in UTF-8 bytes, a byte order mark included, and a column without the mark", () => {
    expect(errorOf("\ufeff<a>é😀&;</a>", { scanner })).toMatchObject({ column: 6, offset: 12 });
  });

  it.each([
    [[0x80]],
    [[0xc0, 0xaf]],
    [[0xe0, 0x80, 0xaf]],
    [[0xed, 0xa0, 0x80]],
    [[0xf4, 0x90, 0x80, 0x80]],
    [[0xe2, 0x82]],
    [[0xc3]],
    [[0xff]],
  ])("refuses the bytes %j wherever they stand", (wrong) => {
    for (const [before, after] of [
      ["<a>é", "</a>"],
      ['<a x="', '"/>'],
      ["<a><!--", "--></a>"],
      ["<a><![CDATA[", "]]></a>"],
      ["<a", "/>"],
      ["<a><", "/></a>"],
      ["<a ", '=""/>'],
      ["<a><?p ", "?></a>"],
    ]) {
      expect(errorOf(bytes(before, wrong, after), { scanner })).toMatchObject({
        code: "invalid-encoding",
        offset: Buffer.byteLength(before),
      });
    }
  });

  it("says of every truncation that the input ends", () => {
    const whole = bytes(
      `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "v"><!ELEMENT a ANY>]><a x="é&e;"><!--c--><?p d?><![CDATA[x]]>&#65;&amp;<bb/><cc></cc></a>`,
    );
    for (let length = 1; length < whole.length; length++) {
      expect(errorOf(whole.subarray(0, length), { scanner }).message, `${whole.subarray(0, length)}`).toMatch(
        /truncated/,
      );
    }
  });

  it("reads line ends as XML 1.0 does, and as XML 1.1 does where that is declared", () => {
    const body = "<a>1\r\n2\r3\u20284\u00855\r\u00856</a>";
    expect(parse(body, { scanner }).documentElement.textContent).toBe("1\n2\n3\u20284\u00855\n\u00856");
    expect(parse(`<?xml version="1.1"?>${body}`, { scanner }).documentElement.textContent).toBe("1\n2\n3\n4\n5\n6");
  });

  it("normalises line ends in every kind of node, and white space in attributes", () => {
    const root = parse('<a x="1&#10;2\r\n3\t4&#13;"><!--a\r\nb--><![CDATA[&amp;\r]]><?p a\r\nb?>&#13;</a>', {
      scanner,
    }).documentElement;
    expect(root.getAttribute("x")).toBe("1\n2 3 4\r");
    expect(Array.from(root.childNodes, (node) => node.data)).toEqual(["a\nb", "&amp;\n", "a\nb", "\r"]);
  });

  it("accepts U+FFFD and a U+FEFF within text, with no warning", () => {
    const onError = () => expect.unreachable();
    const text = `\ufeff\ufffd${"x".repeat(40)}`;
    expect(parse(bytes(`<a>${text}</a>`), { scanner, onError }).documentElement.textContent).toBe(text);
  });

  it("makes no node of a byte order mark, the declaration or white space outside the root", () => {
    const text = '\ufeff<?xml version="1.0"?>\n<!--c-->\n<a/>\n';
    for (const input of [text, bytes(text), new Uint8Array(bytes(text)).buffer])
      expect(outline(parse(input, { scanner }))).toBe("#comment:c a");
  });

  it("treats names that objects own as ordinary", () => {
    const root = parse('<constructor __proto__="1" xmlns:toString="u" toString:valueOf="2"/>', {
      scanner,
    }).documentElement;
    expect([root.tagName, root.getAttribute("__proto__"), root.getAttributeNS("u", "valueOf")]).toEqual([
      "constructor",
      "1",
      "2",
    ]);
    expect(errorOf("<a>&constructor;</a>", { scanner, entities: {} }).code).toBe("undeclared-entity");
  });

  it("resolves each name in the scope of its own tag", () => {
    const document = parse(
      '<a xmlns:p="1"><p:b p:x="" xmlns:p="2"><p:b xmlns="3"><c/><c xmlns=""/></p:b></p:b><p:b/><c/></a>',
      { scanner },
    );
    const elements = Array.from(document.getElementsByTagName("*"));
    expect(elements.map((element) => element.namespaceURI)).toEqual([null, "2", "2", "3", null, "1", null]);
    expect(elements[1].attributes[0].namespaceURI).toBe("2");
  });

  it("says which scanner ran", () => {
    expect(stats(parse("<a/>", { scanner })).scanner).toBe(scanner === "auto" ? "simd" : "scalar");
  });
});

describe("input that is not XML", () => {
  it.each([
    ["", /empty/],
    [" \n", /empty/],
    [bytes([0xe9, 0x61]), /windows-1252/],
    ["data/books.xml", /path/],
    ["C:\\Users\\me\\Book list.xml", /path/],
    ["https://example.org/feed", /URL/],
    ['{"error": "denied"}', /JSON/],
    ["[1, 2]", /JSON/],
    ["<!DOCTYPE html><html><body><h1>502</h1><hr></body></html>", /HTML/],
    ["<!doctype html><title>404</title>", /HTML/],
    ["<html>\r\n<head><title>504</title></head><body>&nbsp;</body></html>", /HTML/],
    [gzipSync("<a/>"), /gzip/],
    [bytes("PK", [3, 4, 20, 0]), /zip/],
    [' <?xml version="1.0"?><a/>', /white space before the XML declaration/],
    ['\r\n<?xml\nversion="1.0"?><a/>', /white space before the XML declaration/],
    [bytes("<a>caf", [0xe9], "</a>"), /windows-1252.*encoding option/],
  ])("is named for what it looks like: %#", (input, message) => {
    expect(errorOf(input).message).toMatch(message);
  });

  it("is a TypeError where it is not text or bytes, as is a misspelt option", () => {
    expect(() => parse(undefined)).toThrow(TypeError);
    expect(() => parse("<a/>", { doctype: "refuse" })).toThrow(/"allow" or "reject"/);
    expect(() => parse("<a/>", { limits: { depth: 3 } })).toThrow(/maxDepth/);
  });
});

describe("the caller's bytes", () => {
  it("are copied unless they are borrowed", () => {
    const input = bytes("<a>old</a>");
    const [copied, borrowed] = [parse(input), parse(input, { borrow: true })];
    input.write("new", 3);
    expect([copied.documentElement.textContent, borrowed.documentElement.textContent]).toEqual(["old", "new"]);
  });

  it("are read only within their view", () => {
    expect(outline(parse(bytes("xx<a>é</a><b/>").subarray(2, 11), { borrow: true }))).toBe('a["é"]');
  });
});
