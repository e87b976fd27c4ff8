import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { canonicalize, parse, selectOne, serialize } from "deferdom";
import { fileResolver, parseFileSync } from "deferdom/node";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { sharedPath } from "../support/shared.js";
import { thrownBy } from "../support/thrown.js";
import { applyEdits, edits, nodesBelow, source } from "./documents.js";
import { canonicalByLibxml2, rootOf } from "./support.js";

const text = (node, options) => Buffer.from(canonicalize(node, options)).toString();
const topOf = (xml) => selectOne(parse(xml), "//*[local-name() = 'top']");
const METHODS = ["1.0", "1.1", "exclusive"];

const suite = sharedPath("suites/c14n");

describe.skipIf(!suite)("the public cases", () => {
  const all = suite ? JSON.parse(readFileSync(join(suite, "tests.json"), "utf8")) : [];
  const cases = all.filter(({ scope }) => scope !== "node-set");

  it("are all there", () => expect(cases).toHaveLength(46));

  it.each(cases)("$id", ({ input, options, expected }) => {
    const { method, comments, inclusivePrefixes, element, namespaces } = options;
    const path = join(suite, input);
    const document = parseFileSync(path, { resolve: fileResolver(dirname(path)) });
    const node = element ? selectOne(document, element, { namespaces }) : document;
    const write = () => text(node, { method, comments, inclusivePrefixes });
    if (expected === "error") expect(thrownBy(write).code).toBe("relative-namespace");
    else expect(write()).toBe(readFileSync(join(suite, expected), "utf8"));
  });
});

