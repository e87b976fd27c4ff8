import { ParserConfiguration } from "./configuration.js";
import { Feature } from "./features.js";
import type { Schema } from "./schema.js";

/** The getters that JAXP's two parser factories and their products have in common. */
export class ParserTraits {
  /** @internal */
  configuration: ParserConfiguration;

  /** @internal */
  constructor(configuration: ParserConfiguration) {
    this.configuration = configuration;
  }

  /** Whether prefixes are resolved to namespaces. */
  isNamespaceAware(): boolean {
    return this.configuration.features.get(Feature.Namespaces);
  }

  /** Whether `setValidating` is on. A schema from `setSchema` does not count. */
  isValidating(): boolean {
    return this.configuration.features.get(Feature.Validation);
  }

  /** Whether XInclude elements are replaced. */
  isXIncludeAware(): boolean {
    return this.configuration.features.get(Feature.XInclude);
  }

  /** What `setSchema` set, or null. */
  getSchema(): Schema | null {
    return this.configuration.schema;
  }
}

export class ParserFactory extends ParserTraits {
  /** @internal */
  constructor(product: "dom" | "sax") {
    super(new ParserConfiguration(product));
  }

  /** Whether prefixes are resolved to namespaces. Default false, as in Java. */
  setNamespaceAware(aware: boolean): void {
    this.configuration.features.set(Feature.Namespaces, aware);
  }

  /** Whether documents are validated against their DTD. Default false. */
  setValidating(validating: boolean): void {
    this.configuration.features.set(Feature.Validation, validating);
  }

  /** Replaces XInclude elements while parsing, with files from the document's folder or below, or from the resolver. */
  setXIncludeAware(aware: boolean): void {
    this.configuration.features.set(Feature.XInclude, Boolean(aware));
  }

  /** Validates each document against this schema, which also supplies defaults. */
  setSchema(schema: Schema | null): void {
    this.configuration.schema = schema;
  }
}
