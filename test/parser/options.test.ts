import { parse, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { errorOf, outline } from "./helpers.js";

describe("parse options", () => {
  const shaped = (input, options) => outline(parse(input, options).documentElement);

  it("ignoreComments joins the text on both sides", () => {
    expect(shaped("<a>1&amp;<!--x-->2<!--y-->3<b><!--z--></b></a>", { ignoreComments: true })).toBe('"1&23" b');
    expect(stats(parse("<!--x--><a>1<!--x-->2</a>", { ignoreComments: true })).nodes).toBe(3);
  });

  it("coalesce makes CDATA part of the text", () => {
    expect(
      shaped("<a><![CDATA[&amp;]]>&amp;<![CDATA[<]]><b><![CDATA[]]></b><![CDATA[x]]></a>", { coalesce: true }),
    ).toBe('"&amp;&<" b "x"');
  });

  it("ignoreElementContentWhitespace needs a DTD, and no validation", () => {
    const body = "<a> <b> <c/> </b>\n</a>";
    const options = { ignoreElementContentWhitespace: true };
    expect(shaped(`<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b (#PCDATA|c)*>]>${body}`, options)).toBe('b[" " c " "]');
    expect(shaped(body, options)).toBe('" " b[" " c " "] "\\n"');
  });

  it("ignoreBlankText spares mixed content, blanks without a line break, and xml:space", () => {
    const options = { ignoreBlankText: true };
    expect(shaped("<a>\r\n <b> </b>\n <p>\n<i/>\n<i/>x</p>\n</a>", options)).toBe('b[" "] p["\\n" i "\\n" i "x"]');
    expect(shaped('<a xml:space="preserve">\n<b>\n</b><c xml:space="default">\n<d/></c></a>', options)).toBe(
      '"\\n" b["\\n"] c[d]',
    );
  });

  it("the options work together across chunks of the tables", () => {
    const input = `<!DOCTYPE a [<!ENTITY e "<c/>"><!ATTLIST b d CDATA "v">]><a>${'\n<!--x-->\n<b k="1">1<![CDATA[2]]>&e;</b>'.repeat(3000)}</a>`;
    const root = parse(input, { ignoreBlankText: true, ignoreComments: true, coalesce: true }).documentElement;
    expect(outline(root)).toBe(Array(3000).fill('b["12" c]').join(" "));
    expect([root.lastChild.getAttribute("d"), root.lastChild.getAttribute("k"), root.lastChild.lineNumber]).toEqual([
      "v",
      "1",
      6001,
    ]);
  });

  it("namespaceAware: false takes any name as it stands", () => {
    const root = parse('<p:a:b xmlns="u" q:x="1"/>', { namespaceAware: false }).documentElement;
    expect([root.tagName, root.namespaceURI, root.prefix, root.getAttribute("q:x")]).toEqual([
      "p:a:b",
      null,
      null,
      "1",
    ]);
  });

  it('doctype: "reject" refuses before anything is resolved', () => {
    const resolve = () => expect.unreachable();
    expect(errorOf('\n<!DOCTYPE a SYSTEM "a.dtd"><a/>', { doctype: "reject", resolve })).toMatchObject({
      code: "doctype-rejected",
      line: 2,
    });
  });
});