describe("canonicalize", () => {
  it("spells values, empty tags and what stands around the root in one way", () => {
    const xml = `<?xml version="1.0"?><?p ?><!DOCTYPE a [<!ATTLIST a d CDATA "1">]>
      <a z='"&gt;>&#9;&#10;' b="\r\n"><b/>&#13;>\r\n<![CDATA[<&]]><!--c--></a><!--d-->`;
    const root = '<a b=" " d="1" z="&quot;>>&#x9;&#xA;"><b></b>&#xD;&gt;\n&lt;&amp;';
    expect(text(parse(xml))).toBe(`<?p?>\n${root}</a>`);
    expect(text(parse(xml), { comments: true })).toBe(`<?p?>\n${root}<!--c--></a>\n<!--d-->`);
  });

  it("sorts attributes by namespace and then by code point", () => {
    const xml = '<a xmlns:q="u:1" xmlns:p="u:2" p:a="" q:b="" \u{10000}="" \ufdf0="" xml:lang=""/>';
    const expected = '<a xmlns:p="u:2" xmlns:q="u:1" \ufdf0="" \u{10000}="" xml:lang="" q:b="" p:a=""></a>';
    expect(text(parse(xml))).toBe(expected);
    expect(text(parse(xml, { namespaceAware: false }))).toBe(expected);
  });

  it.each([
    [{}, '<p:top xmlns="u:d" xmlns:p="u:p" xmlns:q="u:q" xml:id="i" xml:lang="en"><b></b></p:top>'],
    [{ method: "1.1" }, '<p:top xmlns="u:d" xmlns:p="u:p" xmlns:q="u:q" xml:lang="en"><b></b></p:top>'],
    [{ method: "exclusive" }, '<p:top xmlns:p="u:p"><b xmlns="u:d"></b></p:top>'],
    [
      { method: "exclusive", inclusivePrefixes: ["q", "#default", "absent"] },
      '<p:top xmlns="u:d" xmlns:p="u:p" xmlns:q="u:q"><b></b></p:top>',
    ],
  ])("gives an element its context, with %j", (options, expected) => {
    const xml = '<a xmlns="u:d" xmlns:p="u:p" xmlns:q="u:q" xml:id="i" xml:lang="en"><p:top><b/></p:top></a>';
    expect(text(topOf(xml), options)).toBe(expected);
  });

  it.each([
    ["http://h/a/b?q", "c/../d", "http://h/a/d"],
    ["http://h", "../x", "http://h/x"],
    ["http://h/a?q", "", "http://h/a?q"],
    ["http://h/a", "//g/b", "http://g/b"],
    ["a/b", "urn:x", "urn:x"],
    ["..", "..", "../../"],
    ["a//b/", "../../../c", "../c"],
    ["abc/", "../", null],
  ])("joins the bases %j and %j in 1.1", (outer, inner, joined) => {
    const top = topOf(`<a xml:base="${outer}"><top xml:base="${inner}"/></a>`);
    expect(text(top, { method: "1.1" })).toBe(joined === null ? "<top></top>" : `<top xml:base="${joined}"></top>`);
  });

  it("leaves out the excluded nodes, and not the text around them", () => {
    const document = parse('<a xmlns:p="u:p" p:x="1">\n<s xmlns="u:s"><t/></s>\n</a>');
    const a = document.documentElement;
    const exclude = [a.firstElementChild, a.getAttributeNode("p:x")];
    expect(text(document, { method: "exclusive", exclude })).toBe("<a>\n\n</a>");
    expect(text(document, { exclude: a.getElementsByTagName("s") })).toBe('<a xmlns:p="u:p" p:x="1">\n\n</a>');
    expect(text(a.firstElementChild.firstChild, { exclude })).toBe("");
  });

  it("numbers made-up prefixes as the whole tree's text does", () => {
    const root = parse("<a><b/><c/></a>").documentElement;
    const [b, c] = root.children;
    for (const element of [b, c]) element.setAttributeNS("n:w", "z", "1");
    const second = '<c xmlns:ns2="n:w" ns2:z="1"></c>';
    expect(serialize(root)).toContain('ns2:z="1"');
    expect(text(c)).toBe(second);
    expect(text(root, { exclude: [b] })).toBe(`<a>${second}</a>`);
  });

  it("agrees with libxml2 on the text of an edited tree, and with itself on each element of that text", () => {
    const options = fc.record({ method: fc.constantFrom(...METHODS), comments: fc.boolean() });
    const elementsOf = (root) => [root, ...nodesBelow(root).filter((node) => node.nodeType === 1)];
    const property = fc.property(source, edits, options, fc.nat(), ({ text: xml }, steps, chosen, index) => {
      const document = parse(xml);
      applyEdits(document.documentElement, steps);
      const written = serialize(document.documentElement);
      fc.pre(document.xmlVersion === "1.0");
      expect(text(document.documentElement, chosen)).toBe(canonicalByLibxml2(Buffer.from(written), chosen));
      const [edited, read] = [elementsOf(document.documentElement), elementsOf(rootOf(written))];
      expect(text(edited[index % edited.length], chosen)).toBe(text(read[index % edited.length], chosen));
    });
    fc.assert(property, fuzzOptions(100));
  });

  it("takes a tree that is 100,000 elements deep", () => {
    const xml = "<a>".repeat(100_000) + "</a>".repeat(100_000);
    expect(text(parse(xml, { limits: { maxDepth: Infinity } })) === xml).toBe(true);
  });

  it.each([
    ['<a><b xmlns="../x"/></a>', {}, /"b" at \/a\/b: the namespace "..\/x" is a relative URI/],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', { unreadEntities: "keep" }, /its content was not read/],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a x="&e;"/>', { unreadEntities: "keep" }, /an entity in it was not read/],
    ["<p:a/>", { namespaceAware: false }, /its prefix is not bound/],
    ['<?xml version="1.1"?><a>&#1;</a>', {}, /U\+0001, which XML 1.0 does not allow/],
  ])("refuses %s", (xml, options, message) => {
    expect(() => canonicalize(parse(xml, options))).toThrow(message);
  });

  it.each([
    [{ method: "c14n" }, /"1.0", "1.1" or "exclusive"/],
    ["exclusive", /must be an object/],
    [{ inclusivePrefixes: ["p"] }, /needs method: "exclusive"/],
    [{ method: "exclusive", inclusivePrefixes: "p q" }, /an array of prefixes/],
    [{ exclude: rootOf("<a/>") }, /a list of nodes/],
    [{ exclude: [null] }, /must list nodes, not null/],
    [{ exclude: [rootOf("<a/>")] }, /another document/],
  ])("says what is wrong with its options (%#)", (options, message) => {
    expect(() => canonicalize(parse("<a/>"), options)).toThrow(message);
  });
});
