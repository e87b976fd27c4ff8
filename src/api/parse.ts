import { warnOfUnknownOptions } from "../base/option-names.js";
import { type Document, documentOf } from "../dom/index.js";
import { PARSE_OPTION_NAMES, type ParseOptions } from "../parser/options.js";
import { parseStore } from "../parser/parse-store.js";

/** Parses a whole document, or throws an `XmlError`. */
export function parse(input: string | Uint8Array | ArrayBuffer, options?: ParseOptions): Document {
  warnOfUnknownOptions("parse", options, PARSE_OPTION_NAMES);
  return documentOf(parseStore(input, options));
}
