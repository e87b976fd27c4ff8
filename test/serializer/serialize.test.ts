import { parse, serialize, serializeToBytes, stats, XMLSerializer } from "deferdom";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { ENCODERS, rootOf } from "./support.js";

const rewrite = (xml, options, parseOptions) => serialize(parse(xml, parseOptions), options);

describe("a parsed document", () => {
  it.each([
    "<a/>",
    '<a x="1" y="">t<b/><!--c--><?p d?><![CDATA[<&>]]><![CDATA[]]></a>',
    "<!--c--><?p d?><a/><!--d-->",
    "<a>x&#13;y</a>",
    "<a>&amp;&lt;&gt;\"'\t\n é 漢 😀 \u0085 \u2028 \ufffd</a>",
    '<a x="&#9;&#10;&#13;&amp;&lt;&gt;&quot;\'"/>',
    '<constructor __proto__="1" xmlns:toString="u"/>',
    '<?xml version="1.0" encoding="utf-8" standalone="yes"?>\n<a/>',
    "<?xml version='1.0' ?><a/>",
    '<!DOCTYPE a PUBLIC "p" "s" [\n<!ENTITY e "v"><!--c-->\n]><a/>',
    "<!DOCTYPE a SYSTEM 'x\"y'><a/>",
    '<!DOCTYPE a SYSTEM ""><a/>',
    '<?xml version="1.1"?><a x="&#1;&#133;">&#1;&#127;&#133;&#8232;</a>',
  ])("comes back as it was: %j", (xml) => {
    expect(rewrite(xml)).toBe(xml);
    expect(Buffer.from(serializeToBytes(parse(xml))).toString()).toBe(xml);
    expect(new XMLSerializer().serializeToString(parse(xml))).toBe(xml);
  });

  it.each([
    ['<a x="1&#10;2\n3"/>', '<a x="1&#10;2 3"/>'],
    ['<a x="1\t2\r\n3\r4"/>', '<a x="1 2 3 4"/>'],
    ["<a  x = '\">'></a >", '<a x="&quot;&gt;"/>'],
    ["<a>1\r\n2\r3>&#65;&apos;</a>", "<a>1\n2\n3&gt;A'</a>"],
    ["<a><!--1\r\n2--><![CDATA[1\r\n2]]><?p 1\r2?></a>", "<a><!--1\n2--><![CDATA[1\n2]]><?p 1\n2?></a>"],
    ['\ufeff<?xml version="1.0"?>\r\n\r\n<!--c-->\n<a/>\n', '<?xml version="1.0"?>\n<!--c--><a/>'],
    ['<?xml version="1.1"?><a>1\u00852\u20283</a>', '<?xml version="1.1"?><a>1\n2\n3</a>'],
    [
      '<html xmlns="http://www.w3.org/1999/xhtml"><br/><p/></html>',
      '<html xmlns="http://www.w3.org/1999/xhtml"><br /><p></p></html>',
    ],
  ])("is normalised: %j", (xml, expected) => {
    expect(rewrite(xml)).toBe(expected);
  });

  it("escapes at every place in a word", () => {
    for (let before = 0; before < 9; before++) {
      for (let after = 0; after < 9; after++) {
        const around = (middle) => "x".repeat(before) + middle + "y".repeat(after);
        expect(rewrite(`<a v='${around('"')}' w='${around(">")}'>${around(">")}</a>`)).toBe(
          `<a v="${around("&quot;")}" w="${around("&gt;")}">${around("&gt;")}</a>`,
        );
      }
    }
  });

  it("makes no facade", () => {
    const document = parse("<a><b x='1'>t</b></a>");
    const { facades } = stats(document);
    for (const options of [{}, { indent: 2 }, { preserve: true }]) serialize(document, options);
    expect(stats(document).facades).toBe(facades);
  });

  it("can be 100,000 elements deep", () => {
    const xml = `${'<p:a xmlns:p="u">'.repeat(100_000)}x${"</p:a>".repeat(100_000)}`;
    const document = parse(xml, { limits: { maxDepth: 100_000 } });
    expect(serialize(document)).toBe(xml);
    expect(serialize(document.documentElement, { preserve: true })).toBe(xml);
  });

  it("can have more names than the cache of spellings", () => {
    const xml = `<a>${Array.from({ length: 3000 }, (_, i) => `<n${i} m${i}="1"/>`).join("")}</a>`;
    expect(rewrite(xml)).toBe(xml);
  });
});

