import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { parse } from "deferdom";
import { SchemaFactory, StreamSource, StringReader, XMLCatalogResolver } from "deferdom/jaxp";
import { fileResolver, loadCatalog } from "deferdom/node";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { builderWith, folderWith, JAXP, listenTo, schemaOf, text, XSI } from "../jaxp/support.js";
import { sharedPath } from "../support/shared.js";
import { thrownBy } from "../support/thrown.js";

const catalogOf = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const naming = (id) => `<!DOCTYPE a ${id}><a>&e;</a>`;
const entity = (value) => `<!ENTITY e "${value}">`;
const textThrough = (resolve, id) => parse(naming(id), { resolve }).documentElement.textContent;

const manifest = sharedPath("suites/catalogs/tests.json");

describe.skipIf(!manifest)("the public cases", () => {
  it.each([
    ["loadCatalog", (files, query) => loadCatalog(files).lookup(query)],
    [
      "XMLCatalogResolver",
      (files, { uri, publicId = null, systemId = null }) => {
        const resolver = new XMLCatalogResolver(files);
        return uri ? resolver.resolveURI(uri) : resolver.resolvePublic(publicId, systemId);
      },
    ],
  ])("%s answers all 89", (_, lookUp) => {
    const base = pathToFileURL(manifest);
    const cases = JSON.parse(readFileSync(manifest, "utf8"));
    expect(cases).toHaveLength(89);
    for (const { input, options, expected } of cases) {
      const files = input.map((file) => new URL(file, base));
      expect(lookUp(files, options), JSON.stringify(options)).toBe(expected && new URL(expected, base).href);
    }
  });
});

describe.each([
  [
    "DocBook 4.5",
    "/etc/xml/docbook-xml.xml",
    'article PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd"',
    "<article><title>&eacute;</title><para/></article>",
  ],
  [
    "XHTML 1.0",
    "/etc/xml/w3c-sgml-lib.xml",
    'html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd"',
    '<html xmlns="http://www.w3.org/1999/xhtml"><head><title>&eacute;</title></head><body/></html>',
  ],
])("Debian's catalog and %s", (_, installed, doctype, root) => {
  it.skipIf(!existsSync(installed))("validates a document that names its DTD by URL", () => {
    const xml = `<!DOCTYPE ${doctype}>${root}`;
    const errors = [];
    const options = {
      validate: true,
      resolve: loadCatalog("/etc/xml/catalog").resolve,
      onError: (e) => errors.push(e),
    };
    expect(parse(xml, options).documentElement.textContent).toBe("é");
    expect(errors.filter(({ severity }) => severity !== "warning")).toEqual([]);
    parse(xml.replace("<title>", '<title colour="red">'), options);
    expect(errors.at(-1).message).toContain("colour");

    const builder = builderWith((factory) => factory.setValidating(true));
    builder.setEntityResolver(new XMLCatalogResolver(["/etc/xml/catalog"]));
    expect(builder.parse(text(xml)).documentElement.textContent).toBe("é");
  });
});

