import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import { debianPackage } from "../files.mjs";
import { BUDGET, time } from "../measure.mjs";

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

/** SAML's schemas name the W3C's by web address. Both libraries get Debian's copies, and nothing is fetched. */
function localCopy(location) {
  if (!location.startsWith("http")) return location;
  const name = location.endsWith("/soap/envelope/") ? "soap-envelope.xsd" : basename(location);
  return packaged("xmltooling-schemas", `usr/share/xml/xmltooling/${name}`);
}

/** Each gives a function that compiles a schema file into a function from a document's bytes to its first error, or null. */
export const VALIDATORS = {
  async deferdom() {
    const { parse, XmlError } = await import("deferdom");
    const { compileSchema } = await import("deferdom/xsd");
    const read = (path) => (existsSync(path) ? { content: readFileSync(path), systemId: path } : null);
    const resolve = ({ systemId, baseURI }) => systemId && read(resolvePath(dirname(baseURI), localCopy(systemId)));
    return (path) => {
      const options = { schema: compileSchema(read(path), { resolve }) };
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