describe("a DTD", () => {
  const doctype = '<!DOCTYPE a [<!ENTITY t "v"><!ENTITY e "<b>x</b>"><!ATTLIST b d CDATA "1">]>';

  it("supplies attributes that are written only without it", () => {
    const document = parse(`${doctype}<a><b/><b d="1"/></a>`);
    expect(serialize(document)).toBe(`${doctype}<a><b/><b d="1"/></a>`);
    expect(serialize(document.documentElement)).toBe('<a><b d="1"/><b d="1"/></a>');
  });

  it("supplies namespace declarations in the same way", () => {
    const xml = '<!DOCTYPE a [<!ATTLIST a xmlns CDATA "u">]><a><b/></a>';
    expect(rewrite(xml)).toBe(xml);
    expect(serialize(rootOf(xml))).toBe('<a xmlns="u"><b/></a>');
  });

  it("has its entities expanded, unless they are nodes that a reader can resolve", () => {
    const xml = `${doctype}<a x="&t;">&t;&e;</a>`;
    expect(rewrite(xml)).toBe(`${doctype}<a x="v">v<b>x</b></a>`);
    const document = parse(xml, { entityReferenceNodes: true });
    expect(serialize(document)).toBe(`${doctype}<a x="v">&t;&e;</a>`);
    expect(serialize(document.documentElement)).toBe('<a x="v">v<b d="1">x</b></a>');
  });

  it("keeps references to entities that were not read", () => {
    const xml = '<!DOCTYPE a SYSTEM "a.dtd"><a x="1&u;&amp;2">&u;</a>';
    expect(rewrite(xml, {}, { unreadEntities: "keep" })).toBe(xml);
  });
});

describe("indent", () => {
  it.each([
    ["<a><b><c/></b><!--c--><d>t</d></a>", 2, "<a>\n  <b>\n    <c/>\n  </b>\n  <!--c-->\n  <d>t</d>\n</a>"],
    ["<a>\n\n      <b/>\r\n<b/></a>", "\t", "<a>\n\t<b/>\n\t<b/>\n</a>"],
    ["<a>\n<b/> <!--c-->\n</a>", 1, "<a>\n <b/>\n <!--c-->\n</a>"],
    ["<a><b/></a>", 0, "<a>\n<b/>\n</a>"],
    [
      '<?xml version="1.0"?><!DOCTYPE a><!--c--><a/><?p d?>',
      1,
      '<?xml version="1.0"?>\n<!DOCTYPE a>\n<!--c-->\n<a/>\n<?p d?>',
    ],
  ])("lays out %j", (xml, indent, expected) => {
    expect(rewrite(xml, { indent })).toBe(expected);
    expect(rewrite(expected, { indent })).toBe(expected);
  });

  it.each([
    "<p>t<b><i/></b></p>",
    "<p><b><i/></b>t</p>",
    "<p><b>1</b> <i>2</i></p>",
    "<p><b/><![CDATA[ ]]></p>",
    "<p>\n </p>",
    '<p xml:space="preserve"><b><i/></b>\n</p>',
  ])("leaves %j alone", (xml) => {
    expect(rewrite(`<a>${xml}</a>`, { indent: 1 })).toBe(`<a>\n ${xml}\n</a>`);
  });

  it("heeds an ancestor's xml:space, and what the DTD declares", () => {
    expect(serialize(rootOf('<a xml:space="preserve"><b><c/></b></a>').firstChild, { indent: 1 })).toBe("<b><c/></b>");
    expect(serialize(rootOf("<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)*>]><a><b/></a>"), { indent: 1 })).toBe("<a><b/></a>");
    expect(serialize(rootOf("<!DOCTYPE a [<!ELEMENT a (b)>]><a> <b/> </a>"), { indent: 1 })).toBe("<a>\n <b/>\n</a>");
  });
});

describe("the other options", () => {
  it("newline applies to every line end", () => {
    const xml = '<?xml version="1.0"?>\n<a><b x="&#10;">1\n2\r\n&#13;</b><!--\n--><c><![CDATA[\n]]></c></a>';
    expect(rewrite(xml, { newline: "\r\n", indent: 1 })).toBe(
      '<?xml version="1.0"?>\r\n<a>\r\n <b x="&#10;">1\r\n2\r\n&#13;</b>\r\n <!--\r\n-->\r\n <c><![CDATA[\r\n]]></c>\r\n</a>',
    );
  });

  it("declaration adds one or leaves it out", () => {
    const declared = '<?xml version="1.0" encoding="UTF-8"?>\n<a/>';
    expect(rewrite("<a/>", { declaration: true })).toBe(declared);
    expect(serialize(rootOf("<a/>"), { declaration: true })).toBe(declared);
    expect(rewrite(declared, { declaration: false })).toBe("<a/>");
    expect(serialize(rootOf(declared))).toBe("<a/>");
  });

  it("selfClosing: false writes end tags", () => {
    expect(rewrite('<a><b x="1"/></a>', { selfClosing: false })).toBe('<a><b x="1"></b></a>');
  });

  it.each([
    { indent: "x" },
    { indent: -1 },
    { indent: 1.5 },
    { indent: true },
    { newline: "\r" },
    { declaration: "yes" },
    { encoding: 8 },
    { indent: 2, preserve: true },
  ])("%j is refused by name", (options) => {
    const error = thrownBy(() => rewrite("<a/>", options));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(Object.keys(options)[0]);
  });

  it.each([null, undefined, "<a/>", {}])("%j is no node", (value) => {
    expect(() => serialize(value)).toThrow(TypeError);
  });
});

