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

  getDOMImplementation(): DOMImplementationImpl {
    return DOMImplementationImpl.getDOMImplementation();
  }

  newDocument(): DocumentImpl {
    return new DocumentImpl();
  }

  setErrorHandler(handler: ErrorHandler | null): void {
    this.configuration.errorHandler = handler;
  }

  setEntityResolver(resolver: EntityResolver | null): void {
    this.configuration.setEntityResolver(resolver);
  }

  /** Forgets the error handler and the entity resolver. */
  reset(): void {
    this.setErrorHandler(null);
    this.setEntityResolver(null);
  }
}

export class DocumentBuilderFactory extends ParserFactory {
  static {
    keepName(DocumentBuilderFactory, "DocumentBuilderFactory");
  }

  private constructor() {
    super("dom");
  }

  static newInstance(): DocumentBuilderFactory {
    return new DocumentBuilderFactory();
  }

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

  isCoalescing(): boolean {
    return !this.getFeature(Feature.CDataNodes);
  }

  setCoalescing(coalescing: boolean): void {
    this.setFeature(Feature.CDataNodes, !coalescing);
  }

  isIgnoringComments(): boolean {
    return !this.getFeature(Feature.Comments);
  }

  setIgnoringComments(ignoring: boolean): void {
    this.setFeature(Feature.Comments, !ignoring);
  }

  isIgnoringElementContentWhitespace(): boolean {
    return !this.getFeature(Feature.IgnorableWhitespace);
  }

  setIgnoringElementContentWhitespace(ignoring: boolean): void {
    this.setFeature(Feature.IgnorableWhitespace, !ignoring);
  }

  isExpandEntityReferences(): boolean {
    return !this.getFeature(Feature.EntityReferenceNodes);
  }

  setExpandEntityReferences(expand: boolean): void {
    this.setFeature(Feature.EntityReferenceNodes, !expand);
  }

  getFeature(name: string): boolean {
    return refusingAs(ParserConfigurationException, () => this.configuration.features.get(name));
  }

  setFeature(name: string, value: boolean): void {
    refusingAs(ParserConfigurationException, () => this.configuration.features.set(name, value));
  }

  /** As in Xerces, the name of a feature will do too. */
  getAttribute(name: string): unknown {
    const { configuration } = this;
    if (configuration.features.has(name)) return configuration.features.get(name);
    return refusingAs(IllegalArgumentException, () => configuration.getProperty(name));
  }

  setAttribute(name: string, value: unknown): void {
    const { configuration } = this;
    refusingAs(IllegalArgumentException, () => {
      if (configuration.features.has(name)) configuration.features.set(name, value as boolean);
      else configuration.setProperty(name, value);
    });
  }
}
