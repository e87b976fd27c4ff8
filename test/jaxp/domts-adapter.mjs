// Connects the W3C DOM Test Suites' runner to the built package, by its public names alone.
import { DOMImplementationRegistry, DocumentBuilderFactory, XMLConstants } from "deferdom/jaxp";

export function load(fileUrl, settings) {
  const factory = DocumentBuilderFactory.newInstance();
  factory.setNamespaceAware(settings.namespaceAware);
  factory.setValidating(settings.validating);
  factory.setCoalescing(settings.coalescing);
  factory.setIgnoringComments(settings.ignoringComments);
  factory.setIgnoringElementContentWhitespace(settings.ignoringElementContentWhitespace);
  factory.setExpandEntityReferences(settings.expandEntityReferences);
  factory.setFeature("http://xml.org/sax/features/external-general-entities", true);
  if (settings.schemaValidating) {
    factory.setAttribute("http://java.sun.com/xml/jaxp/properties/schemaLanguage", XMLConstants.W3C_XML_SCHEMA_NS_URI);
  }
  const builder = factory.newDocumentBuilder();
  // Some of the suites' documents are not valid, and the tests are about the tree all the same.
  builder.setErrorHandler({ warning() {}, error() {} });
  return builder.parse(fileUrl);
}

export function implementation() {
  return DocumentBuilderFactory.newInstance().newDocumentBuilder().getDOMImplementation();
}

export function registry() {
  return DOMImplementationRegistry.newInstance();
}
