import { readFileSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import {
  AttributesImpl,
  DefaultHandler,
  DefaultHandler2,
  DOMResult,
  DOMSource,
  IllegalArgumentException,
  NodeList,
  OutputKeys,
  ParserConfigurationException,
  QName,
  SAXNotRecognizedException,
  SAXParseException,
  SAXParserFactory,
  SchemaFactory,
  StreamResult,
  StreamSource,
  StringReader,
  StringWriter,
  TransformerException,
  TransformerFactory,
  XMLConstants,
  XMLReaderFactory,
  XPathConstants,
  XPathExpressionException,
  XPathFactory,
} from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import {
  builderWith,
  folderWith,
  JAXP,
  listenTo,
  NUMBER_SCHEMA,
  parseText,
  SAX,
  schemaOf,
  text,
  XERCES,
  XSI,
} from "./support.js";

const aware = (factory) => factory.setNamespaceAware(true);
const source = (xml) => new StreamSource(new StringReader(xml));
const schemaFactory = () => SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
const numberSchema = () => schemaFactory().newSchema(source(NUMBER_SCHEMA));

describe("SAX", () => {
  function parserWith(configure = () => {}) {
    const factory = SAXParserFactory.newInstance();
    configure(factory);
    return factory.newSAXParser();
  }

  it("gives a handler the events of a file, with a locator", () => {
    const path = folderWith({
      "a.xml": Buffer.from('<?xml version="1.1" encoding="ISO-8859-1"?>\n<a>é</a>', "latin1"),
    })("a.xml");
    const events = [];
    class Handler extends DefaultHandler {
      setDocumentLocator(locator) {
        this.locator = locator;
      }
      startElement(uri, localName, qName) {
        const { locator } = this;
        events.push([uri, localName, qName, locator.getLineNumber(), locator.getEncoding(), locator.getXMLVersion()]);
      }
      characters(characters, start, length) {
        events.push([characters, start, length]);
      }
    }
    parserWith().parse(path, new Handler());
    expect(events).toEqual([
      ["", "", "a", 2, "ISO-8859-1", "1.1"],
      ["é", 0, 1],
    ]);
  });

  it.each([
    [
      {},
      [
        ["", "xmlns:p"],
        ["", "p:x"],
      ],
    ],
    [{ namespaces: true }, [["u", "p:x"]]],
    [
      { namespaces: true, "namespace-prefixes": true },
      [
        ["", "xmlns:p"],
        ["u", "p:x"],
      ],
    ],
    [
      { namespaces: true, "namespace-prefixes": true, "xmlns-uris": true },
      [
        [XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:p"],
        ["u", "p:x"],
      ],
    ],
  ])("lists attributes by the features %o", (features, expected) => {
    const parser = parserWith((factory) => {
      for (const [name, value] of Object.entries(features)) factory.setFeature(SAX + name, value);
    });
    let kept: unknown;
    parser.parse(text('<a xmlns:p="u" p:x="1"/>'), {
      startElement: (...args) => {
        kept = new AttributesImpl(args[3]);
      },
    });
    expect([...kept].map(({ uri, qName }) => [uri, qName])).toEqual(expected);
  });

  it("has a list of attributes that can be changed", () => {
    const attributes = new AttributesImpl();
    attributes.addAttribute("u", "x", "p:x", "CDATA", "1");
    attributes.addAttribute("", "y", "y", "ID", "2");
    attributes.setValue(0, "3");
    expect([attributes.getValue("u", "x"), attributes.getType("y"), attributes.getValue("z")]).toEqual([
      "3",
      "ID",
      null,
    ]);
    attributes.removeAttribute(0);
    expect([attributes.getLength(), attributes.getIndex("y")]).toEqual([1, 0]);
    expect(() => attributes.setValue(1, "")).toThrow(RangeError);
  });

  it("takes lexical and declaration handlers as properties, and a new content handler mid-parse", () => {
    const events = [];
    const reader = XMLReaderFactory.createXMLReader();
    const handler = Object.assign(new DefaultHandler2(), {
      comment: (comment) => events.push(comment),
      startEntity: (name) => events.push(name),
      internalEntityDecl: (name, value) => events.push(`${name}=${value}`),
      startElement: () => reader.setContentHandler({ characters: (characters) => events.push(characters) }),
    });
    reader.setContentHandler(handler);
    reader.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
    reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
    reader.parse(text('<!DOCTYPE a [<!ENTITY e "v">]><a><!--c-->&e;</a>'));
    expect(events).toEqual(["e=v", "c", "e", "v"]);
    expect(() => reader.setFeature(`${XERCES}dom/defer-node-expansion`, true)).toThrow(SAXNotRecognizedException);
  });

  it("throws a validity error unless the handler has an error method of its own", () => {
    const parser = parserWith((factory) => factory.setValidating(true));
    const invalid = text("<!DOCTYPE a [<!ELEMENT a EMPTY>]><a x='1'/>");
    expect(() => parser.parse(invalid, new DefaultHandler())).toThrow(SAXParseException);
    const errors = [];
    parser.parse(invalid, { error: (exception) => errors.push(exception) });
    expect(errors).toHaveLength(1);
  });

  it("validates against a schema", () => {
    const parser = parserWith((factory) => factory.setSchema(numberSchema()));
    const events = [];
    parser.parse(text("<n>x</n>"), {
      error: () => events.push("error"),
      characters: (characters) => events.push(characters),
    });
    expect(events).toEqual(["x", "error"]);
  });
});

describe("XPath", () => {
  const document = parseText('<a xmlns:p="u"><b>1</b><b>2</b><p:c>3</p:c></a>', aware);
  const newXPath = () => XPathFactory.newInstance().newXPath();

  it("gives a string unless another type is asked for", () => {
    const xpath = newXPath();
    expect(xpath.evaluate("count(//b)", document)).toBe("2");
    expect(xpath.evaluate("//b", document, XPathConstants.NUMBER)).toBe(1);
    expect(xpath.evaluate("//z", document, XPathConstants.BOOLEAN)).toBe(false);
    expect(xpath.evaluate("//z", document, XPathConstants.NODE)).toBeNull();
    const list = xpath.compile("//b").evaluate(document, XPathConstants.NODESET);
    expect(list).toBeInstanceOf(NodeList);
    expect([list.length, list.item(1).textContent, list.item(2)]).toEqual([2, "2", null]);
    expect([xpath.evaluate("/a", text("<a>x</a>")), xpath.evaluate("1 + 1", null)]).toEqual(["x", "2"]);
  });

  it("takes prefixes, variables and functions from its resolvers", () => {
    const xpath = newXPath();
    xpath.setNamespaceContext({ getNamespaceURI: (prefix) => (prefix === "q" ? "u" : XMLConstants.NULL_NS_URI) });
    xpath.setXPathVariableResolver({ resolveVariable: (name) => (name.equals(new QName("v")) ? "' or '" : null) });
    xpath.setXPathFunctionResolver((name, arity) =>
      `${name}/${arity}` === "{u}size/1" ? { evaluate: ([nodes]) => nodes.length } : null,
    );
    expect(xpath.evaluate("concat(//q:c, $v, q:size(//b))", document)).toBe("3' or '2");
    expect(() => xpath.evaluate("$w", document)).toThrow(XPathExpressionException);
  });

  it("has Java's exceptions", () => {
    for (const expression of ["//b[", "//p:c", "unknown()"])
      expect(() => newXPath().compile(expression)).toThrow(XPathExpressionException);
    expect(() => newXPath().evaluate("1", document, XPathConstants.NODESET)).toThrow(XPathExpressionException);
    expect(() => newXPath().evaluate("1", document, "list")).toThrow(IllegalArgumentException);
  });
});

describe("schemas", () => {
  it("validates files and nodes, and changes neither", () => {
    const validator = numberSchema().newValidator();
    const document = parseText("<n>1</n>", aware);
    validator.validate(new DOMSource(document));
    expect(document.documentElement.hasAttribute("unit")).toBe(false);
    document.documentElement.textContent = "x";
    expect(() => validator.validate(new DOMSource(document))).toThrow(SAXParseException);
    expect(thrownBy(() => validator.validate(source("\n<n>x</n>"))).getLineNumber()).toBe(2);
    const heard = listenTo(validator);
    validator.validate(source('<n other="">x</n>'));
    expect(heard.error).toHaveLength(2);
  });

  it("reads includes from the schema's folder, and others from the resource resolver", () => {
    const at = folderWith({
      "in/near.xsd": schemaOf('<xs:include schemaLocation="n.xsd"/>'),
      "in/far.xsd": schemaOf('<xs:include schemaLocation="../n.xsd"/>'),
      "in/n.xsd": NUMBER_SCHEMA,
      "n.xsd": NUMBER_SCHEMA,
    });
    const factory = schemaFactory();
    const heard = listenTo(factory);
    const check = (name) => () => factory.newSchema(at(name)).newValidator().validate(source("<n>1</n>"));
    expect(check("in/near.xsd")).not.toThrow();
    expect(check("in/far.xsd")).toThrow(SAXParseException);
    expect(heard.warning[0].getMessage()).toContain("resource resolver");
    factory.setResourceResolver((_type, _namespace, _publicId, systemId, baseURI) => ({ systemId, baseURI }));
    expect(check("in/far.xsd")).not.toThrow();
  });

  it("comes from a DOMSource, or from hints", () => {
    const at = folderWith({ "n.xsd": NUMBER_SCHEMA, "n.xml": `<n ${XSI} xsi:noNamespaceSchemaLocation="n.xsd">x</n>` });
    for (const schema of [
      schemaFactory().newSchema(),
      schemaFactory().newSchema([new DOMSource(parseText(NUMBER_SCHEMA, aware))]),
    ]) {
      expect(() => schema.newValidator().validate(new StreamSource(at("n.xml")))).toThrow(/"x"/);
    }
  });

  it("refuses a broken schema, and another language", () => {
    expect(() => schemaFactory().newSchema(source(schemaOf('<xs:element name="n" type="nothing"/>')))).toThrow(
      SAXParseException,
    );
    expect(() => SchemaFactory.newInstance(XMLConstants.RELAXNG_NS_URI)).toThrow(IllegalArgumentException);
  });

  it("gives a builder defaults and types, by setSchema, by attributes or by features", () => {
    const path = folderWith({ "n.xsd": NUMBER_SCHEMA })("n.xsd");
    const byAttributes = (factory) => {
      factory.setValidating(true);
      factory.setAttribute(`${JAXP}schemaLanguage`, XMLConstants.W3C_XML_SCHEMA_NS_URI);
      factory.setAttribute(`${JAXP}schemaSource`, path);
    };
    const byFeatures = (factory) => {
      factory.setFeature(`${SAX}validation`, true);
      factory.setFeature(`${XERCES}validation/schema`, true);
      factory.setAttribute("http://apache.org/xml/properties/schema/external-noNamespaceSchemaLocation", path);
    };
    const bySchema = (factory) => factory.setSchema(numberSchema());
    for (const configure of [bySchema, byAttributes, byFeatures]) {
      const unit = parseText("<n>1</n>", configure).documentElement.getAttributeNode("unit");
      expect(unit).toMatchObject({ value: "m", specified: false, schemaTypeInfo: { typeName: "anySimpleType" } });
      expect(() => parseText("<n>x</n>", configure)).toThrow(SAXParseException);
    }
    expect(() => builderWith((factory) => [bySchema(factory), byAttributes(factory)])).toThrow(
      ParserConfigurationException,
    );
    expect(() => builderWith((factory) => factory.setAttribute(`${JAXP}schemaSource`, path))).toThrow(
      IllegalArgumentException,
    );
  });

  it("validates dynamically only a document that names a grammar", () => {
    const dynamic = (factory) => factory.setFeature(`${XERCES}validation/dynamic`, true);
    expect(parseText("<a/>", dynamic).documentElement.nodeName).toBe("a");
    expect(() => parseText("<!DOCTYPE a []><a/>", dynamic)).toThrow(SAXParseException);
  });
});

describe("Transformer", () => {
  const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
  const BARE = { [OutputKeys.OMIT_XML_DECLARATION]: "yes" };

  function transform(from, to, properties = {}) {
    const transformer = TransformerFactory.newInstance().newTransformer();
    transformer.setOutputProperties(properties);
    transformer.transform(from, to);
  }

  function written(from, properties) {
    const writer = new StringWriter();
    transform(from, new StreamResult(writer), properties);
    return writer.toString();
  }

  it.each([
    [{}, `${DECLARATION}\n<a><b>é</b></a>`],
    [BARE, "<a><b>é</b></a>"],
    [{ indent: "yes" }, `${DECLARATION}\n<a>\n    <b>é</b>\n</a>\n`],
    [{ ...BARE, indent: "yes", "{http://xml.apache.org/xslt}indent-amount": "1" }, "<a>\n <b>é</b>\n</a>\n"],
    [
      { encoding: "US-ASCII", standalone: "yes" },
      '<?xml version="1.0" encoding="US-ASCII" standalone="yes"?>\n<a><b>&#233;</b></a>',
    ],
    [{ ...BARE, "doctype-system": "a.dtd" }, '<!DOCTYPE a SYSTEM "a.dtd">\n<a><b>é</b></a>'],
    [{ ...BARE, "cdata-section-elements": "b" }, "<a><b><![CDATA[é]]></b></a>"],
    [{ method: "text" }, "é"],
  ])("writes with %o", (properties, expected) => {
    expect(written(new DOMSource(parseText("<a><b>é</b></a>")), properties)).toBe(expected);
  });

  it("writes what the doctype stood for in its place, unless an entity was not read", () => {
    expect(written(source('<!DOCTYPE a [<!ENTITY e "v"><!ATTLIST a x CDATA "1">]><a>&e;</a>'), BARE)).toBe(
      '<a x="1">v</a>',
    );
    const xml = '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>';
    const document = parseText(xml, (factory) => factory.setFeature(`${SAX}external-general-entities`, false));
    expect(written(new DOMSource(document), BARE)).toBe(xml);
  });

  it("writes to a path, a stream or a node", () => {
    const path = folderWith({})("out.xml");
    const stream = new PassThrough();
    for (const target of [path, stream])
      transform(source("<a>é</a>"), new StreamResult(target), { encoding: "ISO-8859-1" });
    const expected = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é</a>', "latin1");
    expect([readFileSync(path), stream.read()]).toEqual([expected, expected]);
    const result = new DOMResult();
    transform(source("<a>é</a>"), result);
    expect(result.getNode().documentElement.textContent).toBe("é");
  });

  it("ends indented bytes with a line break in their encoding", () => {
    const path = folderWith({})("out.xml");
    const stream = new PassThrough();
    const properties = { ...BARE, encoding: "UTF-16", indent: "yes" };
    for (const target of [path, stream]) transform(source("<a/>"), new StreamResult(target), properties);
    for (const bytes of [readFileSync(path), stream.read()]) {
      expect(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-16be").decode(bytes)).toBe("<a/>\n");
    }
  });

  it("leaves a file as it was after a failure", () => {
    const path = folderWith({})("out.xml");
    writeFileSync(path, "old");
    const document = parseText("<a/>");
    document.documentElement.textContent = "\0";
    expect(() => transform(new DOMSource(document), new StreamResult(path))).toThrow(TransformerException);
    expect(readFileSync(path, "utf8")).toBe("old");
    expect(() => transform(source("<a/>"), new StreamResult(`${path}/below`))).toThrow(TransformerException);
    expect(() => written(source("<a>"))).toThrow(TransformerException);
  });

  it("refuses a stylesheet, and properties that it would ignore", () => {
    const error = thrownBy(() => TransformerFactory.newInstance().newTransformer(source("<a/>")));
    expect(error).toBeInstanceOf(TransformerException);
    expect(error.getMessage()).toContain("XSLT is not offered");
    for (const properties of [{ unknown: "" }, { indent: "true" }, { method: "html" }]) {
      expect(() => written(source("<a/>"), properties)).toThrow(IllegalArgumentException);
    }
  });
});
