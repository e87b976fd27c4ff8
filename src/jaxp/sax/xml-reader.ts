import { keepName } from "../../base/class-names.js";
import type { SaxHandler } from "../../stream/sax-handler.js";
import { ConfigurableParser } from "../configurable.js";
import { ParserConfiguration } from "../configuration.js";
import { SAXNotSupportedException } from "../exceptions.js";
import { Feature } from "../features.js";
import { inputOf } from "../input.js";
import type { Parsable } from "../sources.js";
import type { ContentHandler, DeclHandler, DTDHandler, LexicalHandler } from "./handlers.js";
import { streamInput } from "./stream-input.js";

const LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";
const DECLARATION_HANDLER = "http://xml.org/sax/properties/declaration-handler";

/** SAX2's parser. A file is read in parts, so it may be of any size. */
export class XMLReader extends ConfigurableParser {
  static {
    keepName(XMLReader, "XMLReader");
  }

  private content: ContentHandler | null = null;
  private dtd: DTDHandler | null = null;
  private lexical: LexicalHandler | null = null;
  private declarations: DeclHandler | null = null;

  /** What `setContentHandler` set, or null. */
  getContentHandler(): ContentHandler | null {
    return this.content;
  }

  /** It takes effect at once, during a parse too. */
  setContentHandler(handler: ContentHandler | null): void {
    this.content = handler;
  }

  /** What `setDTDHandler` set, or null. */
  getDTDHandler(): DTDHandler | null {
    return this.dtd;
  }

  /** Sets who hears the DTD's notations and unparsed entities. */
  setDTDHandler(handler: DTDHandler | null): void {
    this.dtd = handler;
  }

  override getProperty(name: string): unknown {
    if (name === LEXICAL_HANDLER) return this.lexical;
    return name === DECLARATION_HANDLER ? this.declarations : super.getProperty(name);
  }

  override setProperty(name: string, value: unknown): void {
    if (name !== LEXICAL_HANDLER && name !== DECLARATION_HANDLER) super.setProperty(name, value);
    else if (typeof value !== "object") throw new SAXNotSupportedException(`The property ${name} must be a handler`);
    else if (name === LEXICAL_HANDLER) this.lexical = value;
    else this.declarations = value;
  }

  /** Reads a path, a `file:` URL, bytes or an `InputSource`, and calls the handlers before it returns. */
  parse(source: Parsable, systemId?: string | URL): void {
    streamInput(this.configuration, inputOf(source, systemId), this.events());
  }

  /** Each event looks its handler up anew, because SAX lets a handler put another in its place. */
  private events(): SaxHandler {
    return {
      setDocumentLocator: (locator) => this.content?.setDocumentLocator?.(locator),
      startDocument: () => this.content?.startDocument?.(),
      endDocument: () => this.content?.endDocument?.(),
      startPrefixMapping: (prefix, uri) => this.content?.startPrefixMapping?.(prefix, uri),
      endPrefixMapping: (prefix) => this.content?.endPrefixMapping?.(prefix),
      startElement: (uri, localName, qName, attributes) =>
        this.content?.startElement?.(uri, localName, qName, attributes),
      endElement: (uri, localName, qName) => this.content?.endElement?.(uri, localName, qName),
      characters: (text) => this.content?.characters?.(text, 0, text.length),
      ignorableWhitespace: (text) => this.content?.ignorableWhitespace?.(text, 0, text.length),
      processingInstruction: (target, data) => this.content?.processingInstruction?.(target, data),
      skippedEntity: (name) => this.content?.skippedEntity?.(name),
      notationDecl: (...args) => this.dtd?.notationDecl?.(...args),
      unparsedEntityDecl: (...args) => this.dtd?.unparsedEntityDecl?.(...args),
      elementDecl: (...args) => this.declarations?.elementDecl?.(...args),
      attributeDecl: (...args) => this.declarations?.attributeDecl?.(...args),
      internalEntityDecl: (...args) => this.declarations?.internalEntityDecl?.(...args),
      externalEntityDecl: (...args) => this.declarations?.externalEntityDecl?.(...args),
      // Reporting every entity is slower, so these events are asked for only if there is a lexical handler.
      ...(this.lexical && this.lexicalEvents()),
    };
  }

  private lexicalEvents(): SaxHandler {
    return {
      startDTD: (...args) => this.lexical?.startDTD?.(...args),
      endDTD: () => this.lexical?.endDTD?.(),
      startEntity: (name) => this.lexical?.startEntity?.(name),
      endEntity: (name) => this.lexical?.endEntity?.(name),
      startCDATA: () => this.lexical?.startCDATA?.(),
      endCDATA: () => this.lexical?.endCDATA?.(),
      comment: (text) => this.lexical?.comment?.(text, 0, text.length),
    };
  }
}

/** Makes an `XMLReader` that has namespaces on. */
export const XMLReaderFactory = {
  /** As SAX2 has it, and unlike JAXP, namespaces are on. */
  createXMLReader(): XMLReader {
    const reader = new XMLReader(new ParserConfiguration("sax"));
    reader.setFeature(Feature.Namespaces, true);
    return reader;
  },
};
