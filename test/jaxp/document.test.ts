import { serialize, stats } from "deferdom";
import { LSException, XMLConstants } from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { builderWith, childNames, errorsOf, folderWith, NUMBER_SCHEMA, parseText, text } from "./support.js";

const parseFully = (xml) =>
  parseText(xml, (factory) => {
    factory.setNamespaceAware(true);
    factory.setExpandEntityReferences(false);
  });

function normalize(document, parameters = {}) {
  const errors = errorsOf(document);
  for (const [name, value] of Object.entries(parameters)) document.domConfig.setParameter(name, value);
  document.normalizeDocument();
  return errors;
}

describe("normalizeDocument", () => {
  it("expands nested entities, drops comments and joins the text", () => {
    const document = parseFully('<!DOCTYPE a [<!ENTITY i "2"><!ENTITY o "&i;<!--c-->3">]><a>1&o;<![CDATA[4]]></a>');
    expect(normalize(document, { infoset: true, comments: false })).toEqual([]);
    expect([...document.documentElement.childNodes].map((node) => node.nodeValue)).toEqual(["1234"]);
  });

  it("declares the namespaces that names need, and gives attributes prefixes", () => {
    const document = parseFully('<a xmlns="u" xmlns:p="v"/>');
    const root = document.documentElement;
    const plain = root.appendChild(document.createElementNS(null, "b"));
    plain.setAttributeNS("v", "x", "1");
    plain.setAttributeNS("w", "p:y", "2");
    const sibling = root.appendChild(document.createElementNS("u", "c"));
    expect(normalize(document)).toEqual([]);
    expect([...plain.attributes].map(({ name, value }) => `${name}=${value}`).sort()).toEqual([
      "NS1:y=2",
      "p:x=1",
      "xmlns:NS1=w",
      "xmlns=",
    ]);
    expect(sibling.hasAttributes()).toBe(false);
  });

  it("reports each node that XML cannot hold", () => {
    const document = parseFully("<a/>");
    const nodes = [
      document.createTextNode("\0"),
      document.createComment("-"),
      document.createProcessingInstruction("p", "?>"),
    ];
    for (const node of nodes) document.documentElement.appendChild(node);
    expect(normalize(document).map(({ location }) => nodes.indexOf(location.relatedNode))).toEqual([0, 1, 2]);
  });

  it("validates edits against the DTD, which the resolver supplied", () => {
    const builder = builderWith((factory) => factory.setNamespaceAware(true));
    builder.setEntityResolver(() => text("<!ELEMENT a (b*)><!ELEMENT b EMPTY>"));
    const document = builder.parse(text('<!DOCTYPE a SYSTEM "a.dtd"><a><b/><b/></a>'));
    expect(normalize(document, { validate: true })).toEqual([]);
    const second = document.documentElement.lastChild;
    second.setAttributeNS(null, "x", "1");
    expect(normalize(document).map(({ location }) => location.relatedNode === second)).toEqual([true]);
    document.domConfig.setParameter("error-handler", null);
    expect(thrownBy(() => document.normalizeDocument()).code).toBe(16);
  });

  it("adds a schema's defaults, types and normalized values to a built document", () => {
    const document = builderWith().getDOMImplementation().createDocument(null, "n", null);
    const root = document.documentElement;
    root.textContent = " 7 ";
    const parameters = {
      "schema-type": XMLConstants.W3C_XML_SCHEMA_NS_URI,
      "schema-location": folderWith({ "n.xsd": NUMBER_SCHEMA })("n.xsd"),
      "datatype-normalization": true,
    };
    expect(normalize(document, parameters)).toEqual([]);
    expect([root.textContent, root.getAttribute("unit"), root.getAttributeNode("unit").specified]).toEqual([
      "7",
      "m",
      false,
    ]);
    expect(root.schemaTypeInfo.isDerivedFrom(XMLConstants.W3C_XML_SCHEMA_NS_URI, "int", 2)).toBe(true);
  });

  it("makes no facade for a node that it leaves alone, however deep", () => {
    const document = parseFully("<a x='1'>".repeat(10_000) + "</a>".repeat(10_000));
    expect(normalize(document)).toEqual([]);
    expect(stats(document).facades).toBe(2);
  });
});

describe("Xerces's own members", () => {
  const XML =
    '<!DOCTYPE a [<!ATTLIST b id ID #IMPLIED x CDATA "1"><!ENTITY e "v">]><a><b id="one"/><b id="two">&e;</b></a>';

  it("loads text or a file in place of the content", () => {
    const document = parseText("<!DOCTYPE old><old/>");
    expect(document.loadXML(XML)).toBe(true);
    expect(document.getIdentifiers()).toEqual(["one", "two"]);
    expect(childNames(document.getElementById("two"))).toEqual(["e"]);
    expect(document.createElement("b").getAttribute("x")).toBe("1");
    expect(document.doctype.entities.getNamedItem("e").textContent).toBe("v");
    expect(document.load(folderWith({ "z.xml": "<z/>" })("z.xml"))).toBe(true);
    expect([serialize(document), document.documentElement.nodeName, document.getIdentifiers()]).toEqual([
      "<z/>",
      "z",
      [],
    ]);
  });

  it("keeps the content when loading fails", () => {
    const document = parseText("<old/>");
    expect(() => document.loadXML("<a>")).toThrow(LSException);
    const errors = errorsOf(document);
    expect([document.loadXML("<a>"), errors.length, serialize(document)]).toEqual([false, 1, "<old/>"]);
  });

  it("saves its own nodes only", () => {
    const document = parseText("<a><b/></a>");
    expect(document.saveXML(null)).toBe('<?xml version="1.0" encoding="UTF-16"?>\n<a><b/></a>');
    expect(document.saveXML(document.documentElement.firstChild)).toMatch(/\?>\n<b\/>$/);
    expect(thrownBy(() => document.saveXML(parseText("<c/>").documentElement)).code).toBe(4);
  });

  it("creates entities and notations", () => {
    const document = builderWith().newDocument();
    expect([document.createEntity("e").nodeType, document.createNotation("n").nodeType]).toEqual([6, 12]);
    expect(thrownBy(() => document.createEntity("not a name")).code).toBe(5);
  });

  it("locks nodes, and keeps user data without a key", () => {
    const root = parseText("<a><b/></a>").documentElement;
    root.setReadOnly(true, true);
    expect(thrownBy(() => root.firstChild.setAttribute("x", "1")).code).toBe(7);
    root.setUserData(7);
    expect(root.getUserData()).toBe(7);
  });
});
