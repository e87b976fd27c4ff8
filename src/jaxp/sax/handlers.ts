import type { SaxAttributes, SaxHandler } from "../../stream/sax-handler.js";
import type { Callback } from "../callback.js";
import type { SAXParseException } from "../exceptions.js";
import type { InputSource } from "../sources.js";

/** Tells, during an event, where the parser is: just after the markup or text that caused it. */
export interface Locator {
  /** The public identifier of the entity being read, or null. */
  getPublicId(): string | null;
  /** The address of the document or entity being read, or null. */
  getSystemId(): string | null;
  /** The line, from 1. */
  getLineNumber(): number;
  /** The column, from 1. */
  getColumnNumber(): number;
  /** What the bytes are in; for text, what it declares, or null. */
  getEncoding(): string | null;
  /** "1.0" or "1.1". */
  getXMLVersion(): string | null;
}

/** Where `error` is missing, a validity error is thrown. A fatal error is thrown once `fatalError` returns. */
export interface ErrorHandler {
  /** Something that is no fault, such as a DTD that was not read. */
  warning?(exception: SAXParseException): void;
  /** A validity error. Return to go on, or throw to stop. */
  error?(exception: SAXParseException): void;
  /** A fault that ends the parse. It is thrown once this returns. */
  fatalError?(exception: SAXParseException): void;
}

/** `systemId` is absolute wherever its base is known. Null leaves the entity to the usual rules. */
export type EntityResolver = Callback<
  "resolveEntity",
  (publicId: string | null, systemId: string) => InputSource | null | undefined
>;

/** An element's attributes. The object is reused, and holds them only during `startElement`. */
export type Attributes = SaxAttributes;

/** Text comes as a string. `start` is 0 and `length` is its length, for code that was written for a `char[]`. */
export interface ContentHandler
  extends Pick<
    SaxHandler,
    | "startDocument"
    | "endDocument"
    | "startPrefixMapping"
    | "endPrefixMapping"
    | "startElement"
    | "endElement"
    | "processingInstruction"
    | "skippedEntity"
  > {
  /** Comes first, with an object that tells the position of each later event. */
  setDocumentLocator?(locator: Locator): void;
  /** Text or CDATA. One text may come in several calls. */
  characters?(text: string, start: number, length: number): void;
  /** White space in an element that the DTD declares to hold only elements. */
  ignorableWhitespace?(text: string, start: number, length: number): void;
}

/** Hears the DTD's notations and unparsed entities. */
export type DTDHandler = Pick<SaxHandler, "notationDecl" | "unparsedEntityDecl">;

/** Hears comments, and the bounds of CDATA, entities and the DTD. Set it as the property `lexical-handler`. */
export interface LexicalHandler
  extends Pick<SaxHandler, "startDTD" | "endDTD" | "startEntity" | "endEntity" | "startCDATA" | "endCDATA"> {
  /** A comment's text, also in the DTD. */
  comment?(text: string, start: number, length: number): void;
}

/** Hears the DTD's declarations. Set it as the property `declaration-handler`. */
export type DeclHandler = Pick<
  SaxHandler,
  "elementDecl" | "attributeDecl" | "internalEntityDecl" | "externalEntityDecl"
>;
