import { keepName } from "../../base/class-names.js";
import type { SAXParseException } from "../exceptions.js";
import type { InputSource } from "../sources.js";
import type {
  Attributes,
  ContentHandler,
  DeclHandler,
  DTDHandler,
  ErrorHandler,
  LexicalHandler,
  Locator,
} from "./handlers.js";

/** A handler to extend. It ignores every event, and throws a fatal error. */
export class DefaultHandler implements ContentHandler, DTDHandler, ErrorHandler {
  static {
    keepName(DefaultHandler, "DefaultHandler");
  }

  /** Override it to supply an external DTD or entity. Null leaves that to the usual rules. */
  resolveEntity(_publicId: string | null, _systemId: string): InputSource | null {
    return null;
  }

  notationDecl(_name: string, _publicId: string | null, _systemId: string | null): void {}
  unparsedEntityDecl(_name: string, _publicId: string | null, _systemId: string | null, _notation: string): void {}

  setDocumentLocator(_locator: Locator): void {}
  startDocument(): void {}
  endDocument(): void {}
  startPrefixMapping(_prefix: string, _uri: string): void {}
  endPrefixMapping(_prefix: string): void {}
  startElement(_uri: string, _localName: string, _qName: string, _attributes: Attributes): void {}
  endElement(_uri: string, _localName: string, _qName: string): void {}
  characters(_text: string, _start?: number, _length?: number): void {}
  ignorableWhitespace(_text: string, _start?: number, _length?: number): void {}
  processingInstruction(_target: string, _data: string): void {}
  skippedEntity(_name: string): void {}

  warning(_exception: SAXParseException): void {}
  error(_exception: SAXParseException): void {}
  fatalError(exception: SAXParseException): void {
    throw exception;
  }
}

/** Adds the lexical and declaration events. */
export class DefaultHandler2 extends DefaultHandler implements LexicalHandler, DeclHandler {
  static {
    keepName(DefaultHandler2, "DefaultHandler2");
  }

  startDTD(_name: string, _publicId: string | null, _systemId: string | null): void {}
  endDTD(): void {}
  startEntity(_name: string): void {}
  endEntity(_name: string): void {}
  startCDATA(): void {}
  endCDATA(): void {}
  comment(_text: string, _start?: number, _length?: number): void {}

  elementDecl(_name: string, _model: string): void {}
  attributeDecl(_element: string, _name: string, _type: string, _mode: string | null, _value: string | null): void {}
  internalEntityDecl(_name: string, _value: string): void {}
  externalEntityDecl(_name: string, _publicId: string | null, _systemId: string | null): void {}
}
