import { type Document, documentOf } from "../dom/index.js";
import type { ParseOptions } from "../parser/options.js";
import { parseStore } from "../parser/parse-store.js";

/** Parses a whole document, or throws an `XmlError`. */
export function parse(input: string | Uint8Array | ArrayBuffer, options?: ParseOptions): Document {
  return documentOf(parseStore(input, options));
}
