export interface SaxAttribute {
  uri: string;
  localName: string;
  qName: string;
  value: string;
}

/**
 * SAX2's `Attributes2`. The one object is reused, and describes an element only during its `startElement`;
 * what iterating it yields may be kept. An index or a name that is not there gives null.
 */
export interface SaxAttributes extends Iterable<SaxAttribute> {
  readonly length: number;
  getLength(): number;
  getURI(index: number): string | null;
  getLocalName(index: number): string | null;
  getQName(index: number): string | null;
  /** -1 if there is none. */
  getIndex(qName: string): number;
  getIndex(uri: string, localName: string): number;
  getValue(indexOrQName: number | string): string | null;
  getValue(uri: string, localName: string): string | null;
  /** As the DTD declares it; "NMTOKEN" for an enumeration, and "CDATA" if it is not declared. */
  getType(indexOrQName: number | string): string | null;
  getType(uri: string, localName: string): string | null;
  isDeclared(indexOrQName: number | string): boolean;
  isDeclared(uri: string, localName: string): boolean;
  /** False if a default supplied it. */
  isSpecified(indexOrQName: number | string): boolean;
  isSpecified(uri: string, localName: string): boolean;
}

/** SAX2's `Locator2`. During an event it stands just after the markup or text that caused it. */
export interface SaxLocator {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
  readonly systemId: string | undefined;
  /** What the bytes are in; for text, what it declares, or null. */
  readonly encoding: string | null;
  readonly version: string;
  getLineNumber(): number;
  getColumnNumber(): number;
  getSystemId(): string | null;
  getPublicId(): string | null;
  getEncoding(): string | null;
  getXMLVersion(): string;
}

/** SAX2's content, lexical, DTD and declaration handlers in one. No namespace is the empty string. */
export interface SaxHandler {
  setDocumentLocator?(locator: SaxLocator): void;
  startDocument?(): void;
  endDocument?(): void;
  startPrefixMapping?(prefix: string, uri: string): void;
  endPrefixMapping?(prefix: string): void;
  startElement?(uri: string, localName: string, qName: string, attributes: SaxAttributes): void;
  endElement?(uri: string, localName: string, qName: string): void;
  /** One text may come in several calls. */
  characters?(text: string): void;
  /** White space in an element that the DTD declares to hold only elements. */
  ignorableWhitespace?(text: string): void;
  processingInstruction?(target: string, data: string): void;
  /** An entity that was not read. A parameter entity's name starts with "%", and the external subset is "[dtd]". */
  skippedEntity?(name: string): void;

  comment?(text: string): void;
  startCDATA?(): void;
  endCDATA?(): void;
  startDTD?(name: string, publicId: string | null, systemId: string | null): void;
  endDTD?(): void;
  startEntity?(name: string): void;
  endEntity?(name: string): void;

  notationDecl?(name: string, publicId: string | null, systemId: string | null): void;
  unparsedEntityDecl?(name: string, publicId: string | null, systemId: string | null, notationName: string): void;

  elementDecl?(name: string, model: string): void;
  attributeDecl?(elementName: string, name: string, type: string, mode: string | null, value: string | null): void;
  internalEntityDecl?(name: string, value: string): void;
  externalEntityDecl?(name: string, publicId: string | null, systemId: string | null): void;
}
