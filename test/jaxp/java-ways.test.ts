import { spawnSync } from "node:child_process";
import { readFileSync, truncateSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { compileFunction, createContext, runInNewContext } from "node:vm";
import {
  DOMImplementationImpl,
  DOMResult,
  DOMSource,
  FileNotFoundException,
  IllegalArgumentException,
  IllegalStateException,
  LSParser,
  LSParserFilter,
  QName,
  SAXParseException,
  StreamResult,
  StringWriter,
  TransformerFactory,
  XMLConstants,
} from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { builderWith, childNames, folderWith, NUMBER_SCHEMA, parseText } from "./support.js";

const BUILT = resolve("dist/cjs/jaxp.cjs");
const implementation = DOMImplementationImpl.getDOMImplementation();
const newTransformer = () => TransformerFactory.newInstance().newTransformer();
const parseNS = (xml) => parseText(xml, (factory) => factory.setNamespaceAware(true));

function transformed(node) {
  const transformer = newTransformer();
  const writer = new StringWriter();
  transformer.setOutputProperty("omit-xml-declaration", "yes");
  transformer.transform(new DOMSource(node), new StreamResult(writer));
  return writer.toString();
}

it.skipIf(process.platform === "win32")("takes a relative path with a colon for a path, wherever one goes", () => {
  const at = folderWith({ "Export-10:00.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', "a.dtd": '<!ENTITY e "x">' });
  const program = `
    const j = require(${JSON.stringify(BUILT)}), name = "Export-10:00.xml", seen = [];
    const builder = j.DocumentBuilderFactory.newInstance().newDocumentBuilder();
    const ls = j.DOMImplementationImpl.getDOMImplementation();
    const note = (document) => seen.push(document.documentElement.textContent);
    note(builder.parse(name));
    note(builder.parse(require("fs").readFileSync(name), name));
    note(ls.createLSParser().parseURI(name));
    note(ls.createLSParser().parse({ systemId: name, baseURI: "a.dtd" }));
    j.SAXParserFactory.newInstance().newSAXParser().parse(name, { characters: (text) => seen.push(text) });
    j.TransformerFactory.newInstance().newTransformer().transform(new j.StreamSource(name), new j.StreamResult("out-1:2.xml"));
    ls.createLSSerializer().writeToURI(builder.parse("out-1:2.xml"), "out-3:4.xml");
    try { builder.parse("gone-1:2.xml"); } catch (error) { seen.push(error.name); }
    seen.push(builder.parse(Buffer.from("<a/>"), "app:label").documentURI);
    builder.parseAsync("out-3:4.xml").then(note).then(() => console.log(seen.join(" ")));`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", program], { cwd: at(""), encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout.trim()).toBe("x x x x x FileNotFoundException app:label x");
});

describe("DOMResult", () => {
  it("puts the copy before its next sibling", () => {
    const root = parseText("<r><a/><z/></r>").documentElement;
    const result = new DOMResult(root, root.lastChild, "urn:id");
    newTransformer().transform(new DOMSource(parseText("<!--c--><b/>")), result);
    expect(childNames(root)).toEqual(["a", "#comment", "b", "z"]);
    expect([result.getNextSibling() === root.lastChild, result.getSystemId()]).toEqual([true, "urn:id"]);
    result.setNextSibling(null);
    newTransformer().transform(new DOMSource(root.firstChild), result);
    expect(root.lastChild.nodeName).toBe("a");
    expect(new DOMResult(root, "urn:id").getSystemId()).toBe("urn:id");
  });

  it("refuses a sibling that is not the node's child", () => {
    const root = parseText("<r><a/></r>").documentElement;
    expect(() => new DOMResult(root, root)).toThrow(IllegalArgumentException);
    expect(() => new DOMResult(null, root)).toThrow(IllegalArgumentException);
    expect(() => new DOMResult().setNextSibling(root)).toThrow(IllegalStateException);
    expect(() => new DOMResult(root, root.firstChild).setNode(null)).toThrow(IllegalStateException);
  });
});

it("QName.valueOf reads what toString writes", () => {
  expect(QName.valueOf("{urn:a}b").equals(new QName("urn:a", "b"))).toBe(true);
  expect(QName.valueOf("p:b").equals(new QName("p:b"))).toBe(true);
  for (const text of [null, "{}a", "{urn:a"]) expect(() => QName.valueOf(text)).toThrow(IllegalArgumentException);
  expect(QName.valueOf()).toBe(QName);
});

it("keeps an output property in a namespace, and refuses an unknown one in none", () => {
  const transformer = newTransformer();
  const name = "{http://xml.apache.org/xalan}line-separator";
  expect(transformer.getOutputProperty(name)).toBeNull();
  transformer.setOutputProperty(name, "\n");
  expect(transformer.getOutputProperty(name)).toBe("\n");
  expect(() => transformer.setOutputProperty("colour", "red")).toThrow(IllegalArgumentException);
  transformer.setOutputProperties(runInNewContext('new Map([["indent", "yes"]])'));
  expect(transformer.getOutputProperty("indent")).toBe("yes");
});

it.skipIf(process.platform === "win32")("refuses a file that is too large for a tree in SAX's terms", () => {
  // The file is sparse, and is never read.
  const path = folderWith({ "big.xml": "<a>" })("big.xml");
  truncateSync(path, 2 ** 31 + 1);
  const error = thrownBy(() => builderWith().parse(path));
  expect(error).toBeInstanceOf(SAXParseException);
  expect(error.message).toMatch(/SAXParser.*secure-processing/);
  truncateSync(path, 2 ** 32);
  const unlimited = builderWith((factory) => factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, false));
  expect(thrownBy(() => unlimited.parse(path)).getCause().code).toBe("limit-bytes");
});

it("throws FileNotFoundException for any file that cannot be opened", () => {
  const at = folderWith({ "a.xml": "<a/>" });
  for (const name of ["gone.xml", "a.xml/b.xml", ""])
    expect(() => builderWith().parse(at(name))).toThrow(FileNotFoundException);
});

it("does so in a realm of its own too, as under Jest", () => {
  const context = createContext({ process, Buffer, URL, TextDecoder, TextEncoder });
  const modules = new Map();
  const load = (path) => {
    if (!modules.has(path)) {
      const module = { exports: {} };
      const require = (id) => (id.startsWith(".") ? load(resolve(dirname(path), id)) : createRequire(path)(id));
      modules.set(path, module);
      const options = { parsingContext: context };
      compileFunction(readFileSync(path, "utf8"), ["module", "exports", "require"], options)(
        module,
        module.exports,
        require,
      );
    }
    return modules.get(path).exports;
  };
  const jaxp = load(BUILT);
  const error = thrownBy(() => jaxp.DocumentBuilderFactory.newInstance().newDocumentBuilder().parse("gone.xml"));
  expect(error).toBeInstanceOf(jaxp.FileNotFoundException);
  expect([error.getMessage().slice(0, 6), error.getCause().code]).toEqual(["ENOENT", "ENOENT"]);
});

it.each([
  ["importNode", (out, node) => out.documentElement.appendChild(out.importNode(node, true))],
  ["adoptNode", (out, node) => out.documentElement.appendChild(out.adoptNode(node))],
  ["a DOMResult", (out, node) => newTransformer().transform(new DOMSource(node), new DOMResult(out.documentElement))],
])("writes an element that came by %s with its own prefix", (_, bring) => {
  const out = parseNS('<out xmlns:b="u"/>');
  bring(out, parseNS('<in xmlns:a="u"><a:T/></in>').documentElement.firstChild);
  const expected = '<out xmlns:b="u"><a:T xmlns:a="u"/></out>';
  expect(transformed(out)).toBe(expected);
  expect(out.saveXML()).toContain(expected);
});

describe("nodes whose methods a program has hidden", () => {
  function hideMethods(node) {
    for (let owner = node; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (!get) node[name] = 1;
    }
    for (const child of [...(node.attributes ?? []), ...node.childNodes]) hideMethods(child);
    return node;
  }
  const call = (node, name, ...args) => Object.getPrototypeOf(node)[name].apply(node, args);

  it("are normalized and validated", () => {
    const at = folderWith({ "n.xsd": NUMBER_SCHEMA });
    const document = implementation
      .createLSParser()
      .parse({ stringData: '<!DOCTYPE n [<!ENTITY e "1">]><n xmlns:p="u">&e;<!--c--><![CDATA[2]]></n>' });
    const { domConfig } = document;
    for (const name of ["entities", "comments", "cdata-sections", "namespace-declarations"])
      domConfig.setParameter(name, false);
    domConfig.setParameter("validate", true);
    domConfig.setParameter("schema-type", XMLConstants.W3C_XML_SCHEMA_NS_URI);
    domConfig.setParameter("schema-location", at("n.xsd"));
    call(hideMethods(document), "normalizeDocument");
    expect(transformed(document)).toBe('<n unit="m">12</n>');
  });

  it("get namespace declarations, have their sections split, and are found by ID", () => {
    const document = parseNS('<r xml:id="i"/>');
    const root = document.documentElement;
    root.appendChild(document.createElementNS("u", "p:a")).appendChild(document.createCDATASection("a]]>b]]>c"));
    call(hideMethods(document), "normalizeDocument");
    expect([...root.firstChild.childNodes].map(({ data }) => data)).toEqual(["a]]", ">b]]", ">c"]);
    expect(root.firstChild.attributes[0].name).toBe("xmlns:p");
    expect(call(document, "getIdentifier", "i")).toBe(root);
  });

  it("take parsed and transformed content, pass a filter, and are written", () => {
    const root = hideMethods(parseNS('<r xmlns:p="u"><a/></r>')).documentElement;
    const parser = implementation.createLSParser();
    const accept = (node) =>
      hideMethods(node).nodeName === "skip" ? LSParserFilter.FILTER_SKIP : LSParserFilter.FILTER_ACCEPT;
    parser.filter = { startElement: (node) => accept(node) && LSParserFilter.FILTER_ACCEPT, acceptNode: accept };
    parser.parseWithContext({ stringData: "<b/>" }, root.firstChild, LSParser.ACTION_REPLACE);
    parser.parseWithContext({ stringData: "<skip><c/></skip>" }, root, LSParser.ACTION_APPEND_AS_CHILDREN);
    parser.parseWithContext({ stringData: "<a/>" }, root.firstChild, LSParser.ACTION_INSERT_BEFORE);
    newTransformer().transform(new DOMSource(parseText("<d/>")), new DOMResult(root));
    const serializer = implementation.createLSSerializer();
    serializer.domConfig.setParameter("namespace-declarations", false);
    expect(serializer.writeToString(root)).toContain("<r><a/><b/><c/><d/></r>");
  });
});
