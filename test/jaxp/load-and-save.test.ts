import { readFileSync } from "node:fs";
import { serialize } from "deferdom";
import {
  DOMImplementationLS,
  DOMImplementationRegistry,
  LSException,
  LSParser,
  LSParserFilter,
  StringWriter,
} from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { builderWith, childNames, errorsOf, folderWith } from "./support.js";

const { FILTER_ACCEPT, FILTER_REJECT, FILTER_SKIP, FILTER_INTERRUPT } = LSParserFilter;
const ls = builderWith().getDOMImplementation().getFeature("LS", "3.0");

function withParameters(owner, parameters) {
  for (const [name, value] of Object.entries(parameters)) owner.domConfig.setParameter(name, value);
  return owner;
}

const parserWith = (parameters = {}) =>
  withParameters(ls.createLSParser(DOMImplementationLS.MODE_SYNCHRONOUS, null), parameters);
const serializerWith = (parameters = {}) =>
  withParameters(ls.createLSSerializer(), { "xml-declaration": false, ...parameters });
const load = (stringData, parameters) => parserWith(parameters).parse({ stringData });

describe("DOMImplementationRegistry", () => {
  it("finds the implementation by a list of features", () => {
    const registry = DOMImplementationRegistry.newInstance();
    expect(registry.getDOMImplementation("XML 3.0 Traversal +LS 3.0")).toBe(ls);
    expect(registry.getDOMImplementation("XML 3.0 LS 4.0")).toBeNull();
    expect(registry.getDOMImplementationList("HTML").length).toBe(0);
  });
});

describe("DOMConfiguration", () => {
  it("refuses an unknown name, a value of the wrong type and one that is not supported", () => {
    const { domConfig } = parserWith();
    const codeOf = (name, value) => thrownBy(() => domConfig.setParameter(name, value)).code;
    expect([codeOf("unknown", true), codeOf("comments", "no"), codeOf("canonical-form", true)]).toEqual([8, 17, 9]);
  });
});

describe("LSParser", () => {
  it("has Java's accessors beside the properties", () => {
    const input = ls.createLSInput();
    input.setStringData("<a><!--c--></a>");
    const parser = parserWith();
    parser.getDomConfig().setParameter("comments", false);
    expect([input.stringData, serialize(parser.parse(input))]).toEqual(["<a><!--c--></a>", "<a/>"]);
  });

  it("reports every validity error with its place, and then fails", () => {
    const parser = parserWith({ validate: true });
    const errors = errorsOf(parser);
    const error = thrownBy(() => parser.parse({ stringData: "<!DOCTYPE a [<!ELEMENT a ANY>]><a>\n<b/>\n<c/></a>" }));
    expect(error).toBeInstanceOf(LSException);
    expect(error.code).toBe(LSException.PARSE_ERR);
    expect(new Set(errors.map(({ location }) => location.lineNumber))).toEqual(new Set([2, 3]));
  });

  it.each([
    ["startElement", FILTER_ACCEPT, "<a>1<b>2<c/></b>3</a>"],
    ["startElement", FILTER_REJECT, "<a>13</a>"],
    ["startElement", FILTER_SKIP, "<a>12<c/>3</a>"],
    ["startElement", FILTER_INTERRUPT, "<a>1</a>"],
    ["acceptNode", FILTER_REJECT, "<a>13</a>"],
    ["acceptNode", FILTER_SKIP, "<a>12<c/>3</a>"],
    ["acceptNode", FILTER_INTERRUPT, "<a>1<b>2<c/></b></a>"],
  ])("obeys a filter whose %s answers %i", (method, verdict, expected) => {
    const parser = parserWith();
    parser.filter = { whatToShow: 1, [method]: (node) => (node.nodeName === "b" ? verdict : FILTER_ACCEPT) };
    const document = parser.parse({ stringData: "<a>1<b>2<c/></b>3</a>" });
    expect(serialize(document)).toBe(expected);
    expect(childNames(document.documentElement).join()).not.toContain("#text,#text");
  });

  it("shows a filter each node as the parse would, and is busy meanwhile", () => {
    const parser = parserWith();
    const seen = [];
    parser.filter = {
      startElement: (element) => seen.push(`<${element.nodeName} ${element.childNodes.length}`) && FILTER_ACCEPT,
      acceptNode: (node) => seen.push(`${node.nodeName} ${node.nextSibling} ${parser.busy}`) && FILTER_ACCEPT,
    };
    parser.parse({ stringData: "<a><b>x</b><!--c--></a>" });
    expect(seen).toEqual(["<b 0", "#text null true", "b null true", "#comment null true"]);
    parser.filter = { startElement: () => parser.abort() };
    expect(() => parser.parse({ stringData: "<a><b/></a>" })).toThrow(/aborted/);
    expect(parser.busy).toBe(false);
  });

  it.each([
    [LSParser.ACTION_APPEND_AS_CHILDREN, "<b><c/>v<p:d/></b>"],
    [LSParser.ACTION_REPLACE_CHILDREN, "<b>v<p:d/></b>"],
    [LSParser.ACTION_INSERT_BEFORE, "v<p:d/><b><c/></b>"],
    [LSParser.ACTION_INSERT_AFTER, "<b><c/></b>v<p:d/>"],
    [LSParser.ACTION_REPLACE, "v<p:d/>"],
  ])("parses into a context with action %i, by its prefixes and entities", (action, expected) => {
    const root = load('<!DOCTYPE a [<!ENTITY e "v">]><a xmlns:p="u"><b><c/></b></a>').documentElement;
    const first = parserWith().parseWithContext(
      { stringData: '<?xml version="1.0"?>&e;<p:d/>' },
      root.firstChild,
      action,
    );
    expect([first.nodeValue, first.nextSibling.namespaceURI]).toEqual(["v", "u"]);
    expect(serialize(root)).toBe(`<a xmlns:p="u">${expected}</a>`);
  });

  it("leaves the context alone after an error, which has its place in the fragment", () => {
    const root = load("<a><b/></a>").documentElement;
    const parse = () =>
      parserWith().parseWithContext({ stringData: "<c>&</c>" }, root, LSParser.ACTION_REPLACE_CHILDREN);
    expect(parse).toThrow("line 1, column 4");
    expect(serialize(root)).toBe("<a><b/></a>");
  });
});

