import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { time } from "../measure.mjs";

/** Both libraries read a DTD's file on every parse, and keep no compiled grammar. */
const PARSERS = {
  async deferdom(bytes, path, validate) {
    const { parse, selectNumber } = await import("deferdom");
    const resolve = ({ systemId, baseURI }) => readFileSync(fileURLToPath(new URL(systemId, baseURI)));
    const options = { validate, resolve, baseURI: pathToFileURL(path).href };
    return {
      parse: () => parse(bytes, options),
      evaluate: (document, query) => selectNumber(document, query),
    };
  },

  async "libxml2-wasm"(bytes, path, validate) {
    const { ParseOption, XmlDocument } = await import("libxml2-wasm");
    (await import("libxml2-wasm/lib/nodejs.mjs")).xmlRegisterFsInputProviders();
    const { XML_PARSE_DTDLOAD, XML_PARSE_DTDATTR, XML_PARSE_NOENT, XML_PARSE_DTDVALID } = ParseOption;
    const option = XML_PARSE_DTDLOAD | XML_PARSE_DTDATTR | XML_PARSE_NOENT | (validate ? XML_PARSE_DTDVALID : 0);
    return {
      parse: () => XmlDocument.fromBuffer(bytes, { url: path, option }),
      evaluate: (document, query) => document.eval(query),
      dispose: (document) => document.dispose(),
    };
  },
};

/** The counts include the attributes that the DTD supplies, so they show that it was read. */
export async function parseWithDtd(library, path, validate) {
  const { parse, evaluate, dispose } = await PARSERS[library](readFileSync(path), path, validate);
  const milliseconds = await time(parse, { dispose });
  const document = parse();
  const counts = ["count(/descendant::*)", "count(/descendant::*/@*)"].map((query) => evaluate(document, query));
  return { milliseconds, counts };
}
