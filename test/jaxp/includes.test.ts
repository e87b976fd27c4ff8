import { pathToFileURL } from "node:url";
import { InputSource, SAXParseException, SAXParserFactory, SchemaFactory } from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { builderWith, childNames, folderWith, listenTo, schemaOf, text, XERCES } from "./support.js";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const book = (content) => `<book ${XI}>${content}</book>`;
const FILES = {
  "book/book.xml": book('a<xi:include href="b.txt" parse="text"/>c<xi:include xml:base="parts/" href="n.xml"/>'),
  "book/b.txt": "b",
  "book/parts/n.xml": `<n ${XI}> <xi:include href="../digit.txt" parse="text"/> </n>`,
  "book/digit.txt": "7",
  "secret.xml": "<secret/>",
};

const aware = (configure = () => {}) =>
  builderWith((factory) => {
    factory.setXIncludeAware(true);
    configure(factory);
  });

const bookSchema = (type) =>
  SchemaFactory.newDefaultInstance().newSchema(
    text(
      schemaOf(`<xs:element name="book"><xs:complexType mixed="true"><xs:sequence><xs:element name="n"><xs:complexType>
        <xs:simpleContent><xs:extension base="${type}"><xs:attribute name="unit" default="m"/></xs:extension></xs:simpleContent>
      </xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>`),
    ),
  );

const validating = (type) => (factory) => {
  factory.setSchema(bookSchema(type));
  factory.setFeature(`${XERCES}xinclude/fixup-base-uris`, false);
};

describe("an XInclude aware DocumentBuilder", () => {
  it("merges the files, as if they had been one", async () => {
    const at = folderWith(FILES);
    const path = at("book/book.xml");
    expect(aware().isXIncludeAware()).toBe(true);
    for (const { documentElement: root } of [aware().parse(path), await aware().parseAsync(path)]) {
      expect([childNames(root), root.firstChild.data, root.textContent]).toEqual([["#text", "n"], "abc", "abc 7 "]);
      expect(root.lastChild.baseURI).toBe(pathToFileURL(at("book/parts/n.xml")).href);
    }
    expect(builderWith().parse(path).documentElement.lastChild.nodeName).toBe("xi:include");
  });

  it("validates the merged document against a schema, and adds its defaults", () => {
    const path = folderWith(FILES)("book/book.xml");
    const n = aware(validating("xs:int")).parse(path).documentElement.lastChild;
    expect([n.getAttribute("unit"), n.getAttributeNode("unit").specified, n.textContent]).toEqual(["m", false, "7"]);
    expect(() => aware(validating("xs:date")).parse(path)).toThrow(SAXParseException);
  });

  it("reads nothing above the document's folder, unless the resolver supplies it", () => {
    const at = folderWith({
      ...FILES,
      "book/up.xml": book('\n<xi:include href="../secret.xml"/>'),
      "book/base.xml": book('<xi:include xml:base="../" href="secret.xml"/>'),
    });
    const error = thrownBy(() => aware().parse(at("book/up.xml")));
    expect([error.getLineNumber(), error.getSystemId()]).toEqual([2, pathToFileURL(at("book/up.xml")).href]);
    expect(error.message).toContain("setEntityResolver");
    expect(thrownBy(() => aware().parse(at("book/base.xml"))).getCause().code).toBe("unread-include");
    const absolute = book(`<xi:include href="${pathToFileURL(at("secret.xml"))}"/>`);
    expect(() => aware().parse(text(absolute))).toThrow(/has no folder/);
    const builder = aware();
    builder.setEntityResolver((_, systemId) => new InputSource(systemId));
    expect(childNames(builder.parse(text(absolute)).documentElement)).toEqual(["secret"]);
  });

  it("falls back, with a warning, where the resolver names a missing file", () => {
    const builder = aware();
    const heard = listenTo(builder);
    builder.setEntityResolver(() => new InputSource("gone.xml"));
    const document = builder.parse(text(book('<xi:include href="a"><xi:fallback>none</xi:fallback></xi:include>')));
    expect(document.documentElement.textContent).toBe("none");
    expect(heard.warning.map(({ message }) => message)).toEqual([expect.stringContaining("gone.xml")]);
  });

  it("keeps the defaults of an included file's DTD", () => {
    const at = folderWith({
      "a.xml": book('<xi:include href="b.xml"/>'),
      "b.xml": '<!DOCTYPE b [<!ATTLIST b d CDATA "1">]><b/>',
    });
    expect(aware().parse(at("a.xml")).saveXML()).toContain('<b d="1" xml:base="b.xml"/>');
  });
});

describe("an XInclude aware SAXParser", () => {
  function eventsOf(path, configure = () => {}) {
    const factory = SAXParserFactory.newNSInstance();
    factory.setXIncludeAware(true);
    configure(factory);
    let events = "";
    factory.newSAXParser().parse(path, {
      startElement: (_uri, name) => (events += `<${name}>`),
      characters: (data) => (events += data),
      warning: () => (events += "[warning]"),
      error: () => (events += "[error]"),
    });
    return events;
  }

  it("reports the merged document, and validates that", () => {
    const path = folderWith(FILES)("book/book.xml");
    expect(eventsOf(path)).toBe("<book>abc<n> 7 ");
    expect(eventsOf(path, validating("xs:int"))).not.toContain("[error]");
    expect(eventsOf(path, validating("xs:date"))).toContain("[error]");
  });

  it("warns once", () => {
    const at = folderWith({ ...FILES, "book/book.xml": `<!DOCTYPE book SYSTEM "gone.dtd">${FILES["book/book.xml"]}` });
    expect(eventsOf(at("book/book.xml"))).toBe("[warning]<book>abc<n> 7 ");
  });
});
