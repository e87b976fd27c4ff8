import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import { debianPackage } from "../files.mjs";
import { BUDGET, time } from "../measure.mjs";
import { quick } from "../settings.mjs";

/** A path in a Debian package, or null if that cannot be had. */
export function packaged(name, inside) {
  const folder = debianPackage(name);
  return folder && join(folder, inside);
}

export const SAML_RESPONSE = fileURLToPath(new URL("../../fixtures/schema/saml-response.xml", import.meta.url));
export const samlFolder = () =>
  packaged("xmltooling-schemas", ".") && packaged("opensaml-schemas", "usr/share/xml/opensaml");
export const scapSchema = (inside) => packaged("openscap-common", `usr/share/openscap/schemas/${inside}`);
export const scapContent = (name) => packaged("ssg-debderived", `usr/share/xml/scap/ssg/content/${name}`);

/** Each has a name, a schema, a number of damaged copies and its documents. The copies are made of the first. */
export function schemaFamilies() {
  const saml = samlFolder();
  const docbook = packaged("docbook5-xml", "usr/share/xml/docbook/schema/xsd/5.0/docbook.xsd");
  const releases = (kind) =>
    (quick ? ["1604"] : ["1604", "1804", "2004", "2204"]).map((release) =>
      scapContent(`ssg-ubuntu${release}-${kind}.xml`),
    );

  return [
    [
      "OVAL 5.11",
      scapSchema("oval/5.11/oval-definitions-schema.xsd"),
      200,
      [scapContent("ssg-ubuntu1604-cpe-oval.xml"), ...releases("oval")],
    ],
    ["XCCDF 1.2", scapSchema("xccdf/1.2/xccdf_1.2.xsd"), 40, releases("xccdf")],
    ["SCAP data stream 1.3", scapSchema("sds/1.3/scap-source-data-stream_1.3.xsd"), 10, releases("ds")],
    ["SAML 2.0 protocol", saml && join(saml, "saml-schema-protocol-2.0.xsd"), 500, [SAML_RESPONSE]],
    [
      "SAML 2.0 metadata",
      saml && join(saml, "saml-schema-metadata-2.0.xsd"),
      500,
      [packaged("shibboleth-sp-common", "etc/shibboleth/example-metadata.xml")],
    ],
    [
      "DocBook 5.0",
      docbook,
      300,
      [
        packaged("docbook-xsl-ns", "usr/share/doc/docbook-xsl-ns/examples/foo.1.example_manpage.xml"),
        packaged("docbook-xsl-ns", "usr/share/xml/docbook/stylesheet/docbook-xsl-ns/roundtrip/specifications.xml"),
      ],
    ],
  ];
}

/** SAML's schemas name the W3C's by web address. Both libraries get Debian's copies, and nothing is fetched. */
function localCopy(location) {
  if (!location.startsWith("http")) return location;
  const name = location.endsWith("/soap/envelope/") ? "soap-envelope.xsd" : basename(location);
  return packaged("xmltooling-schemas", `usr/share/xml/xmltooling/${name}`);
}

async function compilerOfFiles() {
  const { compileSchema } = await import("deferdom/xsd");
  const read = (path) => (existsSync(path) ? { content: readFileSync(path), systemId: path } : null);
  const resolve = ({ systemId, baseURI }) => systemId && read(resolvePath(dirname(baseURI), localCopy(systemId)));
  return (path) => compileSchema(read(path), { resolve });
}

export const compileFile = async (path) => (await compilerOfFiles())(path);

/** Each gives a function that compiles a schema file into a function from a document's bytes to its first error, or null. */
export const VALIDATORS = {
  async deferdom() {
    const { parse, XmlError } = await import("deferdom");
    const compile = await compilerOfFiles();
    return (path) => {
      const options = { schema: compile(path) };
      return (bytes) => {
        try {
          parse(bytes, options);
          return null;
        } catch (error) {
          if (error instanceof XmlError) return error.message;
          throw error;
        }
      };
    };
  },

  async "libxml2-wasm"() {
    const { ParseOption, XmlDocument, XmlLibError, XsdValidator, xmlRegisterInputProvider } = await import(
      "libxml2-wasm"
    );
    const { fsInputProviders } = await import("libxml2-wasm/lib/nodejs.mjs");
    xmlRegisterInputProvider({
      ...fsInputProviders,
      match: (location) => existsSync(localCopy(location)),
      open: (location) => fsInputProviders.open(localCopy(location)),
    });
    // The validator needs the schema's document for as long as it lives.
    const kept = [];
    return (path) => {
      kept.push(XmlDocument.fromBuffer(readFileSync(path), { url: path }));
      const validator = XsdValidator.fromDoc(kept.at(-1));
      return (bytes) => {
        let document;
        try {
          document = XmlDocument.fromBuffer(bytes, { option: ParseOption.XML_PARSE_NOENT });
          validator.validate(document);
          return null;
        } catch (error) {
          if (error instanceof XmlLibError) return error.message.split("\n")[0];
          throw error;
        } finally {
          document?.dispose();
        }
      };
    };
  },
};

/** Milliseconds to compile the schema the first time, and to parse and validate the document with it. */
export async function parseAndValidate(library, schemaPath, path, batch) {
  const compile = await VALIDATORS[library]();
  const start = performance.now();
  const firstError = compile(schemaPath);
  const compiling = performance.now() - start;
  const bytes = readFileSync(path);
  const run = () => {
    for (let i = 0; i < batch; i++) firstError(bytes);
  };
  // Both libraries need a second or so, on a busy machine, before their engine has optimised them.
  // `time` would take a slow first call as the figure, so that call is made here.
  run();
  const milliseconds = await time(run, { budget: 4 * BUDGET });
  return { compiling, milliseconds: milliseconds / batch, error: firstError(bytes) };
}
