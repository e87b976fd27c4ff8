import { keepName } from "../../base/class-names.js";
import type { ParserConfiguration } from "../configuration.js";
import type { SAXParseException } from "../exceptions.js";
import { Feature } from "../features.js";
import { ParserFactory, ParserTraits } from "../parser-factory.js";
import type { Parsable } from "../sources.js";
import { DefaultHandler } from "./default-handler.js";
import type { ContentHandler, DTDHandler, EntityResolver, ErrorHandler } from "./handlers.js";
import { XMLReader } from "./xml-reader.js";

/** A `DefaultHandler`, or any object with some of its methods. */
export type Handler = ContentHandler & DTDHandler & ErrorHandler & Partial<Pick<DefaultHandler, "resolveEntity">>;

/**
 * Uses the handler's error methods only where it overrides those of `DefaultHandler`, and otherwise those of `earlier`.
 * The inherited `error` does nothing, and would drop validity errors silently.
 */
function errorHandlerOf(handler: Handler, earlier: ErrorHandler | null): ErrorHandler {
  const heeds = (method: keyof ErrorHandler): ((exception: SAXParseException) => void) | undefined => {
    const isOwn = handler[method] !== undefined && handler[method] !== DefaultHandler.prototype[method];
    return isOwn ? handler[method]?.bind(handler) : earlier?.[method]?.bind(earlier);
  };
  return { warning: heeds("warning"), error: heeds("error"), fatalError: heeds("fatalError") };
}

/** Reads a document of any size, and calls a handler for each part. A `SAXParserFactory` makes it. */
export class SAXParser extends ParserTraits {
  static {
    keepName(SAXParser, "SAXParser");
  }

  private reader: XMLReader;

  /** @internal */
  constructor(private readonly initial: ParserConfiguration) {
    super(initial.copy());
    this.reader = new XMLReader(this.configuration);
  }

  /** Reads a path, a `file:` URL, bytes or an `InputSource`. `systemId` says where bytes came from. */
  parse(source: Parsable, handler: Handler | null, systemId?: string | URL): void {
    const { reader } = this;
    const errorHandler = reader.getErrorHandler();
    const entityResolver = reader.getEntityResolver();
    if (handler) {
      reader.setContentHandler(handler);
      reader.setDTDHandler(handler);
      reader.setErrorHandler(errorHandlerOf(handler, errorHandler));
      const resolves = handler.resolveEntity && handler.resolveEntity !== DefaultHandler.prototype.resolveEntity;
      if (resolves) reader.setEntityResolver(handler as EntityResolver);
    }
    try {
      reader.parse(source, systemId);
    } finally {
      reader.setErrorHandler(errorHandler);
      reader.setEntityResolver(entityResolver);
    }
  }

  /** The reader behind it, which takes each handler separately. */
  getXMLReader(): XMLReader {
    return this.reader;
  }

  /** The value of the reader's property with that URI. */
  getProperty(name: string): unknown {
    return this.reader.getProperty(name);
  }

  /** Sets the reader's property with that URI, such as `lexical-handler`. */
  setProperty(name: string, value: unknown): void {
    this.reader.setProperty(name, value);
  }

  /** Goes back to how the factory made it. */
  reset(): void {
    this.configuration = this.initial.copy();
    this.reader = new XMLReader(this.configuration);
  }
}

/** Holds parser settings, and makes SAX parsers with them. As in Java, namespaces start off. */
export class SAXParserFactory extends ParserFactory {
  static {
    keepName(SAXParserFactory, "SAXParserFactory");
  }

  private constructor() {
    super("sax");
  }

  /** A factory with the default settings. */
  static newInstance(): SAXParserFactory {
    return new SAXParserFactory();
  }

  /** The same as `newInstance`, since there is one implementation. */
  static newDefaultInstance(): SAXParserFactory {
    return new SAXParserFactory();
  }

  /** A factory that is namespace aware from the start. */
  static newNSInstance(): SAXParserFactory {
    const factory = new SAXParserFactory();
    factory.setNamespaceAware(true);
    return factory;
  }

  /** The parser keeps the settings that the factory has now. */
  newSAXParser(): SAXParser {
    const configuration = this.configuration.copy();
    // Without namespaces, xmlns attributes are attributes like any other.
    if (!this.isNamespaceAware()) configuration.features.set(Feature.NamespacePrefixes, true);
    return new SAXParser(configuration);
  }

  /** Whether the feature with that URI is on. An unknown one is a `SAXNotRecognizedException`. */
  getFeature(name: string): boolean {
    return this.configuration.features.get(name);
  }

  /** Turns the feature with that URI on or off. It throws for a name or a value that is not offered. */
  setFeature(name: string, value: boolean): void {
    this.configuration.features.set(name, value);
  }
}
