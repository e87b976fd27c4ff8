export { type CanonicalizeOptions, canonicalize } from "../dom/canonicalize.js";
export {
  assign,
  DOMParser,
  type DOMParserOptions,
  type ErrorHandlerFunction,
  hasDefaultHTMLNamespace,
  isHTMLMimeType,
  isValidMimeType,
  MIME_TYPE,
  normalizeLineEndings,
  onErrorStopParsing,
  onWarningStopParsing,
  ParseError,
} from "../dom/dom-parser.js";
export { serializeRecords } from "../dom/serialize-records.js";
export {
  serialize,
  serializeToBytes,
  serializeToStream,
  XMLSerializer,
  type XMLSerializerOptions,
} from "../dom/xml-serializer.js";
export type { SerializeOptions } from "../serializer/options.js";
