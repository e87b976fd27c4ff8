import { inspect } from "node:util";
import * as deferdom from "deferdom";
import { describe, expect, it } from "vitest";
import { names, refusal } from "./support.js";

const { Node, nodeTables, parse, stats, ...classes } = deferdom;

const ALL_TYPES = `<?xml version="1.0"?>
<!DOCTYPE a PUBLIC "p" "s" [<!ENTITY e "<b>v</b>"><!NOTATION n SYSTEM "ns">]><!--c--><a x="1">t<![CDATA[d]]><?p q?>&e;</a>`;

describe("facades", () => {
  it("gives every type of node its class, name and value", () => {
    const document = parse(ALL_TYPES, { entityReferenceNodes: true });
    const { doctype, documentElement: a } = document;
    const nodes = [document, ...document.childNodes, a.attributes[0], ...a.childNodes];
    nodes.push(doctype.entities[0], doctype.notations[0], document.createDocumentFragment());
    expect(
      nodes.map((node) => [node.constructor.name, node.nodeType, node.nodeName, node.nodeValue, node.textContent]),
    ).toEqual([
      ["Document", 9, "#document", null, null],
      ["DocumentType", 10, "a", null, null],
      ["Comment", 8, "#comment", "c", "c"],
      ["Element", 1, "a", null, "tdv"],
      ["Attr", 2, "x", "1", "1"],
      ["Text", 3, "#text", "t", "t"],
      ["CDATASection", 4, "#cdata-section", "d", "d"],
      ["ProcessingInstruction", 7, "p", "q", "q"],
      ["EntityReference", 5, "e", null, "v"],
      ["Entity", 6, "e", null, "v"],
      ["Notation", 12, "n", null, null],
      ["DocumentFragment", 11, "#document-fragment", null, ""],
    ]);
    for (const node of nodes) expect(node instanceof classes[node.constructor.name] && node instanceof Node).toBe(true);
    expect([doctype.publicId, doctype.systemId, doctype.notations[0].systemId]).toEqual(["p", "s", "ns"]);
  });

  it("makes one object for a node, and only when that node is reached", () => {
    const document = parse(`<a x="1">${"<b y='2'>t</b>".repeat(100)}</a>`);
    const a = document.documentElement;
    expect(stats(document)).toMatchObject({ nodes: 303, facades: 2 });
    const answers = [a.getAttribute("x"), a.textContent.length, a.childNodes.length, a.childElementCount];
    expect([...answers, a.getElementsByTagName("b").length, a.outerHTML.length]).toEqual([
      "1",
      100,
      100,
      100,
      100,
      1413,
    ]);
    expect(stats(document).facades).toBe(2);
    expect(a.childNodes[50]).toBe(a.getElementsByTagName("b")[50]);
    expect(stats(document).facades).toBe(3);
  });

  it("has documentElement as an own property that follows edits, and the constants on instances", () => {
    const document = parse("<a/>");
    expect(Object.hasOwn(document, "documentElement")).toBe(true);
    document.documentElement.remove();
    expect(document.documentElement).toBe(null);
    expect(document.appendChild(document.createElement("b"))).toBe(document.documentElement);
    expect([document.ELEMENT_NODE, Node.TEXT_NODE, document.DOCUMENT_POSITION_CONTAINS]).toEqual([1, 3, 8]);
  });

  it("shows neither the byte order mark, the declaration nor outer white space as nodes", () => {
    const text = `\uFEFF<?xml version="1.0"?>\n<!--c-->\n<a/>\n<?p?>\n`;
    for (const input of [text, Buffer.from(text)]) expect(names(parse(input).childNodes)).toBe("#comment a p");
  });

  it.each(["constructor", "__proto__", "toString", "hasOwnProperty", "length", "item"])(
    "takes %s as an ordinary name",
    (name) => {
      const document = parse(
        `<${name} ${name}="1" xmlns:${name}="u" id="${name}" class="${name}"><${name}/></${name}>`,
      );
      const root = document.documentElement;
      expect([root.getAttribute(name), root.lookupNamespaceURI(name), root.attributes.length]).toEqual(["1", "u", 4]);
      expect([root.firstChild.getAttribute(name), root.attributes.getNamedItem(name).value]).toEqual([null, "1"]);
      expect(document.getElementById(name)).toBe(root);
      expect(document.getElementsByTagName(name).length + document.getElementsByClassName(name).length).toBe(3);
      expect(document.createElement(name).toString()).toBe(`<${name}/>`);
      expect(document.implementation.hasFeature(name)).toBe(false);
    },
  );

  it.each(["\n", "\r\n", "\r"])("works out positions with the line end %j", (end) => {
    const document = parse(`<a${end} x="1">${end}  <b/>😀<!--c--></a>`);
    const a = document.documentElement;
    const positions = [a, a.attributes[0], a.childNodes[1], a.lastChild].map(
      (node) => `${node.lineNumber}:${node.columnNumber}`,
    );
    expect(positions).toEqual(["1:1", "2:2", "3:3", "3:8"]);
    expect([document.createElement("n").lineNumber, a.cloneNode().columnNumber]).toEqual([undefined, undefined]);
  });

  it("looks up namespaces", () => {
    const a = parse(`<a xmlns="u" xmlns:p="v"><p:b xmlns="" p:x="1">t</p:b></a>`).documentElement;
    const b = a.firstChild;
    expect([a.lookupNamespaceURI(null), a.lookupNamespaceURI(""), b.lookupNamespaceURI(null)]).toEqual([
      "u",
      "u",
      null,
    ]);
    expect([b.firstChild.lookupPrefix("v"), b.attributes[1].lookupNamespaceURI("p"), a.lookupPrefix("u")]).toEqual([
      "p",
      "v",
      null,
    ]);
    expect([b.prefix, b.localName, b.namespaceURI, b.getAttributeNS("v", "x")]).toEqual(["p", "b", "v", "1"]);
    expect([
      a.getElementsByTagNameNS("v", "*").length,
      a.ownerDocument.getElementsByTagNameNS("*", "a").length,
    ]).toEqual([1, 1]);
  });

  it("orders attributes, separate trees and XPath's namespace nodes", () => {
    const document = parse(`<a x="1" y="2"><b/></a>`);
    const a = document.documentElement;
    const [x, y] = a.attributes;
    const namespace = { nodeType: 13, ownerElement: a };
    const pairs = [
      [x, y],
      [y, x],
      [x, a],
      [a, x],
      [x, a.firstChild],
      [a, namespace],
      [a.firstChild, namespace],
    ];
    expect(pairs.map(([from, to]) => from.compareDocumentPosition(to))).toEqual([36, 34, 10, 20, 4, 20, 2]);
    const apart = document.createElement("c");
    expect([a.compareDocumentPosition(apart), apart.compareDocumentPosition(x)].sort()).toEqual([35, 37]);
    expect([a.contains(x), a.contains(a.firstChild), x.isConnected, a.isConnected]).toEqual([false, true, false, true]);
  });

  it("compares trees by structure, whatever the order of attributes", () => {
    const equal = (one, other) => parse(one).isEqualNode(parse(other));
    expect(equal(`<a x="1" y="&#50;"><b/>t</a>`, `<a y='2' x='1'><b></b>t</a>`)).toBe(true);
    const others = [
      `<a><b><c/></b></a>`,
      `<a><b/></a>`,
      `<a><b/><c x=""/></a>`,
      `<a><b/><c xmlns="u"/></a>`,
      `<a><b/><c/>t</a>`,
    ];
    for (const other of others)
      expect([equal("<a><b/><c/></a>", other), equal(other, "<a><b/><c/></a>")]).toEqual([false, false]);
  });

  it("prints a short line for a node or a list, however large", () => {
    const document = parse(`<a x="1">${"<b>text</b>".repeat(1000)}</a>`);
    const a = document.documentElement;
    expect([document, a.firstChild, a.firstChild.firstChild, a.attributes].map((value) => inspect(value))).toEqual([
      `Document <a x="1">…</a>`,
      "Element <b>text</b>",
      `Text "text"`,
      `NamedNodeMap(1) [Attr x "1"]`,
    ]);
    expect(inspect(a.childNodes)).toMatch(/^NodeList\(1000\) \[.{0,250}… 990 more\]$/);
  });
});

