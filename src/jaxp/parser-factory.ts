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

  isNamespaceAware(): boolean {
    return this.configuration.features.get(Feature.Namespaces);
  }

  isValidating(): boolean {
    return this.configuration.features.get(Feature.Validation);
  }

  isXIncludeAware(): boolean {
    return this.configuration.features.get(Feature.XInclude);
  }

  getSchema(): Schema | null {
    return this.configuration.schema;
  }
}

export class ParserFactory extends ParserTraits {
  /** @internal */
  constructor(product: "dom" | "sax") {
    super(new ParserConfiguration(product));
  }

  setNamespaceAware(aware: boolean): void {
    this.configuration.features.set(Feature.Namespaces, aware);
  }

  setValidating(validating: boolean): void {
    this.configuration.features.set(Feature.Validation, validating);
  }

  /** Replaces XInclude elements while parsing, with files from the document's folder or below, or from the resolver. */
  setXIncludeAware(aware: boolean): void {
    this.configuration.features.set(Feature.XInclude, Boolean(aware));
  }

  setSchema(schema: Schema | null): void {
    this.configuration.schema = schema;
  }
}
