import { readFileSync } from "node:fs";
import * as deferdom from "deferdom";
import * as face from "deferdom/xmldom";
import { describe, expect, it, vi } from "vitest";
import xmldom8 from "xmldom-0.8";
import xmldom9 from "xmldom-0.9";

const { DOMParser, DOMImplementation, XMLSerializer, ParseError } = face;
const XHTML = "http://www.w3.org/1999/xhtml";

function read(source, type, library = face) {
  const reports = [];
  const errorHandler = (level, message) => reports.push(`${level}: ${message.split(/[\t\n]/)[1]}`);
  return { document: new library.DOMParser({ errorHandler }).parseFromString(source, type), reports };
}
const rootOf = (source, type) => read(source, type).document.documentElement;

describe("reading", () => {
  it.each([
    ["<p:a q:b='1'/>", '<p:a q:b="1"/>'],
    ["<a>\x01&#2;</a>", "<a>\x01\x02</a>"],
    ["<a b='&'>R & D</a>", '<a b="&amp;">R &amp; D</a>'],
    ['\n<?xml version="1.0"?>\n<a/>\n', '<?xml version="1.0"?>\n<a/>'],
    ['\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n<a/>', '<?xml version="1.0" encoding="UTF-16"?>\n<a/>'],
    ["<!doctype a><a b='<'>]]><!-- -- --></a>", '<!DOCTYPE a><a b="&lt;">]]&gt;<!-- -- --></a>'],
  ])("accepts %j in silence", (source, written) => {
    const { document, reports } = read(source);
    expect([String(document), reports]).toEqual([written, []]);
  });

  it.each(["<a b/>", "<a b=c/>", "<a>&nbsp;</a>", "<a b='1'c='2'/>"])("reports %s in xmldom's words", (source) => {
    const [ours, theirs] = [read(source), read(source, undefined, xmldom8)];
    expect([String(ours.document), ours.reports]).toEqual([String(theirs.document), theirs.reports]);
  });

  it.each(["not xml", '{"a":1}', " ", "", undefined, "<!--c-->"])("reports %j, and gives no root", (source) => {
    const { document, reports } = read(source);
    expect([document.documentElement, reports.length]).toEqual([null, 1]);
  });

  it.each(["<a><b></a>", "<a></A>", "<a>", "<a/><b/>", "<a/></a>", "<a b='' b=''/>", "<a><!--</a>"])(
    "tells the handler of %s, and throws",
    (source) => {
      const fatalError = vi.fn();
      expect(() => new DOMParser({ errorHandler: { fatalError } }).parseFromString(source)).toThrow(ParseError);
      expect(fatalError).toHaveBeenCalledOnce();
    },
  );

  it("gives each form of callback the position", () => {
    const source = "<a>\n <b c/></a>";
    const [locator, errorHandler, onError] = [{ systemId: "a.xml" }, vi.fn(), vi.fn()];
    const document = new DOMParser({ locator, errorHandler }).parseFromString(source);
    expect(errorHandler.mock.calls[0][0]).toMatch(/^\[xmldom warning\]\t.*\n@a\.xml#\[line:2,col:2\]$/);
    expect([document.documentURI, document.documentElement.lastChild.lineNumber]).toEqual(["a.xml", 2]);
    new DOMParser({ onError }).parseFromString(source);
    expect(onError.mock.calls[0][2].locator).toEqual({ lineNumber: 2, columnNumber: 2 });
    expect(() => new DOMParser({ onError: face.onWarningStopParsing }).parseFromString(source)).toThrow(ParseError);
  });

  it("applies nothing from the internal subset", () => {
    const subset = '<!ENTITY e "]>"><!-- ] --><!ATTLIST a xmlns CDATA "u" d CDATA "1" t NMTOKEN #IMPLIED>%p;';
    for (const text of ["", "&e;"]) {
      const { document, reports } = read(`<!DOCTYPE a [${subset}]><a t=" x ">${text}</a>`);
      const { namespaceURI, attributes, textContent } = document.documentElement;
      expect([namespaceURI, attributes.length, attributes[0].value, textContent]).toEqual([null, 1, " x ", text]);
      expect(reports).toEqual(text ? ["error: entity not found:&e;"] : []);
      expect(document.doctype.internalSubset).toBe(subset);
    }
  });

  it("keeps the carriage returns that a client's own normalizer keeps", () => {
    const parser = new DOMParser({ normalizeLineEndings: (source) => source });
    expect(parser.parseFromString("<a>\r\n\u2028</a>").documentElement.textContent).toBe("\r\n\u2028");
  });

  it("gives XHTML its namespace and HTML's entities", () => {
    const { document, reports } = read("<p>a&nbsp;&LT;b<br/><i/></p>", "application/xhtml+xml");
    expect([String(document), reports]).toEqual([`<p xmlns="${XHTML}">a\xa0&lt;b<br/><i></i></p>`, []]);
  });

  it.each([
    "<!DOCTYPE html>\n<html><head><meta charset=utf-8><title>a<b &amp; c</title></head><body>x<br>y<img src='a'></body></html>",
    "<div><script>if (a < b && c) write('<p>')</script><style>a > b {}</style><textarea><b>&lt;</textarea></div>",
    "<DIV><input disabled><p>&copy; <b>x</B></p></div>",
  ])("reads %s as xmldom 0.9 does", (source) => {
    const theirs = new xmldom9.DOMParser({ onError() {} }).parseFromString(source, "text/html");
    expect(String(read(source, "text/html").document)).toBe(String(theirs));
  });

  it("implies no tags in HTML, and recovers as xmldom 0.8 does", () => {
    const source = "<ul><li>a<li>b</i></ul>";
    expect(String(read(source, "text/html").document)).toBe(String(read(source, "text/html", xmldom8).document));
  });

  it("reads and writes 100,000 levels", () => {
    const source = `${"<a>".repeat(100_000)}x${"</a>".repeat(100_000)}`;
    expect(String(read(source).document) === source).toBe(true);
  });
});

describe("nodes", () => {
  it("gives xmldom's answers for what is missing", () => {
    const a = rootOf("<a/>");
    const answers = [a.getAttribute("b"), a.getAttributeNS("u", "b"), a.attributes.getNamedItem("b"), a.getAttribute()];
    expect(answers).toEqual(["", "", undefined, ""]);
  });

  it("renames a node when one of its names is set", () => {
    const a = rootOf("<r xmlns='u'><a b='1'/></r>").firstChild;
    const found = a.ownerDocument.getElementsByTagName("p:d");
    expect([Object.hasOwn(a, "tagName"), found.length]).toEqual([true, 0]);
    a.tagName = "c";
    expect(a.nodeName).toBe("c");
    a.prefix = "p";
    a.localName = "d";
    a.attributes[0].nodeName = "e";
    expect([String(a), found[0]]).toEqual(['<p:d e="1" xmlns:p="u"/>', a]);
  });

  it("keeps lists live as they grow long and shrink again", () => {
    const a = rootOf("<a/>");
    const { childNodes, attributes } = a;
    const check = (length) => {
      expect([childNodes.length, attributes.length, childNodes[length]]).toEqual([length, length, undefined]);
      expect(childNodes[length - 1] ?? null).toBe(a.lastChild);
      expect(Array.prototype.map.call(attributes, ({ name }) => name)).toEqual(a.getAttributeNames());
      expect([childNodes.item(0), [...childNodes].length]).toEqual([a.firstChild, length]);
    };
    for (const most of [64, 100]) {
      for (let i = 0; i < most; check(++i)) {
        a.appendChild(a.ownerDocument.createElement("b"));
        a.setAttribute(`n${i}`, "");
      }
      for (let i = most; i > 0; check(--i)) {
        a.removeChild(childNodes[0]);
        attributes.removeNamedItem(attributes[0].name);
      }
    }
    expect([a.childNodes === childNodes, childNodes instanceof face.NodeList]).toEqual([true, true]);
  });

  it("allows the edits that clients of 0.8 make", () => {
    const { document } = read("<a><b><c/></b></a>");
    const b = document.documentElement.firstChild;
    document.removeChild(b.firstChild);
    b.appendChild(read("<d/>").document);
    b.setAttribute("p:e", "1");
    b.setAttributeNS("u", "p:e", "2");
    document.insertBefore(document.createTextNode("\n"), document.firstChild);
    expect(String(document)).toBe('\n<a><b xmlns:p="u" p:e="2"><d/></b></a>');
  });

  it("lets clients keep their own values in members that xmldom leaves free", () => {
    const a = rootOf("<a id='1'/>");
    const own = { baseURI: "urn:a", children: [], id: 7, innerHTML: "<b/>", lineNumber: 9 };
    expect(a.id).toBe(undefined);
    Object.assign(a, own, { ownerDocument: null });
    expect({ ...a }).toEqual({ ...own, tagName: "a" });
    expect([String(a), a.ownerDocument.documentElement]).toEqual(['<a id="1"/>', a]);
  });

  it("gives copies and new documents the same dialect", () => {
    const { document } = read("<a/>");
    for (const other of [document.cloneNode(true), document.implementation.createDocument("u", "a")]) {
      expect(other.documentElement).toBeInstanceOf(face.Element);
      expect([other.ownerDocument === other, other.documentElement.getAttribute("b")]).toEqual([true, ""]);
    }
  });

  it("works with the rest of deferdom, whose own documents stay standard", () => {
    const source = '<?xml version="1.0"?>\n<!--c-->\n<a  b="1"><c>2</c></a>\n';
    const { document } = read(source);
    expect(deferdom.select(document, "//c")).toEqual([document.documentElement.firstChild]);
    expect(deferdom.serialize(document)).toBe('<?xml version="1.0"?>\n<!--c-->\n<a b="1"><c>2</c></a>');
    expect(deferdom.serialize(document, { preserve: true })).toBe(source);
    expect(deferdom.canonicalize(document)).toEqual(deferdom.canonicalize(deferdom.parse(source)));
    expect(deferdom.toObject(document)).toEqual(deferdom.toObject(deferdom.parse(source)));
    document.documentElement.firstChild.textContent = "3";
    expect(deferdom.serialize(document, { preserve: true })).toBe(source.replace("2", "3"));
    expect(deferdom.serialize(document, { indent: 1 })).toBe(
      deferdom.serialize(deferdom.parse(source.replace("2", "3")), { indent: 1 }),
    );
    expect(deferdom.parse("<a/>").documentElement.getAttribute("b")).toBe(null);
  });
});

describe("writing", () => {
  it("writes names as they were given", () => {
    const { document } = read('<a xmlns="u" xmlns:p="v"/>');
    document.documentElement.append(document.createElement("b"), document.createElementNS("v", "q:c"));
    expect(String(document)).toBe('<a xmlns="u" xmlns:p="v"><b/><q:c xmlns:q="v"/></a>');
  });

  it.each([
    ["a comment", (document) => document.createComment("--><b/><!--")],
    ["an instruction", (document) => document.createProcessingInstruction("t", "?><b/>")],
    ["a target", (document) => document.createProcessingInstruction("t?><b", "")],
    ["an element", (document) => document.createElement("a b='1'")],
    ["an attribute", (document) => document.createAttribute("a='1' b")],
    ["a doctype's name", ({ implementation }) => implementation.createDocumentType("a><b")],
    ["a doctype's id", ({ implementation }) => implementation.createDocumentType("a", "", `"x"><b c='`)],
    ["a subset", ({ implementation }) => implementation.createDocumentType("a", "", "", "]><b/><!DOCTYPE a [")],
    ["a script", () => Object.assign(rootOf("<script></script>", "text/html"), { textContent: "</script><b>" })],
  ])("refuses %s that would read back as other markup", (_what, make) => {
    const node = make(new DOMImplementation().createDocument());
    for (const options of [undefined, { requireWellFormed: true }])
      expect(() => new XMLSerializer().serializeToString(node, options)).toThrow(/Cannot write/);
  });

  it("refuses more with requireWellFormed", () => {
    for (const source of ["<a>\x01</a>", "<a><!-- -- --></a>"]) {
      expect(String(rootOf(source))).toBe(source);
      expect(() => rootOf(source).toString({ requireWellFormed: true })).toThrow(face.DOMException);
    }
  });

  it("takes a filter in each of its places", () => {
    const a = rootOf("<a b='1'>x<!--c--><d/></a>");
    const swaps = { b: null, "#text": "<raw/>", "#comment": undefined, d: a.ownerDocument.createElement("e") };
    const nodeFilter = (node) => (node.nodeName in swaps ? swaps[node.nodeName] : node);
    for (const args of [[nodeFilter], [{ nodeFilter }], [false, nodeFilter]]) {
      expect(a.toString(...args)).toBe("<a><raw/><e/></a>");
      expect(a.childNodes.toString(...args)).toBe("<raw/><e/>");
      expect(new XMLSerializer().serializeToString(a, ...args)).toBe("<a><raw/><e/></a>");
    }
  });

  it("gives a doctype's ids with their quotes, and takes them either way", () => {
    const { doctype } = read('<!DOCTYPE a PUBLIC "p" "s"><a/>').document;
    expect([doctype.publicId, doctype.systemId]).toEqual(['"p"', '"s"']);
    const implementation = new DOMImplementation();
    const made = implementation.createDocument(null, "a", implementation.createDocumentType("a", '"p"', "s"));
    expect([String(made), deferdom.serialize(made)]).toEqual(Array(2).fill('<!DOCTYPE a PUBLIC "p" "s"><a/>'));
  });
});

describe("the package deferdom-xmldom", () => {
  function exportsOf(file) {
    const exports = {};
    new Function("exports", "require", readFileSync(`packages/xmldom/lib/${file}.js`, "utf8"))(exports, () => face);
    return exports;
  }

  it.each(["index", "dom", "dom-parser", "conventions", "entities", "errors"])("has what lib/%s has", async (file) => {
    const ours = exportsOf(file);
    const { default: theirs } = await import(`../../node_modules/xmldom-0.9/lib/${file}.js`);
    const isPrivate = (name) => name.startsWith("_") || name === "walkDOM";
    expect(Object.keys(theirs).filter((name) => !isPrivate(name) && ours[name] === undefined)).toEqual([]);
  });
});
