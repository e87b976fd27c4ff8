import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { parse, stats } from "deferdom";
import {
  DOMParser,
  DocumentBuilderFactory,
  IllegalArgumentException,
  InputSource,
  IOException,
  ParserConfigurationException,
  SAXException,
  SAXNotRecognizedException,
  SAXParseException,
  XMLConstants,
} from "deferdom/jaxp";
import { describe, expect, it, onTestFinished } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { builderWith, childNames, folderWith, listenTo, parseText, SAX, text, XERCES } from "./support.js";

const INVALID = "<!DOCTYPE a [<!ELEMENT a EMPTY>]>\n<a x='1'\n y='2'/>";

describe("DocumentBuilder.parse", () => {
  it("reads a path, a file: URL, bytes and an InputSource", () => {
    const path = folderWith({ "a b#1.xml": "<a>é</a>" })("a b#1.xml");
    const url = pathToFileURL(path);
    const bytes = new TextEncoder().encode("<a>é</a>");
    for (const source of [
      path,
      url,
      url.href,
      bytes,
      bytes.buffer,
      new InputSource(path),
      new InputSource(bytes),
      text("<a>é</a>"),
    ]) {
      expect(builderWith().parse(source).documentElement.textContent).toBe("é");
    }
    expect(builderWith().parse(path).documentURI).toBe(url.href);
  });

  it("lets an InputSource's encoding override the bytes' own", () => {
    const source = new InputSource(Buffer.from("<a>é</a>", "latin1"));
    source.setEncoding("ISO-8859-1");
    expect(builderWith().parse(source).documentElement.textContent).toBe("é");
  });

  it("keeps its own copy of the caller's bytes", () => {
    const bytes = Buffer.from("<a>x</a>");
    const document = builderWith().parse(bytes);
    bytes.fill(0);
    expect(document.documentElement.textContent).toBe("x");
  });

  it("makes dom3 documents, without namespaces unless asked", () => {
    const xml = '<p:a xmlns:p="u"/>';
    expect(parseText(xml).documentElement).toMatchObject({ localName: null, namespaceURI: null });
    expect(parseText(xml).documentElement.getAttribute("missing")).toBe("");
    expect(parseText(xml, (f) => f.setNamespaceAware(true)).documentElement).toMatchObject({
      localName: "a",
      namespaceURI: "u",
    });
    expect(thrownBy(() => builderWith().newDocument().appendChild(parseText(xml).documentElement)).code).toBe(4);
  });

  it("is deferred and uses the scanner that parse does, until expansion is asked for", () => {
    const xml = `<a>${'<b c="d">e</b>'.repeat(1000)}</a>`;
    expect(stats(parseText(xml))).toMatchObject({ facades: 2, scanner: stats(parse(xml)).scanner });
    const expanded = parseText(xml, (f) => f.setFeature(`${XERCES}dom/defer-node-expansion`, false));
    expect(stats(expanded).facades).toBe(3002);
  });

  it.each([
    [() => {}, ["#text", "#comment", "b"], ["#cdata-section", "#text"]],
    [(f) => f.setIgnoringComments(true), ["#text", "b"], ["#cdata-section", "#text"]],
    [(f) => f.setCoalescing(true), ["#text", "#comment", "b"], ["#text"]],
    [(f) => f.setIgnoringElementContentWhitespace(true), ["#comment", "b"], ["#cdata-section", "#text"]],
    [
      (f) => f.setFeature(`${XERCES}dom/include-ignorable-whitespace`, false),
      ["#comment", "b"],
      ["#cdata-section", "#text"],
    ],
    [(f) => f.setExpandEntityReferences(false), ["#text", "#comment", "b"], ["#cdata-section", "e"]],
    [
      (f) => f.setFeature(`${XERCES}dom/create-entity-ref-nodes`, true),
      ["#text", "#comment", "b"],
      ["#cdata-section", "e"],
    ],
  ])("shapes the tree by %s", (configure, outer, inner) => {
    const xml = '<!DOCTYPE a [<!ELEMENT a (b)><!ENTITY e "v">]><a> <!--c--><b><![CDATA[x]]>&e;</b></a>';
    const root = parseText(xml, configure).documentElement;
    expect([childNames(root), childNames(root.lastChild)]).toEqual([outer, inner]);
  });

  it("keeps the settings that the factory had when it was made", () => {
    const factory = DocumentBuilderFactory.newInstance();
    const builder = factory.newDocumentBuilder();
    factory.setFeature(`${SAX}validation`, true);
    expect([builder.isValidating(), factory.isValidating()]).toEqual([false, true]);
    expect(builder.parse(text(INVALID)).documentElement.nodeName).toBe("a");
  });
});

