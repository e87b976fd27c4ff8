import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { DOMImplementationImpl, InputSource, XMLConstants } from "deferdom/jaxp";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { builderWith, errorsOf, folderWith, JAXP, listenTo, NUMBER_SCHEMA, SAX, text, XERCES, XSI } from "./support.js";

const DTD = '<!ELEMENT a ANY><!ATTLIST a x CDATA "read">';
const naming = (dtd) => `<!DOCTYPE a SYSTEM "${dtd}"><a/>`;
const using = (entity) => `<!DOCTYPE a [<!ENTITY e SYSTEM "${entity}">]><a>&e;</a>`;

function attempt(source, configure, resolver = null) {
  const builder = builderWith(configure);
  builder.setEntityResolver(resolver);
  const heard = listenTo(builder);
  const root = builder.parse(source).documentElement;
  const messages = (list) => list.map((exception) => exception.getMessage()).join("\n");
  return {
    x: root.getAttribute("x"),
    text: root.textContent,
    warnings: messages(heard.warning),
    errors: messages(heard.error),
  };
}

describe("a DTD", () => {
  it("is read from the document's folder or below, validating or not", () => {
    const at = folderWith({
      "a.xml": naming("sub/a.dtd"),
      "sub/a.dtd": '<!ENTITY % m SYSTEM "../m.ent">%m;',
      "m.ent": DTD,
    });
    const located = text(naming("sub/a.dtd"));
    located.setSystemId(at("unwritten.xml"));
    for (const source of [at("a.xml"), pathToFileURL(at("a.xml")), located]) {
      expect(attempt(source)).toMatchObject({ x: "read", warnings: "" });
      expect(attempt(source, (f) => f.setValidating(true))).toMatchObject({ x: "read", errors: "" });
    }
  });

  it("is left unread, with a warning that names the remedy, anywhere else", () => {
    const at = folderWith({ "a.dtd": DTD, "in-not/a.dtd": DTD, "in/empty": "" });
    symlinkSync(at("a.dtd"), at("in/link.dtd"));
    for (const name of [
      "../a.dtd",
      "%2e%2e/a.dtd",
      "../in-not/a.dtd",
      "link.dtd",
      "missing.dtd",
      at("a.dtd"),
      pathToFileURL(at("a.dtd")),
    ]) {
      const source = text(naming(name));
      source.setSystemId(at("in/a.xml"));
      expect(attempt(source)).toMatchObject({ x: "", warnings: expect.stringContaining("setEntityResolver") });
    }
    expect(attempt(text(naming(at("a.dtd"))))).toMatchObject({ x: "", warnings: expect.stringContaining("system id") });
  });

  it("must be there to validate against", () => {
    const builder = builderWith((f) => f.setValidating(true));
    expect(() => builder.parse(text(naming("a.dtd")))).toThrow(/setEntityResolver/);
  });

  it("is switched by its feature and property, and parameter entities by theirs", () => {
    const at = folderWith({
      "a.xml": naming("a.dtd"),
      "a.dtd": DTD,
      "p.xml": '<!DOCTYPE a [<!ENTITY % p SYSTEM "a.dtd">%p;]><a/>',
    });
    const read = (configure) => [attempt(at("a.xml"), configure).x, attempt(at("p.xml"), configure).x];
    const noDtd = (f) => f.setFeature(`${XERCES}nonvalidating/load-external-dtd`, false);
    expect(read(noDtd)).toEqual(["", "read"]);
    expect(attempt(at("a.xml"), noDtd).warnings).toContain("load-external-dtd");
    expect(read((f) => f.setFeature(`${SAX}external-parameter-entities`, false))).toEqual(["read", ""]);
    expect(read((f) => f.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, ""))).toEqual(["", ""]);
  });

  it("can come from anywhere that the resolver says, and bring the files beside it", () => {
    const at = folderWith({
      "in/a.xml": naming("a.dtd"),
      "dtds/a.dtd": '<!ENTITY % m SYSTEM "m.ent">%m;',
      "dtds/m.ent": DTD,
    });
    const wanted = pathToFileURL(at("in/a.dtd")).href;
    const resolveEntity = (_publicId, systemId) => (systemId === wanted ? new InputSource(at("dtds/a.dtd")) : null);
    expect(attempt(at("in/a.xml"), undefined, { resolveEntity }).x).toBe("read");
    expect(attempt(text(naming("any")), undefined, () => text(DTD)).x).toBe("read");
  });

  it("gains no folder from where the document says that supplied text is", () => {
    const at = folderWith({ "m.ent": DTD });
    const resolver = (_publicId, systemId) =>
      systemId.endsWith(".dtd") ? text('<!ENTITY % m SYSTEM "m.ent">%m;') : null;
    expect(attempt(text(naming(pathToFileURL(at("a.dtd")))), undefined, resolver).x).toBe("");
  });
});