describe("nodeTables", () => {
  it("reads the tables by index", () => {
    const document = parse(`<a xmlns="u" x="1">hi<b/></a>`);
    const tables = nodeTables(document);
    const a = tables.getLastChild(0);
    const b = tables.getLastChild(a);
    const text = tables.getPrevSibling(b);
    expect([tables.getNodeType(0), tables.getNodeName(b), tables.getNodeURI(b), tables.getNodeValue(text)]).toEqual([
      9,
      "b",
      "u",
      "hi",
    ]);
    expect([
      tables.getParentNode(b),
      tables.getParentNode(0),
      tables.getLastChild(text),
      tables.getPrevSibling(text),
    ]).toEqual([a, -1, -1, -1]);
    expect([tables.getAttribute(a, "x"), tables.getAttribute(b, "x"), tables.getNodeObject(-1)]).toEqual([
      "1",
      null,
      null,
    ]);
    expect(tables.print().split("\n")[text + 1]).toMatch(/4 +text +1 +-1 +-1 +#text +"hi"/);
    expect(stats(document).facades).toBe(2);
    expect(tables.getNodeObject(b)).toBe(document.documentElement.lastChild);
    expect([tables.getNodeIndex(document.documentElement), tables.getNodeIndex(parse("<a/>"))]).toEqual([a, -1]);
    expect(refusal(() => tables.getNodeType(99))).toBe("RangeError");
  });

  it("throws after an edit, but not after a read", () => {
    const document = parse(ALL_TYPES);
    const tables = nodeTables(document);
    expect(document.doctype.entities[0].firstChild.nodeName).toBe("b");
    expect(tables.getNodeType(0)).toBe(9);
    document.documentElement.setAttribute("x", "2");
    expect(refusal(() => tables.getNodeType(0))).toBe("InvalidStateError");
    expect(nodeTables(document).getAttribute(nodeTables(document).getLastChild(0), "x")).toBe("2");
  });
});
