import { keepName } from "../base/class-names.js";
import { buildDocument, documentFrom } from "./build-document.js";
import { DocumentImpl } from "./document.js";
import { IllegalArgumentException, ParserConfigurationException, refusingAs } from "./exceptions.js";
import { Feature } from "./features.js";
import { DOMImplementationImpl } from "./implementation.js";
import { inputOf } from "./input.js";
import { buildStoreAsync } from "./parse-async.js";
import { ParserFactory, ParserTraits } from "./parser-factory.js";
import type { EntityResolver, ErrorHandler } from "./sax/handlers.js";
import type { AsyncStream, Parsable } from "./sources.js";

/** Parses XML into DOM Level 3 documents. A `DocumentBuilderFactory` makes it. */
export class DocumentBuilder extends ParserTraits {
  static {
    keepName(DocumentBuilder, "DocumentBuilder");
  }

  /** Reads a path, a `file:` URL, bytes or an `InputSource`. `systemId` says where bytes came from. */
  parse(source: Parsable, systemId?: string | URL): DocumentImpl {
    return buildDocument(this.configuration, inputOf(source, systemId));
  }

  /** Also reads a stream, or an http(s) URL. What the document names is still never fetched. */
  async parseAsync(source: Parsable | AsyncStream, systemId?: string | URL): Promise<DocumentImpl> {
    const configuration = this.configuration.copy();
    return documentFrom(await buildStoreAsync(configuration, inputOf(source, systemId)), configuration);
  }

  /** The object that makes documents, doctypes, and Load and Save's parsers and serializers. */
  getDOMImplementation(): DOMImplementationImpl {
    return DOMImplementationImpl.getDOMImplementation();
  }

  /** An empty document. */
  newDocument(): DocumentImpl {
    return new DocumentImpl();
  }

  /** Sets who hears warnings and errors. Without one, the first error is thrown. */
  setErrorHandler(handler: ErrorHandler | null): void {
    this.configuration.errorHandler = handler;
  }

  /** Sets who is asked first for external DTDs and entities. */
  setEntityResolver(resolver: EntityResolver | null): void {
    this.configuration.setEntityResolver(resolver);
  }

  /** Forgets the error handler and the entity resolver. */
  reset(): void {
    this.setErrorHandler(null);
    this.setEntityResolver(null);
  }
}

/** Holds parser settings, and makes builders with them. As in Java, namespaces start off. */
export class DocumentBuilderFactory extends ParserFactory {
  static {
    keepName(DocumentBuilderFactory, "DocumentBuilderFactory");
  }

  private constructor() {
    super("dom");
  }

  /** A factory with the default settings. */
  static newInstance(): DocumentBuilderFactory {
    return new DocumentBuilderFactory();
  }

  /** The same as `newInstance`, since there is one implementation. */
  static newDefaultInstance(): DocumentBuilderFactory {
    return new DocumentBuilderFactory();
  }

  /** A factory that is namespace aware from the start. */
  static newNSInstance(): DocumentBuilderFactory {
    const factory = new DocumentBuilderFactory();
    factory.setNamespaceAware(true);
    return factory;
  }

  /** The builder keeps the settings that the factory has now. */
  newDocumentBuilder(): DocumentBuilder {
    const configuration = this.configuration.copy();
    if (configuration.schema !== null && configuration.namesSchemaLanguage) {
      throw new ParserConfigurationException("Use either setSchema or the schemaLanguage attribute, not both");
    }
    return new DocumentBuilder(configuration);
  }

  /** Whether CDATA sections become text. */
  isCoalescing(): boolean {
    return !this.getFeature(Feature.CDataNodes);
  }

  /** Turns CDATA sections into text, joined to the text beside them. Default false. */
  setCoalescing(coalescing: boolean): void {
    this.setFeature(Feature.CDataNodes, !coalescing);
  }

  /** Whether comments are dropped. */
  isIgnoringComments(): boolean {
    return !this.getFeature(Feature.Comments);
  }

  /** Drops comments. Default false. */
  setIgnoringComments(ignoring: boolean): void {
    this.setFeature(Feature.Comments, !ignoring);
  }

  /** Whether white space is dropped where the DTD allows only elements. */
  isIgnoringElementContentWhitespace(): boolean {
    return !this.getFeature(Feature.IgnorableWhitespace);
  }

  /** Drops white space where the DTD allows only elements. Default false. */
  setIgnoringElementContentWhitespace(ignoring: boolean): void {
    this.setFeature(Feature.IgnorableWhitespace, !ignoring);
  }

  /** Whether an entity's content takes the place of its reference. */
  isExpandEntityReferences(): boolean {
    return !this.getFeature(Feature.EntityReferenceNodes);
  }

  /** False keeps each entity's content below an EntityReference node. Default true. */
  setExpandEntityReferences(expand: boolean): void {
    this.setFeature(Feature.EntityReferenceNodes, !expand);
  }

  /** Whether the feature with that URI is on. An unknown one is a `ParserConfigurationException`. */
  getFeature(name: string): boolean {
    return refusingAs(ParserConfigurationException, () => this.configuration.features.get(name));
  }

  /** Turns the feature with that URI on or off, or throws a `ParserConfigurationException`. */
  setFeature(name: string, value: boolean): void {
    refusingAs(ParserConfigurationException, () => this.configuration.features.set(name, value));
  }

  /** As in Xerces, the name of a feature will do too. */
  getAttribute(name: string): unknown {
    const { configuration } = this;
    if (configuration.features.has(name)) return configuration.features.get(name);
    return refusingAs(IllegalArgumentException, () => configuration.getProperty(name));
  }

  /** Sets the property or the feature with that URI, or throws an `IllegalArgumentException`. */
  setAttribute(name: string, value: unknown): void {
    const { configuration } = this;
    refusingAs(IllegalArgumentException, () => {
      if (configuration.features.has(name)) configuration.features.set(name, value as boolean);
      else configuration.setProperty(name, value);
    });
  }
}
