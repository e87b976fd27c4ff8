// The names of the DOM that the tests use, and the settings that they may demand.

// The configuration in which the original harness runs Xerces.
export const DEFAULT_SETTINGS = {
  coalescing: false,
  expandEntityReferences: false,
  ignoringComments: false,
  ignoringElementContentWhitespace: false,
  namespaceAware: false,
  schemaValidating: false,
  validating: false,
};

export const words = (text) => text.trim().split(/\s+/);
const signatures = (text) =>
  new Map([...text.matchAll(/(\w+)\((.*?)\)/g)].map(([, name, list]) => [name, list ? words(list) : []]));

export const PROPERTIES = new Set(
  words(`
  async attributes baseURI booleanValue bubbles busy byteOffset byteStream cancelable certifiedText
  characterStream childNodes columnNumber currentTarget data doctype documentElement documentURI domConfig
  dst encoding entities filter firstChild implementation inputEncoding internalSubset invalidIteratorState
  isElementContentWhitespace isId key lastChild length lineNumber localName location message name
  namespaceURI newLine nextSibling nodeName nodeType nodeValue notationName notations numberValue operation
  ownerDocument ownerElement parameterNames parentNode prefix previousSibling publicId relatedData
  relatedException relatedNode resultType schemaTypeInfo severity singleNodeValue snapshotLength specified
  src strictErrorChecking stringData stringValue systemId tagName target textContent type typeName
  typeNamespace uri utf16Offset value wholeText xmlEncoding xmlStandalone xmlVersion
  allErrors allEvents allNotifications atEvents bubbledEvents capturedEvents`),
);

export const METHODS = signatures(`
  abort() addEventListener(type listener useCapture) adoptNode(source) appendChild(newChild) appendData(arg)
  canSetParameter(name value) cloneNode(deep) compareDocumentPosition(other) contains(str)
  createAttribute(name) createAttributeNS(namespaceURI qualifiedName) createCDATASection(data)
  createComment(data) createDocument(namespaceURI qualifiedName doctype) createDocumentFragment()
  createDocumentType(qualifiedName publicId systemId) createElement(tagName)
  createElementNS(namespaceURI qualifiedName) createEntityReference(name) createEvent(eventType)
  createExpression(expression resolver) createLSInput() createLSOutput() createLSParser(mode schemaType)
  createLSSerializer() createNSResolver(nodeResolver) createProcessingInstruction(target data)
  createTextNode(data) deleteData(offset count) dispatchEvent(evt) getAttribute(name)
  getAttributeNS(namespaceURI localName) getAttributeNode(name) getAttributeNodeNS(namespaceURI localName)
  getDOMImplementation(features) getDOMImplementationList(features) getElementById(elementId)
  getElementsByTagName(tagname) getElementsByTagNameNS(namespaceURI localName) getFeature(feature version)
  getNamedItem(name) getNamedItemNS(namespaceURI localName) getParameter(name) getUserData(key)
  hasAttribute(name) hasAttributeNS(namespaceURI localName) hasAttributes() hasChildNodes()
  importNode(importedNode deep) initEvent(eventTypeArg canBubbleArg cancelableArg)
  insertBefore(newChild refChild) insertData(offset arg) isDefaultNamespace(namespaceURI)
  isDerivedFrom(typeNamespaceArg typeNameArg derivationMethod) isEqualNode(arg) isSameNode(other)
  isSupported(feature version) item(index) iterateNext() lookupNamespaceURI(prefix) lookupPrefix(namespaceURI)
  normalize() normalizeDocument() parse(input) parseURI(uri) parseWithContext(input contextArg action)
  removeAttribute(name) removeAttributeNS(namespaceURI localName) removeAttributeNode(oldAttr)
  removeChild(oldChild) removeEventListener(type listener useCapture) removeNamedItem(name)
  removeNamedItemNS(namespaceURI localName) renameNode(n namespaceURI qualifiedName)
  replaceChild(newChild oldChild) replaceData(offset count arg) replaceWholeText(content)
  setAttribute(name value) setAttributeNS(namespaceURI qualifiedName value) setAttributeNode(newAttr)
  setAttributeNodeNS(newAttr) setIdAttribute(name isId) setIdAttributeNS(namespaceURI localName isId)
  setIdAttributeNode(idAttr isId) setNamedItem(arg) setNamedItemNS(arg) setParameter(name value)
  setUserData(key data handler) snapshotItem(index) splitText(offset) substring(beginIndex endIndex)
  substringData(offset count) write(nodeArg destination) writeToString(nodeArg) writeToURI(nodeArg uri)`);

export const EVALUATE_PARAMETERS = {
  XPathEvaluator: words("expression contextNode resolver type result"),
  XPathExpression: words("contextNode type result"),
};

// What tests implement for the DOM to call, by interface.
export const CALLBACKS = {
  DOMErrorHandler: signatures("handleError(error)"),
  EventListener: signatures("handleEvent(evt)"),
  LSParserFilter: signatures("startElement(elementArg) acceptNode(nodeArg)"),
  LSResourceResolver: signatures("resolveResource(type namespaceURI publicId systemId baseURI)"),
  LSSerializerFilter: signatures("acceptNode(n)"),
};

// The four exception interfaces have disjoint codes, so the code alone identifies an exception.
export const CODES = {
  UNSPECIFIED_EVENT_TYPE_ERR: 0,
  INDEX_SIZE_ERR: 1,
  HIERARCHY_REQUEST_ERR: 3,
  WRONG_DOCUMENT_ERR: 4,
  INVALID_CHARACTER_ERR: 5,
  NO_MODIFICATION_ALLOWED_ERR: 7,
  NOT_FOUND_ERR: 8,
  NOT_SUPPORTED_ERR: 9,
  INUSE_ATTRIBUTE_ERR: 10,
  INVALID_STATE_ERR: 11,
  NAMESPACE_ERR: 14,
  INVALID_EXPRESSION_ERR: 51,
  TYPE_ERR: 52,
  PARSE_ERR: 81,
  SERIALIZE_ERR: 82,
};
export const SEVERITIES = { SEVERITY_WARNING: 1, SEVERITY_ERROR: 2, SEVERITY_FATAL_ERROR: 3 };
export const NODE_TYPES = { Attr: 2 };