describe("LSSerializer", () => {
  const DOCTYPE = '<!DOCTYPE a [<!ENTITY e "v"><!ATTLIST a x CDATA "1">]>';

  it.each([
    [{}, '<a xmlns="u"><!--c--><![CDATA[<]]>&e;</a>'],
    [{ comments: false }, '<a xmlns="u"><![CDATA[<]]>&e;</a>'],
    [{ "cdata-sections": false }, '<a xmlns="u"><!--c-->&lt;&e;</a>'],
    [{ entities: false }, '<a xmlns="u"><!--c--><![CDATA[<]]>v</a>'],
    [{ "discard-default-content": false }, '<a xmlns="u" x="1"><!--c--><![CDATA[<]]>&e;</a>'],
    [{ "namespace-declarations": false }, "<a><!--c--><![CDATA[<]]>&e;</a>"],
  ])("writes with %o", (parameters, expected) => {
    const document = load(`${DOCTYPE}<a xmlns="u"><!--c--><![CDATA[<]]>&e;</a>`, {
      entities: true,
      "cdata-sections": true,
    });
    expect(serializerWith(parameters).writeToString(document)).toBe(DOCTYPE + expected);
  });

  it("indents, with the line end that it is given", () => {
    const serializer = serializerWith({ "format-pretty-print": true });
    serializer.newLine = "\r\n";
    expect(serializer.writeToString(load("<a><b/></a>"))).toBe("<a>\r\n    <b/>\r\n</a>\r\n");
  });

  it("obeys a filter", () => {
    const serializer = serializerWith();
    serializer.filter = {
      acceptNode: ({ nodeName }) => ({ x: FILTER_REJECT, b: FILTER_SKIP, c: FILTER_REJECT })[nodeName] ?? FILTER_ACCEPT,
    };
    expect(serializer.writeToString(load('<a x="1" y="2"><b>t</b><c>u</c></a>'))).toBe('<a y="2">t</a>');
  });

  it("writes in the output's encoding, or else in the document's where it can", () => {
    const path = folderWith({})("out.xml");
    const serializer = ls.createLSSerializer();
    const declaring = (encoding) =>
      parserWith().parse({ byteStream: Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><a>&#233;</a>`) });
    serializer.writeToURI(declaring("ISO-8859-1"), path);
    expect(readFileSync(path, "latin1")).toMatch(/ISO-8859-1.*<a>é/s);
    serializer.writeToURI(declaring("Shift_JIS"), path);
    expect(readFileSync(path, "utf8")).toMatch(/UTF-8.*<a>é/s);
    const characterStream = new StringWriter();
    serializer.write(load("<a>é</a>"), { characterStream, encoding: "US-ASCII" });
    expect(characterStream.toString()).toMatch(/US-ASCII.*<a>&#233;/s);
  });

  it("refuses what XML cannot hold", () => {
    const document = load("<a/>");
    document.documentElement.appendChild(document.createComment("--"));
    const serializer = serializerWith();
    const errors = errorsOf(serializer);
    expect(thrownBy(() => serializer.writeToString(document)).code).toBe(LSException.SERIALIZE_ERR);
    expect(errors).toMatchObject([{ severity: 2, type: "wf-invalid-character" }]);
  });
});
