export { XMLConstants } from "./constants.js";
export { DocumentImpl } from "./document.js";
export { DocumentBuilder, DocumentBuilderFactory } from "./document-builder.js";
export { DOMParser } from "./dom-parser.js";
export {
  FileNotFoundException,
  IllegalArgumentException,
  IOException,
  ParserConfigurationException,
  SAXException,
  SAXNotRecognizedException,
  SAXNotSupportedException,
  SAXParseException,
} from "./exceptions.js";
export { DOMSource, InputSource, StreamSource, StringReader } from "./sources.js";
