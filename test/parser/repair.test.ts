import { parse, records, serialize, serializeToBytes } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { collect, cutAt, heard, inChunks, parsed, recorded, streamed, utf8 } from "../stream/support.js";
import { fuzzOptions } from "../support/fuzz.js";
import { errorOf, reportsOf, resolverOf, SCANNERS } from "./helpers.js";

const preserved = (node) => serialize(node, { preserve: true });
const placeOf = ({ code, line, column, offset }) => ({ code, line, column, offset });

/** The repair, a damaged document, and what `preserve` writes of it. */
const CASES = [
  ["leading-space", '\r\n <?xml version="1.0"?><a/>', '<?xml version="1.0"?><a/>'],
  ["leading-space", '\ufeff\n<?xml version="1.1"?><a>&#1;</a>', '\ufeff<?xml version="1.1"?><a>&#1;</a>'],
  ["ampersands", "<a>R & D</a>", "<a>R &amp; D</a>"],
  ["ampersands", "<a b='?x=1&y=2'/>", "<a b='?x=1&amp;y=2'/>"],
  ["ampersands", "<a>&nbsp;</a>", "<a>&amp;nbsp;</a>"],
  ["ampersands", "<a>&p:q;</a>", "<a>&amp;p:q;</a>"],
  ["ampersands", "<a>&#;</a>", "<a>&amp;#;</a>"],
  ["ampersands", "<a>&#x41 </a>", "<a>&amp;#x41 </a>"],
  ["ampersands", '<!DOCTYPE a SYSTEM "d"><a b="&e;"/>', '<!DOCTYPE a SYSTEM "d"><a b="&amp;e;"/>'],
  ["ampersands", '<!DOCTYPE a [<!ENTITY e "AT&T">]><a>&e;</a>', '<!DOCTYPE a [<!ENTITY e "AT&amp;T">]><a>&e;</a>'],
  ["surrogate-references", "<a>&#55357;&#56832;</a>", "<a>&#x1F600;</a>"],
  ["surrogate-references", '<a b="&#xd83d;&#xDE00;"/>', '<a b="&#x1F600;"/>'],
  ["control-characters", "<a>1\x0b2</a>", "<a>1\ufffd2</a>"],
  ["control-characters", '<a b="&#0;"/>', '<a b="&#xFFFD;"/>'],
  ["control-characters", "<a>&#55357;&#65;</a>", "<a>&#xFFFD;&#65;</a>"],
  ["control-characters", "<a>&#x110000;</a>", "<a>&#xFFFD;</a>"],
  ["control-characters", "<a>cut \ud83d</a>", "<a>cut \ufffd</a>"],
  ["control-characters", "<a><![CDATA[&\uffff]]></a>", "<a><![CDATA[&\ufffd]]></a>"],
  ["control-characters", "<!--\x1b--><a/>", "<!--\ufffd--><a/>"],
  ["control-characters", "<a><?p \x01?></a>", "<a><?p \ufffd?></a>"],
  ["control-characters", "<a/>\n\0\0\0", "<a/>\n"],
  ["attributes", "<a b=1 c='2'/>", "<a b=\"1\" c='2'/>"],
  ["attributes", "<a b = http://x/y/>", '<a b = "http://x/y"/>'],
  ["attributes", "<a b=it's\"&lt;></a>", '<a b="it\'s&quot;&lt;"></a>'],
  ["attributes", "<a b=></a>", '<a b=""></a>'],
  ["attributes", '<a checked\n c="2"/>', '<a checked="checked"\n c="2"/>'],
  ["attributes", "<a checked/>", '<a checked="checked"/>'],
];

describe.each(SCANNERS)("with scanner: %s", (scanner) => {
  it.each(CASES)("%s mends %j", (repair, damaged, mended) => {
    const fatal = errorOf(damaged, { scanner });
    expect(fatal.message).toContain(`repair: ["${repair}"]`);
    const options = { scanner, repair: [repair] };
    const warnings = reportsOf(damaged, options);
    expect(warnings.map(placeOf)).toEqual([placeOf(fatal)]);
    expect(warnings[0].severity).toBe("warning");
    const document = parse(damaged, options);
    expect(preserved(document)).toBe(mended);
    expect(serialize(document)).toBe(serialize(parse(mended)));
  });

  it("an unbound prefix stays, without a namespace, and each use is reported", () => {
    const xml = `<a>${'<p:b p:c="1" q:c="2" c="3"/>'.repeat(3)}<d xmlns:p="u"><p:b/></d></a>`;
    const options = { scanner, repair: ["unbound-prefixes"] };
    const root = parse(xml, options).documentElement;
    expect(root.childNodes[2]).toMatchObject({ prefix: "p", localName: "b", namespaceURI: null });
    expect(root.lastChild.firstChild.namespaceURI).toBe("u");
    expect(serialize(root)).toBe(xml);
    expect(reportsOf(xml, options).map(({ code }) => code)).toEqual(Array(9).fill("unbound-prefix"));
    expect(errorOf(xml, { scanner }).message).toContain('repair: ["unbound-prefixes"]');
    expect(errorOf('<a p:c="" p:c=""/>', options).code).toBe("duplicate-attribute");
  });
});