describe("loadCatalog", () => {
  it("reads what the catalog names, and what that refers to in its folder, and no more", () => {
    const at = folderWith({
      "catalog.xml": catalogOf('<public publicId="A" uri="dtd/a.dtd"/><public publicId="Up" uri="dtd/up.dtd"/>'),
      "dtd/a.dtd": '<!ENTITY % m SYSTEM "parts/m.mod"> %m;',
      "dtd/parts/m.mod": '<!ENTITY % n SYSTEM "../n.mod"> %n;',
      "dtd/n.mod": entity("found"),
      "dtd/up.dtd": '<!ENTITY % s SYSTEM "../secret.dtd"> %s;',
      "secret.dtd": entity("secret"),
    });
    const { resolve } = loadCatalog(at("catalog.xml"));
    expect(textThrough(resolve, 'PUBLIC "A" "https://example.com/a.dtd"')).toBe("found");
    for (const id of ['PUBLIC "Up" "up.dtd"', `SYSTEM "${pathToFileURL(at("dtd/n.mod"))}"`])
      expect(thrownBy(() => textThrough(resolve, id)).code).toBe("unread-entity");
  });

  it("keeps a rewritten identifier in the rule's folder", () => {
    const at = folderWith({
      "catalog.xml": catalogOf(`<rewriteSystem systemIdStartString="urn:slash/" rewritePrefix="dtd/"/>
        <rewriteSystem systemIdStartString="urn:bare" rewritePrefix="dtd"/>
        <rewriteURI uriStartString="urn:uri/" rewritePrefix="dtd/"/>`),
      "dtd/sub/a b.dtd": entity("inside"),
      "dtd-private/a.dtd": entity("secret"),
      "secret.dtd": entity("secret"),
    });
    symlinkSync(at("secret.dtd"), at("dtd/link.dtd"));
    const catalog = loadCatalog(at("catalog.xml"));
    const resolver = new XMLCatalogResolver([at("catalog.xml")]);
    for (const start of ["urn:slash/", "urn:bare/", "urn:uri/"]) {
      expect(textThrough(catalog.resolve, `SYSTEM "${start}sub/../sub/a b.dtd"`)).toBe("inside");
      for (const rest of [
        "../secret.dtd",
        "%2e%2E/secret.dtd",
        "..%2Fsecret.dtd",
        "sub/../../secret.dtd",
        "link.dtd",
      ]) {
        const systemId = start + rest;
        expect([catalog.lookup({ systemId }), catalog.lookup({ uri: systemId })], systemId).toEqual([null, null]);
        expect(resolver.resolveEntity(null, systemId)).toBeNull();
      }
    }
    for (const systemId of ["urn:bare-private/a.dtd", "urn:slash/..\\secret.dtd"])
      expect(catalog.resolve({ kind: "dtd", publicId: null, systemId, baseURI: undefined })).toBeNull();
  });

  it("never uses the network", async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end()).on("connection", () => connections++);
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const origin = `http://127.0.0.1:${server.address().port}`;
    const at = folderWith({
      "catalog.xml": `<!DOCTYPE catalog SYSTEM "${origin}/catalog.dtd">${catalogOf(
        `<system systemId="a.dtd" uri="${origin}/a.dtd"/><nextCatalog catalog="${origin}/next.xml"/>`,
      )}`,
    });
    const { lookup, resolve } = loadCatalog(at("catalog.xml"));
    expect(lookup({ systemId: "a.dtd" })).toBe(`${origin}/a.dtd`);
    for (const id of ["a.dtd", "b.dtd"])
      expect(thrownBy(() => textThrough(resolve, `SYSTEM "${id}"`)).code).toBe("unread-entity");
    expect(() => loadCatalog(`${origin}/catalog.xml`)).toThrow(/must be a local file/);
    // This one is heard, so any earlier request would have been.
    await fetch(origin, { headers: { connection: "close" } });
    server.close();
    expect(connections).toBe(1);
  });

  it("ends a search among catalogs that name each other, and passes over broken ones", () => {
    const at = folderWith({
      "a.xml": catalogOf('<nextCatalog catalog="bad.xml"/><nextCatalog catalog="b.xml"/>'),
      "b.xml": catalogOf(`<nextCatalog catalog="a.xml"/><uri name="é x" uri="urn:found"/>
        <delegatePublic publicIdStartString="P" catalog="a.xml"/>
        <other xmlns="urn:other"><uri xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" name="h" uri="h"/></other>`),
      "bad.xml": "<catalog",
    });
    const { lookup } = loadCatalog(at("a.xml"));
    expect(lookup({ uri: "%C3%A9%20x" })).toBe("urn:found");
    expect([{ uri: "h" }, { publicId: "P", systemId: "s" }].map(lookup)).toEqual([null, null]);
  });

  it("refuses a file of the caller's that is missing, malformed or no catalog", () => {
    const at = folderWith({ "bad.xml": "<catalog", "other.xml": "\n<catalog/>" });
    expect(thrownBy(() => loadCatalog(at("gone.xml"))).code).toBe("ENOENT");
    expect(thrownBy(() => loadCatalog(at("bad.xml"))).systemId).toBe(pathToFileURL(at("bad.xml")).href);
    expect(thrownBy(() => loadCatalog([at("other.xml")]))).toMatchObject({ code: "not-a-catalog", line: 2 });
    expect(() => loadCatalog(catalogOf(""))).toThrow(/takes the path/);
  });
});

