// What @xmldom/xmldom has in its lib/dom.js, which some of its clients require by that path.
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
  LiveNodeList,
  NamedNodeMap,
  Node,
  NodeList,
  Notation,
  ProcessingInstruction,
  Text,
} from "./api/dom.js";
export { XMLSerializer } from "./dom/xml-serializer.js";
