import {
  DOMParser,
  isValidMimeType,
  MIME_TYPE,
  normalizeLineEndings,
  onErrorStopParsing,
  onWarningStopParsing,
  ParseError,
  XMLSerializer,
  XmlError,
} from "deferdom";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";

const parseWith = (options, xml, type) => new DOMParser(options).parseFromString(xml, type);
const WARNING = '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';

describe("DOMParser", () => {
  it.each([undefined, "text/xml", "application/xml", "application/xhtml+xml", "image/svg+xml"])("reads %s", (type) => {
    const document = parseWith(undefined, "\ufeff<a>\ufffd</a>", type);
    expect([document.documentElement.textContent, document.contentType]).toEqual(["\ufffd", type ?? "application/xml"]);
    expect(isValidMimeType(document.contentType)).toBe(true);
  });

  it("says why it refuses HTML and other types", () => {
    expect(() => parseWith({ errorDocument: true }, "<a/>", MIME_TYPE.HTML)).toThrow(/text\/html.*only XML/);
    expect(() => parseWith({}, "<a/>", "application/json")).toThrow(TypeError);
  });

  it.each(["<a><b></a>", "<a>", "<p:a/>", "<a/><b/>", "", ' <?xml version="1.0"?><a/>', "<a>&e;</a>", undefined])(
    "throws a ParseError for %j, even if a handler returns",
    (xml) => {
      const levels = [];
      for (const options of [{}, { onError: (level) => levels.push(level) }])
        expect(() => parseWith(options, xml)).toThrow(ParseError);
      expect(levels).toEqual(["fatalError"]);
    },
  );

  it("gives the error a code and a position in both forms", () => {
    const locator = {};
    const error = thrownBy(() => parseWith({ locator }, "<a>\n </b>"));
    expect(error).toBeInstanceOf(XmlError);
    expect(error).toMatchObject({ name: "ParseError", code: "mismatched-tag", line: 2, column: 2 });
    expect([error.locator, locator]).toEqual(Array(2).fill({ lineNumber: 2, columnNumber: 2 }));
  });

  it("calls each form of errorHandler", () => {
    const calls = [];
    const message = expect.stringContaining("line 1");
    for (const errorHandler of [
      (level, text) => calls.push([level, text]),
      (text) => calls.push([text]),
      { fatalError: (text) => calls.push(["object", text]) },
      {},
    ]) {
      parseWith({ errorHandler }, "<a/>");
      expect(() => parseWith({ errorHandler }, "<a>")).toThrow(ParseError);
    }
    expect(calls).toEqual([["fatalError", message], [message], ["object", message]]);
  });

  it("stops where a handler throws", () => {
    const keep = { unreadEntities: "keep" };
    expect(parseWith({ ...keep, onError: onErrorStopParsing }, WARNING).documentElement.firstChild.nodeType).toBe(5);
    expect(() => parseWith({ ...keep, onError: onWarningStopParsing }, WARNING)).toThrow(ParseError);
    const invalid = "<!DOCTYPE a [<!ELEMENT a (b)>]><a/>";
    for (const onError of [onErrorStopParsing, undefined])
      expect(() => parseWith({ validate: true, onError }, invalid)).toThrow(ParseError);
    const own = new Error("own");
    const errorHandler = () => {
      throw own;
    };
    expect(thrownBy(() => parseWith({ ...keep, errorHandler }, WARNING))).toBe(own);
  });

  it("gives a parsererror document when asked", () => {
    const root = parseWith({ errorDocument: true }, "<a></b>").documentElement;
    expect([root.localName, root.namespaceURI, root.children.length]).toEqual([
      "parsererror",
      "http://www.mozilla.org/newlayout/xml/parsererror.xml",
      0,
    ]);
    expect(root.textContent).toMatch(/<\/b>.*line 1, column 4/);
  });

  it("takes xmldom's normalizeLineEndings and xmlns", () => {
    const xml = "<a>\r\n\u2028\u2029</a>";
    expect(parseWith({}, xml).documentElement.textContent).toBe("\n\u2028\u2029");
    expect(parseWith({ normalizeLineEndings }, xml).documentElement.textContent).toBe("\n\n\n");
    const document = parseWith({ xmlns: { "": "d", p: "u" } }, "<a><p:b/></a>");
    expect(document.toString()).toBe('<a xmlns="d"><p:b xmlns:p="u"/></a>');
  });
});

describe("XMLSerializer", () => {
  const document = parseWith({}, '<a x="1" y="2"><b><c/></b>t</a>');
  const nodeFilter = (node) => (["b", "y"].includes(node.nodeName) ? null : node);

  it.each([[[nodeFilter]], [[{ nodeFilter }]], [[false, nodeFilter]]])(
    "takes a filter in each of xmldom's forms",
    (rest) => {
      expect(new XMLSerializer().serializeToString(document, ...rest)).toBe('<a x="1">t</a>');
    },
  );

  it("refuses a filter that replaces a node", () => {
    expect(() => new XMLSerializer().serializeToString(document, () => "<x/>")).toThrow(TypeError);
  });
});
