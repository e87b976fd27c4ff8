import type { SaxAttributes, SaxHandler } from "../../stream/sax-handler.js";
import type { Callback } from "../callback.js";
import type { SAXParseException } from "../exceptions.js";
import type { InputSource } from "../sources.js";

export interface Locator {
  getPublicId(): string | null;
  getSystemId(): string | null;
  getLineNumber(): number;
  getColumnNumber(): number;
  getEncoding(): string | null;
  getXMLVersion(): string | null;
}

/** Where `error` is missing, a validity error is thrown. A fatal error is thrown once `fatalError` returns. */
export interface ErrorHandler {
  warning?(exception: SAXParseException): void;
  error?(exception: SAXParseException): void;
  fatalError?(exception: SAXParseException): void;
}

/** `systemId` is absolute wherever its base is known. Null leaves the entity to the usual rules. */
export type EntityResolver = Callback<
  "resolveEntity",
  (publicId: string | null, systemId: string) => InputSource | null | undefined
>;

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
  setDocumentLocator?(locator: Locator): void;
  characters?(text: string, start: number, length: number): void;
  ignorableWhitespace?(text: string, start: number, length: number): void;
}

export type DTDHandler = Pick<SaxHandler, "notationDecl" | "unparsedEntityDecl">;

export interface LexicalHandler
  extends Pick<SaxHandler, "startDTD" | "endDTD" | "startEntity" | "endEntity" | "startCDATA" | "endCDATA"> {
  comment?(text: string, start: number, length: number): void;
}

export type DeclHandler = Pick<
  SaxHandler,
  "elementDecl" | "attributeDecl" | "internalEntityDecl" | "externalEntityDecl"
>;
