// "deferdom/xmldom": the exports of @xmldom/xmldom, with its behaviour. packages/xmldom sorts them into its subpaths.
export {
  CDATASection,
  CharacterData,
  Comment,
  DOMException,
  DOMExceptionName,
  DocumentFragment,
  Entity,
  EntityReference,
  ExceptionCode,
  LiveNodeList,
  NAMESPACE,
  NamedNodeMap,
  Node,
  NodeList,
  Notation,
  ProcessingInstruction,
  Text,
} from "../api/dom.js";
export {
  assign,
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
export * from "./conventions.js";
export { DOMImplementation, Document } from "./document.js";
export { DOMParser, type DOMParserOptions } from "./dom-parser.js";
export { Attr, DocumentType, Element } from "./nodes.js";
export type { NodeFilter, XMLSerializerOptions } from "./writer.js";
export { XMLSerializer } from "./xml-serializer.js";
