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

  getFeature(name: string): boolean {
    return this.configuration.features.get(name);
  }

  setFeature(name: string, value: boolean): void {
    this.configuration.features.set(name, value);
  }

  getProperty(name: string): unknown {
    return this.configuration.getProperty(name);
  }

  setProperty(name: string, value: unknown): void {
    this.configuration.setProperty(name, value);
  }

  getErrorHandler(): ErrorHandler | null {
    return this.configuration.errorHandler;
  }

  setErrorHandler(handler: ErrorHandler | null): void {
    this.configuration.errorHandler = handler;
  }
}

export class ConfigurableParser extends Configurable {
  private entityResolver: EntityResolver | null = null;

  getEntityResolver(): EntityResolver | null {
    return this.entityResolver;
  }

  setEntityResolver(resolver: EntityResolver | null): void {
    this.entityResolver = resolver;
    this.configuration.setEntityResolver(resolver);
  }
}