describe("encoding", () => {
  const bytesOf = (xml, options) => Buffer.from(serializeToBytes(parse(xml), options));
  const declaring = (name) => `<?xml version="1.0" encoding="${name}"?>\n`;

  it.each(["UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"])("writes %s", (encoding) => {
    const xml = "<é>漢😀</é>";
    expect(bytesOf(xml, { encoding })).toEqual(ENCODERS[encoding](declaring(encoding) + xml));
    expect(bytesOf(xml, { encoding, declaration: false })).toEqual(ENCODERS[encoding](`\ufeff${xml}`));
  });

  it.each(["UTF-16", "UTF-32"])("marks the byte order of %s", (encoding) => {
    expect(bytesOf("<a/>", { encoding })).toEqual(ENCODERS[`${encoding}LE`](`\ufeff${declaring(encoding)}<a/>`));
  });

  it.each([
    ["latin1", "ISO-8859-1", "\xe9&#8364;&#1078;&#128512;"],
    ["ascii", "US-ASCII", "&#233;&#8364;&#1078;&#128512;"],
    ["cp1252", "windows-1252", "\xe9\x80&#1078;&#128512;"],
    ["koi8-r", "KOI8-R", "&#233;&#8364;\xd6&#128512;"],
  ])("writes references for what %s lacks", (encoding, name, written) => {
    const bytes = bytesOf('<a x="é€ж😀">é€ж😀</a>', { encoding });
    expect(bytes.toString("latin1")).toBe(`${declaring(name)}<a x="${written}">${written}</a>`);
    expect(rootOf(bytes).textContent).toBe("é€ж😀");
  });

  it("leaves CDATA for a reference, and puts references in a DTD's values", () => {
    const xml = '<!DOCTYPE a [<!ENTITY e "€"><!ATTLIST a x CDATA "€">]><a><![CDATA[1€2]]></a>';
    expect(bytesOf(xml, { encoding: "ascii", declaration: false }).toString()).toBe(
      '<!DOCTYPE a [<!ENTITY e "&#8364;"><!ATTLIST a x CDATA "&#8364;">]><a><![CDATA[1]]>&#8364;<![CDATA[2]]></a>',
    );
  });

  it.each([
    "<ж/>",
    '<a ж=""/>',
    '<a xmlns:ж="u"/>',
    "<a><!--ж--></a>",
    "<a><?p ж?></a>",
    "<a><?ж?></a>",
    '<!DOCTYPE a SYSTEM "ж"><a/>',
    '<!DOCTYPE a [<!ENTITY e SYSTEM "ж">]><a/>',
  ])("refuses %s, where no reference can stand", (xml) => {
    for (const preserve of [false, true]) {
      const error = thrownBy(() => bytesOf(xml, { encoding: "latin1", preserve }));
      expect(error.code).toBe("unencodable-character");
      expect(error.message).toMatch(/ISO-8859-1 lacks U\+0436/);
    }
  });

  it("corrects the declaration", () => {
    const document = parse(ENCODERS["ISO-8859-1"]("<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>"));
    const expected = "<?xml version='1.0' encoding='UTF-8'?><a>é</a>";
    expect(serialize(document)).toBe(expected);
    expect(Buffer.from(serializeToBytes(document)).toString()).toBe(expected);
    expect(bytesOf('<?xml version="1.0" standalone="no"?><a/>', { encoding: "latin1" }).toString()).toBe(
      '<?xml version="1.0" encoding="ISO-8859-1" standalone="no"?><a/>',
    );
  });

  it.each(["Shift_JIS", "nonsense"])("refuses to write %s", (encoding) => {
    expect(thrownBy(() => bytesOf("<a/>", { encoding })).code).toBe("unsupported-encoding");
  });

  it("returns bytes that are the caller's alone", () => {
    const first = serializeToBytes(parse("<a/>"));
    serializeToBytes(parse("<b/>"));
    expect(Buffer.from(first.buffer).toString()).toBe("<a/>");
  });
});

it.each(['<?xml version="1.0"?>\n<a/>', '<?xml version="1.0"?><a/>'])("writes a clone of %j as its original", (xml) => {
  expect(serialize(parse(xml).cloneNode(true).cloneNode(true))).toBe(xml);
});
