// The nodes are the same classes as those of "deferdom"; only the document's differs.

export * from "../api/events.js";
export {
  Attr,
  CDATASection,
  CharacterData,
  Comment,
  DOMException,
  DOMImplementation,
  Document,
  DocumentFragment,
  DocumentType,
  Element,
  Entity,
  EntityReference,
  NamedNodeMap,
  Node,
  NodeList,
  Notation,
  ProcessingInstruction,
  Text,
} from "../dom/index.js";
export { XPathException, XPathResult } from "../dom/query/xpath-result.js";
export { XMLCatalogResolver } from "./catalog-resolver.js";
export { XMLConstants } from "./constants.js";
export { DocumentImpl } from "./document.js";
export { DocumentBuilder, DocumentBuilderFactory } from "./document-builder.js";
export { DOMParser } from "./dom-parser.js";
export {
  FileNotFoundException,
  IllegalArgumentException,
  IllegalStateException,
  IOException,
  ParserConfigurationException,
  SAXException,
  SAXNotRecognizedException,
  SAXNotSupportedException,
  SAXParseException,
  TransformerConfigurationException,
  TransformerException,
  XPathExpressionException,
  XPathFactoryConfigurationException,
} from "./exceptions.js";
export {
  DOMImplementationImpl,
  type DOMImplementationList,
  DOMImplementationLS,
  DOMImplementationRegistry,
} from "./implementation.js";
export type { DOMConfiguration, DOMStringList } from "./ls/dom-configuration.js";
export { DOMError, type DOMErrorHandler, type DOMLocator, LSException } from "./ls/dom-error.js";
export { LSParserFilter, type LSSerializerFilter } from "./ls/filters.js";
export { LSInput, LSOutput, type LSResourceResolver } from "./ls/input-output.js";
export { LSParser } from "./ls/parser.js";
export { LSSerializer } from "./ls/serializer.js";
export { OutputKeys } from "./output-properties.js";
export { QName } from "./qname.js";
export { DOMResult, type OutputStream, type Result, StreamResult, StringWriter, type Writer } from "./results.js";
export { AttributesImpl } from "./sax/attributes-impl.js";
export { DefaultHandler, DefaultHandler2 } from "./sax/default-handler.js";
export type {
  Attributes,
  ContentHandler,
  DeclHandler,
  DTDHandler,
  EntityResolver,
  ErrorHandler,
  LexicalHandler,
  Locator,
} from "./sax/handlers.js";
export { SAXParser, SAXParserFactory } from "./sax/sax-parser.js";
export { XMLReader, XMLReaderFactory } from "./sax/xml-reader.js";
export { Schema, SchemaFactory, Validator } from "./schema.js";
export { DOMSource, InputSource, type Source, StreamSource, StringReader } from "./sources.js";
export { Transformer, TransformerFactory } from "./transformer.js";
export {
  type NamespaceContext,
  XPath,
  XPathConstants,
  XPathExpression,
  XPathFactory,
  type XPathFunction,
  type XPathFunctionResolver,
  type XPathVariableResolver,
} from "./xpath.js";