describe("errors", () => {
  it("tells fatalError, and then throws the same exception, with its place", () => {
    const path = folderWith({ "a.xml": "<a>\n  </b>" })("a.xml");
    const builder = builderWith();
    const heard = listenTo(builder);
    const error = thrownBy(() => builder.parse(path));
    expect(heard.fatalError).toEqual([error]);
    expect(error).toBeInstanceOf(SAXParseException);
    expect(error).toBeInstanceOf(SAXException);
    expect([error.getSystemId(), error.getLineNumber(), error.getColumnNumber()]).toEqual([
      pathToFileURL(path).href,
      2,
      3,
    ]);
    expect(error.getCause().code).toBe("mismatched-tag");
  });

  it("throws a validity error where no handler would hear it", () => {
    const builder = builderWith((f) => f.setValidating(true));
    expect(() => builder.parse(text(INVALID))).toThrow(SAXParseException);
    builder.setErrorHandler({ warning() {} });
    expect(() => builder.parse(text(INVALID))).toThrow(SAXParseException);
    const heard = listenTo(builder);
    builder.parse(text(INVALID));
    expect(heard.error).toHaveLength(2);
  });

  it("lets a handler's exception out unchanged", () => {
    const stop = new SAXException("Stop");
    const builder = builderWith((f) => f.setValidating(true));
    builder.setErrorHandler({
      error() {
        throw stop;
      },
    });
    expect(thrownBy(() => builder.parse(text(INVALID)))).toBe(stop);
    expect(stop.getMessage()).toBe("Stop");
  });

  it("says what is wrong with the argument", () => {
    const builder = builderWith();
    expect(() => builder.parse(folderWith({})("missing.xml"))).toThrow(IOException);
    expect(() => builder.parse("<a/>")).toThrow(/StringReader/);
    expect(() => builder.parse("http://127.0.0.1/a.xml")).toThrow(/parseAsync/);
    expect(() => builder.parse(Readable.from(["<a/>"]))).toThrow(/parseAsync/);
    for (const bad of [null, undefined, 7, new InputSource()])
      expect(() => builder.parse(bad)).toThrow(IllegalArgumentException);
  });
});

describe("features", () => {
  it("refuses one that is unknown, or a value that would be ignored", () => {
    const factory = DocumentBuilderFactory.newInstance();
    for (const [name, value] of [
      ["urn:unknown", true],
      ["toString", true],
      [`${XERCES}continue-after-fatal-error`, true],
      [`${SAX}xmlns-uris`, false],
    ]) {
      expect(() => factory.setFeature(name, value)).toThrow(ParserConfigurationException);
    }
    expect(() => factory.setAttribute("urn:unknown", "")).toThrow(IllegalArgumentException);
    expect(() => new DOMParser().getFeature("urn:unknown")).toThrow(SAXNotRecognizedException);
  });

  it("refuses a doctype, and names the feature that did", () => {
    const feature = `${XERCES}disallow-doctype-decl`;
    expect(() => parseText(INVALID, (f) => f.setFeature(feature, true))).toThrow(feature);
  });

  it("has limits until secure processing is turned off", () => {
    const deep = "<a>".repeat(10_001) + "</a>".repeat(10_001);
    expect(() => parseText(deep)).toThrow(XMLConstants.FEATURE_SECURE_PROCESSING);
    const document = parseText(deep, (f) => f.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, false));
    expect(document.getElementsByTagName("a").length).toBe(10_001);
  });
});

describe("Xerces's DOMParser", () => {
  it("starts with namespaces and entity references, and has no document after a failure", () => {
    const parser = new DOMParser();
    parser.parse(text('<!DOCTYPE a [<!ENTITY e "v">]><a xmlns="u">&e;</a>'));
    expect(parser.getDocument().documentElement).toMatchObject({ namespaceURI: "u", firstChild: { nodeType: 5 } });
    expect(() => parser.parse(text("<a>"))).toThrow(SAXParseException);
    expect(parser.getDocument()).toBeNull();
  });
});

describe("parseAsync", () => {
  async function serve(respond) {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push(request.url);
      respond(response);
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => {
      server.close();
      server.closeAllConnections();
    });
    return { url: `http://127.0.0.1:${server.address().port}/a.xml`, requests };
  }

  it("reads paths, and Node and web streams", async () => {
    const path = folderWith({ "a.xml": "<a>x</a>" })("a.xml");
    for (const source of [
      path,
      createReadStream(path),
      new Blob(["<a>x</a>"]).stream(),
      new InputSource(Readable.from(["<a>", "x</a>"])),
    ]) {
      expect((await builderWith().parseAsync(source)).documentElement.textContent).toBe("x");
    }
  });

  it("rejects with Java's exceptions", async () => {
    await expect(builderWith().parseAsync(folderWith({})("missing.xml"))).rejects.toThrow(IOException);
    await expect(builderWith().parseAsync(Readable.from(["<a>"]))).rejects.toThrow(SAXParseException);
    const { url } = await serve((response) => response.writeHead(404).end("<error/>"));
    await expect(builderWith().parseAsync(url)).rejects.toThrow(/404/);
  });

  it("fetches the URL that it is given, in its charset, and nothing that the document names", async () => {
    const { url, requests } = await serve((response) => {
      response.writeHead(200, { "content-type": "text/xml; charset=ISO-8859-1" });
      response.end(Buffer.from('<!DOCTYPE a SYSTEM "a.dtd"><a>é</a>', "latin1"));
    });
    const builder = builderWith();
    const heard = listenTo(builder);
    const document = await builder.parseAsync(url);
    expect([document.documentElement.textContent, document.documentURI]).toEqual(["é", url]);
    expect(requests).toEqual(["/a.xml"]);
    expect(heard.warning[0].getMessage()).toMatch(/network.*setEntityResolver/);
  });
});