it("makes only the repairs that were asked for", () => {
  const all = [...new Set(CASES.map(([repair]) => repair))];
  for (const [repair, damaged] of CASES.filter(([repair]) => repair !== "surrogate-references"))
    expect(errorOf(damaged, { repair: all.filter((other) => other !== repair) }).message).toContain(repair);
  const halves = parse("<a>&#55357;&#56832;</a>", { repair: ["control-characters"] });
  expect(halves.documentElement.textContent).toBe("\ufffd\ufffd");
  expect(() => parse("<a/>", { repair: ["ampersand"] })).toThrow(/"ampersands".*not the string "ampersand"/);
  expect(() => parse("<a/>", { repair: "ampersands" })).toThrow(/an array/);
});

it.each([
  ["<a><b></a>", "mismatched-tag"],
  ["<a>", "unexpected-end"],
  ["<a>&am", "unexpected-end"],
  ["<a/><a/>", "multiple-roots"],
  ["<a>1 < 2</a>", "syntax"],
  ["<a b=1<c/>", "less-than-in-attribute"],
  ["<a b b/>", "duplicate-attribute"],
  ["<a\x01/>", "invalid-character"],
  ['<!----><?xml version="1.0"?><a/>', "misplaced-declaration"],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>', "invalid-reference"],
])("%j stays fatal, and promises no repair", (xml, code) => {
  const error = errorOf(xml, { repair: true, resolve: resolverOf({ e: "R & D" }) });
  expect(error.code).toBe(code);
  expect(error.message).not.toContain("repair");
});

it("reads the encoding that a declaration names after white space, and can write it again", async () => {
  const bytes = Buffer.from('\n\n\n\n\n<?xml version="1.0" encoding="ISO-8859-1"?><a>\xe9\x01</a>', "latin1");
  const document = parse(bytes, { repair: true });
  expect(document).toMatchObject({ inputEncoding: "ISO-8859-1", xmlEncoding: "ISO-8859-1" });
  expect(parse(serializeToBytes(document, { preserve: true })).documentElement.textContent).toBe("é\ufffd");
  expect(await streamed(inChunks(bytes, 1), { repair: true })).toEqual(await parsed(bytes, { repair: true }));
});

it("gives nodes their positions in the damaged input", () => {
  const root = parse('\n<?xml version="1.0"?>\n<a>&&&<b on x=1 y="&"/>&</a>', { repair: true }).documentElement;
  const nodes = [root, ...root.childNodes, ...root.childNodes[1].attributes];
  expect(nodes.map((node) => `${node.lineNumber}:${node.columnNumber}`).join(" ")).toBe(
    "3:1 3:4 3:7 3:24 3:10 3:13 3:17",
  );
});

it("spells out the entities option's references, which a reader of the output would lack", () => {
  const options = { repair: true, entities: { nbsp: "\xa0", LT: "<" } };
  const xml = '<a b="&nbsp;">1&nbsp;2&LT;</a>';
  expect(reportsOf(xml, options)).toEqual([]);
  expect(preserved(parse(xml, options))).toBe('<a b="&#160;">1&#160;2&#60;</a>');
});

it.each([
  ["<a b=1>&nbsp;</a>", { repair: ["attributes"] }, '<a b="1">&#160;</a>'],
  ['<a b="&nbsp;">&nbsp;&</a>', { repair: true, entityReferenceNodes: true }, '<a b="&#160;">&#160;&amp;</a>'],
  [
    '<!DOCTYPE a [<!ENTITY e "x&nbsp;">]><a b="&e;">&e;&</a>',
    { repair: true },
    '<!DOCTYPE a [<!ENTITY e "x&nbsp;">]><a b="x\xa0">x\xa0&amp;</a>',
  ],
])("leaves no reference that needs the entities option in %s", (xml, options, expected) => {
  expect(preserved(parse(xml, { ...options, entities: { nbsp: "\xa0" } }))).toBe(expected);
});