describe("schemas through a catalog", () => {
  const inT = (content) => schemaOf(content).replace(">", ' targetNamespace="urn:t">');
  const files = {
    "catalog.xml": catalogOf('<uri name="urn:t" uri="t/t.xsd"/><uri name="https://example.com/t.xsd" uri="t/t.xsd"/>'),
    "t/t.xsd": inT('<xs:include schemaLocation="part.xsd"/>'),
    "t/part.xsd": inT('<xs:element name="n" type="xs:int"/>'),
  };

  it.each(["", 'schemaLocation="https://example.com/t.xsd"', 'schemaLocation="https://example.com/moved.xsd"'])(
    "finds an import with %j",
    (location) => {
      const path = folderWith(files)("catalog.xml");
      const main = schemaOf(`<xs:import namespace="urn:t" ${location}/>`);
      const schema = compileSchema(main, { resolve: loadCatalog(path).resolve });
      const errorsIn = (value) => schema.validate(parse(`<n xmlns="urn:t">${value}</n>`)).length;
      expect([errorsIn(1), errorsIn("x")]).toEqual([0, 1]);

      const factory = SchemaFactory.newDefaultInstance();
      factory.setResourceResolver(new XMLCatalogResolver([path]));
      const validator = factory.newSchema(text(main)).newValidator();
      validator.validate(new StreamSource(new StringReader('<n xmlns="urn:t">1</n>')));
      expect(() => validator.validate(new StreamSource(new StringReader('<n xmlns="urn:t">x</n>')))).toThrow(/"x"/);
    },
  );

  it("takes the resolver as Xerces's property", () => {
    const resolver = new XMLCatalogResolver([folderWith(files)("catalog.xml")]);
    const builder = builderWith((factory) => {
      factory.setValidating(true);
      factory.setAttribute(`${JAXP}schemaLanguage`, "http://www.w3.org/2001/XMLSchema");
      factory.setAttribute("http://apache.org/xml/properties/internal/entity-resolver", resolver);
    });
    const heard = listenTo(builder);
    builder.parse(text(`<n xmlns="urn:t" ${XSI} xsi:schemaLocation="urn:t https://example.com/moved.xsd">x</n>`));
    expect(heard.error.map(({ message }) => message)).toEqual([expect.stringContaining('"x"')]);
  });
});

it("XMLCatalogResolver heeds its settings", () => {
  const at = folderWith({
    "catalog.xml": catalogOf('<public publicId="P" uri="urn:p"/><system systemId="a.dtd" uri="mapped.dtd"/>'),
    "mapped.dtd": entity("mapped"),
    "a.dtd": entity("beside"),
    "a.xml": naming('SYSTEM "a.dtd"'),
  });
  const resolver = new XMLCatalogResolver();
  expect(resolver.resolvePublic("P", "s")).toBeNull();
  resolver.setCatalogList([at("gone.xml"), at("catalog.xml")]);
  expect(resolver.resolvePublic("P", "s")).toBe("urn:p");
  resolver.setPreferPublic(false);
  expect([resolver.resolvePublic("P", "s"), resolver.resolvePublic("P", null)]).toEqual([null, "urn:p"]);
  const builder = builderWith();
  builder.setEntityResolver(resolver);
  expect(builder.parse(at("a.xml")).documentElement.textContent).toBe("mapped");
  resolver.setUseLiteralSystemId(false);
  expect(builder.parse(at("a.xml")).documentElement.textContent).toBe("beside");
});

it("fileResolver's byName looks in the folder by path, and then by name", () => {
  const at = folderWith({ "dtd/v1/a.dtd": entity("path"), "dtd/a.dtd": entity("name"), "b.dtd": entity("secret") });
  const read = (systemId, options) => {
    const resolve = fileResolver(at("dtd"), options);
    const document = parse(naming(`SYSTEM "${systemId}"`), { resolve, baseURI: at("a.xml"), unreadEntities: "keep" });
    return document.documentElement.textContent;
  };
  const ids = ["v1/a.dtd", "https://example.com/v1/a.dtd", "C:\\dtds\\a.dtd", "b.dtd", "../b.dtd", "urn:x/.."];
  expect(ids.map((id) => read(id, { byName: true }))).toEqual(["path", "name", "name", "", "", ""]);
  expect(ids.map((id) => read(id, undefined)).join("")).toBe("");
});