describe("an external general entity", () => {
  const FEATURE = `${SAX}external-general-entities`;
  const files = { "in/a.xml": using("e.txt"), "in/e.txt": "inside", "in/b.xml": using("../e.txt"), "e.txt": "outside" };

  it("is left unread, with a warning that names its feature", () => {
    const at = folderWith(files);
    const result = attempt(at("in/a.xml"), undefined, () => text("supplied"));
    expect(result).toMatchObject({ text: "", warnings: expect.stringContaining(FEATURE) });
  });

  it("is a warning of the process where no handler hears it, unless the caller turned it off", () => {
    const at = folderWith(files);
    const emitWarning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => emitWarning.mockRestore());
    builderWith((f) => f.setFeature(FEATURE, false)).parse(at("in/a.xml"));
    expect(emitWarning).not.toHaveBeenCalled();
    expect(builderWith().parse(at("in/a.xml")).documentElement.firstChild.nodeType).toBe(5);
    expect(emitWarning.mock.calls).toEqual([[expect.stringContaining(FEATURE), "SAXParseWarning"]]);
  });

  it("is then read, but only from the folder", () => {
    const at = folderWith(files);
    expect(attempt(at("in/a.xml"), (f) => f.setFeature(FEATURE, true)).text).toBe("inside");
    expect(attempt(at("in/b.xml"), (f) => f.setFeature(FEATURE, true))).toMatchObject({
      text: "",
      warnings: expect.stringContaining("folder"),
    });
  });

  it("needs the feature in an LSParser too", () => {
    const path = folderWith(files)("in/a.xml");
    const parser = DOMImplementationImpl.getDOMImplementation().createLSParser(1, null);
    const errors = errorsOf(parser);
    expect(parser.parseURI(path).documentElement.textContent).toBe("");
    expect(errors).toMatchObject([{ severity: 1, message: expect.stringContaining(FEATURE) }]);
    parser.domConfig.setParameter(FEATURE, true);
    expect(parser.parseURI(path).documentElement.textContent).toBe("inside");
  });
});

describe("a schema hint", () => {
  const hinting = (location) => `<n ${XSI} xsi:noNamespaceSchemaLocation="${location}">1</n>`;
  const files = {
    "in/near.xml": hinting("n.xsd"),
    "in/far.xml": hinting("../n.xsd"),
    "in/n.xsd": NUMBER_SCHEMA,
    "n.xsd": NUMBER_SCHEMA,
  };
  const readers = {
    DocumentBuilder(path) {
      return builderWith((f) => {
        f.setValidating(true);
        f.setAttribute(`${JAXP}schemaLanguage`, XMLConstants.W3C_XML_SCHEMA_NS_URI);
      }).parse(path);
    },
    LSParser(path) {
      const parser = DOMImplementationImpl.getDOMImplementation().createLSParser(1, null);
      parser.domConfig.setParameter("validate", true);
      return parser.parseURI(path);
    },
    normalizeDocument(path) {
      const document = builderWith((f) => f.setNamespaceAware(true)).parse(path);
      document.domConfig.setParameter("validate", true);
      document.normalizeDocument();
      return document;
    },
  };

  it.each(Object.keys(readers))("is followed by %s within the folder only", (name) => {
    const at = folderWith(files);
    expect(readers[name](at("in/near.xml")).documentElement.getAttribute("unit")).toBe("m");
    expect(() => readers[name](at("in/far.xml"))).toThrow(/folder/);
  });

  it("is not followed without schema validation", () => {
    const document = builderWith((f) => f.setNamespaceAware(true)).parse(folderWith(files)("in/near.xml"));
    const errors = errorsOf(document);
    document.normalizeDocument();
    expect([document.documentElement.getAttribute("unit"), errors]).toEqual(["", []]);
  });
});