it("keeps a repaired document well-formed through edits", () => {
  const document = parse("<a x=it's on>R&D<b y=1 />&</a>", { repair: true });
  document.documentElement.setAttribute("z", "2");
  document.documentElement.childNodes[1].append("t");
  expect(preserved(document)).toBe('<a x="it\'s" on="on" z="2">R&amp;D<b y="1" >t</b>&amp;</a>');
});

it("repairs text and CDATA that a stream cuts into pieces", async () => {
  const long = `${"x".repeat(997)}&\x01`.repeat(150);
  const xml = `<a><r>${long}</r><r><![CDATA[${long}]]></r></a>`;
  const found = await collect(records(inChunks(utf8(xml), 30_000), "r", { repair: true }));
  const whole = [...parse(xml, { repair: true }).documentElement.childNodes];
  expect(found.map((record) => record.textContent)).toEqual(Array(2).fill(long.replaceAll("\x01", "\ufffd")));
  expect(found.map(preserved)).toEqual(whole.map(preserved));
});

describe("any damaged document", () => {
  const pick = (...values) => fc.constantFrom(...values);
  const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
  const piece = pick(..."x é & &a &no; &amp; &# &#x &#1; &#55357; &#56832; &e; &n; &extra; \x01 \uffff =".split(" "));
  const text = joined(fc.oneof(piece, pick(" ", "\r\n", ">")), 5);
  const value = fc.oneof(
    text.map((inner) => `="${inner}"`),
    text.map((inner) => ` = '${inner}'`),
    joined(fc.oneof(piece, pick("'", '"')), 3).map((inner) => `=v${inner}`),
    pick(""),
  );
  const attributes = fc
    .uniqueArray(fc.tuple(pick("a", "b", "c"), value), { selector: ([name]) => name })
    .map((list) => list.map(([name, rest]) => ` ${name}${rest}`).join(""));
  const { content } = fc.letrec((tie) => ({
    content: joined(
      fc.oneof(
        { maxDepth: 3 },
        text,
        fc.tuple(attributes, tie("content")).map(([given, inner]) => `<r${given}>${inner}</r>`),
        attributes.map((given) => `<r${given}/>`),
        text.map((inner) => `<!--${inner}-->`),
        text.map((inner) => `<![CDATA[${inner}]]>`),
      ),
      4,
    ),
  }));
  const subset = '<!ENTITY e "R&D\x02"><!ENTITY n "(&e;)"><!ATTLIST r c NMTOKENS "& x">';
  const documents = fc
    .tuple(
      pick("", ' <?xml version="1.0"?>', '\r\n<?xml version="1.1"?>'),
      pick("", `<!DOCTYPE o [${subset}]>`),
      content,
      pick("", "\0\0\n\0"),
    )
    .map(([declaration, doctype, inner, tail]) => utf8(`${declaration}${doctype}<o>${inner}</o>${tail}`));
  const options = { repair: true, entities: { extra: '"<\xa0' } };

  it("is written with preserve as well-formed XML with the same tree", () => {
    const shapes = pick({}, { scanner: "scalar" }, { coalesce: true }, { ignoreComments: true });
    const property = fc.property(documents, shapes, (bytes, shape) => {
      const document = parse(bytes, { ...options, ...shape });
      const readsBack = () => parse(preserved(document), shape).isEqualNode(document);
      expect(readsBack()).toBe(true);
      for (const element of [...document.getElementsByTagName("*")]) element.setAttribute("new", "1");
      expect(readsBack()).toBe(true);
    });
    fc.assert(property, fuzzOptions(200));
  });

  it("gives the same nodes, events, records and warnings wherever a stream is cut", async () => {
    const property = fc.asyncProperty(documents, fc.array(fc.nat(), { maxLength: 12 }), async (bytes, cuts) => {
      const chunks = cutAt(
        bytes,
        cuts.map((cut) => cut % bytes.length),
      );
      const whole = await parsed(bytes, options);
      expect(whole.join()).not.toContain("fatal");
      expect(await parsed(bytes, { ...options, scanner: "scalar" })).toEqual(whole);
      expect(await streamed(chunks, options)).toEqual(whole);
      expect(await heard(chunks, options, true)).toEqual(await heard([bytes], options, true));
      expect((await recorded(chunks, "r", options)).sort()).toEqual((await recorded([bytes], "r", options)).sort());
      for (const record of await collect(records(chunks, "r", options))) {
        const version = Buffer.from(bytes).includes("1.1") ? '<?xml version="1.1"?>' : "";
        expect(parse(version + preserved(record)).documentElement.textContent).toBe(record.textContent);
      }
    });
    await fc.assert(property, fuzzOptions(100));
  });
});
