import type { ParserConfiguration } from "./configuration.js";
import type { EntityResolver, ErrorHandler } from "./sax/handlers.js";

/** Features, properties and an error handler, with SAX's exceptions for a name or value that is not offered. */
export class Configurable {
  /** @internal */
  configuration: ParserConfiguration;

  /** @internal */
  constructor(configuration: ParserConfiguration) {
    this.configuration = configuration;
  }

  /** Whether the feature with that URI is on. An unknown one is a `SAXNotRecognizedException`. */
  getFeature(name: string): boolean {
    return this.configuration.features.get(name);
  }

  /** Turns the feature with that URI on or off. It throws for a name or a value that is not offered. */
  setFeature(name: string, value: boolean): void {
    this.configuration.features.set(name, value);
  }

  /** The value of the property with that URI. An unknown one is a `SAXNotRecognizedException`. */
  getProperty(name: string): unknown {
    return this.configuration.getProperty(name);
  }

  /** Sets the property with that URI. It throws for a name or a value that is not offered. */
  setProperty(name: string, value: unknown): void {
    this.configuration.setProperty(name, value);
  }

  /** What `setErrorHandler` set, or null. */
  getErrorHandler(): ErrorHandler | null {
    return this.configuration.errorHandler;
  }

  /** Sets who hears warnings and errors. Without one, the first error is thrown. */
  setErrorHandler(handler: ErrorHandler | null): void {
    this.configuration.errorHandler = handler;
  }
}

export class ConfigurableParser extends Configurable {
  private entityResolver: EntityResolver | null = null;

  /** What `setEntityResolver` set, or null. */
  getEntityResolver(): EntityResolver | null {
    return this.entityResolver;
  }

  /** Sets who is asked first for external DTDs and entities. */
  setEntityResolver(resolver: EntityResolver | null): void {
    this.entityResolver = resolver;
    this.configuration.setEntityResolver(resolver);
  }
}
