/** A copy of one attribute, which may be kept. */
export interface SaxAttribute {
  /** The namespace, or "" for none. */
  uri: string;
  /** The name without its prefix; "" where namespaces are off. */
  localName: string;
  /** The name as written, prefix included. */
  qName: string;
  /** The value, with its references replaced. */
  value: string;
}

/**
 * SAX2's `Attributes2`. The one object is reused, and describes an element only during its `startElement`;
 * what iterating it yields may be kept. An index or a name that is not there gives null.
 */
export interface SaxAttributes extends Iterable<SaxAttribute> {
  /** The number of attributes. */
  readonly length: number;
  /** The number of attributes. */
  getLength(): number;
  /** The namespace of the attribute at an index, or "" for none. */
  getURI(index: number): string | null;
  /** The name, without its prefix, of the attribute at an index. */
  getLocalName(index: number): string | null;
  /** The name, as written, of the attribute at an index. */
  getQName(index: number): string | null;
  /** -1 if there is none. */
  getIndex(qName: string): number;
  getIndex(uri: string, localName: string): number;
  /** The value by index, by name as written, or by namespace and local name; null if there is none. */
  getValue(indexOrQName: number | string): string | null;
  getValue(uri: string, localName: string): string | null;
  /** As the DTD declares it; "NMTOKEN" for an enumeration, and "CDATA" if it is not declared. */
  getType(indexOrQName: number | string): string | null;
  getType(uri: string, localName: string): string | null;
  /** Whether the DTD declares the attribute. */
  isDeclared(indexOrQName: number | string): boolean;
  isDeclared(uri: string, localName: string): boolean;
  /** False if a default supplied it. */
  isSpecified(indexOrQName: number | string): boolean;
  isSpecified(uri: string, localName: string): boolean;
}

/** SAX2's `Locator2`. During an event it stands just after the markup or text that caused it. */
export interface SaxLocator {
  /** From 1. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** From 0, in bytes of the input as UTF-8. */
  readonly offset: number;
  /** The address of the document or entity being read, where that is known. */
  readonly systemId: string | undefined;
  /** What the bytes are in; for text, what it declares, or null. */
  readonly encoding: string | null;
  /** "1.0" or "1.1". */
  readonly version: string;
  /** The line, from 1. */
  getLineNumber(): number;
  /** The column, from 1. */
  getColumnNumber(): number;
  /** The address of the document or entity being read, or null. */
  getSystemId(): string | null;
  /** The public identifier of the entity being read, or null. */
  getPublicId(): string | null;
  /** What the bytes are in; for text, what it declares, or null. */
  getEncoding(): string | null;
  /** "1.0" or "1.1". */
  getXMLVersion(): string;
}

/** SAX2's content, lexical, DTD and declaration handlers in one. No namespace is the empty string. */
export interface SaxHandler {
  /** Comes first, with an object that tells the position of each later event. */
  setDocumentLocator?(locator: SaxLocator): void;
  /** A document begins. Its XML declaration has been read. */
  startDocument?(): void;
  /** The document has ended, and was well-formed. */
  endDocument?(): void;
  /** Comes before the element that declares the prefix. The default namespace has the prefix "". */
  startPrefixMapping?(prefix: string, uri: string): void;
  /** Comes after the end of the element that declared the prefix. */
  endPrefixMapping?(prefix: string): void;
  /** A start tag or an empty tag. `attributes` is reused: copy what you keep. */
  startElement?(uri: string, localName: string, qName: string, attributes: SaxAttributes): void;
  /** An end tag, or the end of an empty tag. */
  endElement?(uri: string, localName: string, qName: string): void;
  /** One text may come in several calls. */
  characters?(text: string): void;
  /** White space in an element that the DTD declares to hold only elements. */
  ignorableWhitespace?(text: string): void;
  /** An instruction, also in the DTD. The XML declaration is none. */
  processingInstruction?(target: string, data: string): void;
  /** An entity that was not read. A parameter entity's name starts with "%", and the external subset is "[dtd]". */
  skippedEntity?(name: string): void;

  /** A comment's text, also in the DTD. */
  comment?(text: string): void;
  /** A CDATA section begins. Its text goes to `characters`. */
  startCDATA?(): void;
  /** A CDATA section has ended. */
  endCDATA?(): void;
  /** The DOCTYPE begins. */
  startDTD?(name: string, publicId: string | null, systemId: string | null): void;
  /** The DOCTYPE has ended, with any external subset that was read. */
  endDTD?(): void;
  /** An entity's content begins. A parameter entity is "%name", and the external subset "[dtd]". */
  startEntity?(name: string): void;
  /** An entity's content has ended. */
  endEntity?(name: string): void;

  /** The DTD declares a notation. */
  notationDecl?(name: string, publicId: string | null, systemId: string | null): void;
  /** The DTD declares an entity with `NDATA`. */
  unparsedEntityDecl?(name: string, publicId: string | null, systemId: string | null, notationName: string): void;

  /** The DTD declares an element. `model` is "EMPTY", "ANY" or a group such as "(a,b*)". */
  elementDecl?(name: string, model: string): void;
  /** The DTD declares an attribute. `mode` is "#IMPLIED", "#REQUIRED", "#FIXED" or null. */
  attributeDecl?(elementName: string, name: string, type: string, mode: string | null, value: string | null): void;
  /** The DTD declares an entity with its text. Only the first declaration of a name is reported. */
  internalEntityDecl?(name: string, value: string): void;
  /** The DTD declares an entity with its address. Only the first declaration of a name is reported. */
  externalEntityDecl?(name: string, publicId: string | null, systemId: string | null): void;
}
