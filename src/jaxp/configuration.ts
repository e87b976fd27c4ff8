import type { ResolveRequest } from "../parser/options.js";
import { asFunction } from "./callback.js";
import { XMLConstants } from "./constants.js";
import { IllegalArgumentException, SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.js";
import { absoluteId } from "./external-access.js";
import { Feature, Features, type Product } from "./features.js";
import { type CallerInput, inputOf } from "./input.js";
import type { EntityResolver, ErrorHandler } from "./sax/handlers.js";
import type { Schema } from "./schema.js";

export const enum Property {
  SchemaLanguage = "http://java.sun.com/xml/jaxp/properties/schemaLanguage",
  SchemaSource = "http://java.sun.com/xml/jaxp/properties/schemaSource",
  SchemaLocation = "http://apache.org/xml/properties/schema/external-schemaLocation",
  NoNamespaceSchemaLocation = "http://apache.org/xml/properties/schema/external-noNamespaceSchemaLocation",
}

const SCHEMA_PROPERTIES: readonly string[] = [
  Property.SchemaLanguage,
  Property.SchemaSource,
  Property.SchemaLocation,
  Property.NoNamespaceSchemaLocation,
];

function isAccessProperty(name: string): boolean {
  return (
    name === XMLConstants.ACCESS_EXTERNAL_DTD ||
    name === XMLConstants.ACCESS_EXTERNAL_SCHEMA ||
    name === XMLConstants.ACCESS_EXTERNAL_STYLESHEET
  );
}

/** All that a caller can set on a parser. Every JAXP, Xerces and Load and Save face fills one of these. */
export class ParserConfiguration {
  features: Features;
  schema: Schema | null = null;
  /** Load and Save's "schema-location". */
  schemaLocations: readonly string[] = [];
  errorHandler: ErrorHandler | null = null;
  resolver: ((request: ResolveRequest) => CallerInput | null) | null = null;
  /** How a message should refer to `resolver`. */
  resolverName = "setEntityResolver";
  /** Load and Save has no feature that allows external general entities, so there setting a resolver allows them. */
  asksResolverForEntities = false;
  private properties = new Map<string, unknown>();

  constructor(product: Product) {
    this.features = new Features(product);
  }

  copy(): ParserConfiguration {
    const copy = Object.assign(new ParserConfiguration(this.features.product), this);
    copy.features = this.features.copy();
    copy.properties = new Map(this.properties);
    return copy;
  }

  /** Whether it validates against the schemas that properties and hints name. */
  get validatesSchema(): boolean {
    const { features } = this;
    return this.isValidating && (this.namesSchemaLanguage || features.isOn(Feature.SchemaValidation));
  }

  get usesSchema(): boolean {
    return this.schema !== null || this.validatesSchema;
  }

  get validatesDtd(): boolean {
    return this.isValidating && !this.namesSchemaLanguage;
  }

  get namesSchemaLanguage(): boolean {
    return this.properties.get(Property.SchemaLanguage) === XMLConstants.W3C_XML_SCHEMA_NS_URI;
  }

  private get isValidating(): boolean {
    return this.features.isOn(Feature.Validation) || this.features.isOn(Feature.DynamicValidation);
  }

  getProperty(name: string): unknown {
    this.requireProperty(name);
    return this.properties.get(name) ?? (isAccessProperty(name) ? "file" : null);
  }

  setProperty(name: string, value: unknown): void {
    this.requireProperty(name);
    if (value === null) {
      this.properties.delete(name);
      return;
    }
    if (name !== Property.SchemaSource && typeof value !== "string") {
      throw new IllegalArgumentException(`The property ${name} must be a string`);
    }
    if (name === Property.SchemaLanguage && !isSchemaLanguage(value)) {
      throw new SAXNotSupportedException(`The schema language ${value} is not supported`);
    }
    if (name === Property.SchemaSource && !this.namesSchemaLanguage) {
      throw new SAXNotSupportedException(`Set ${Property.SchemaLanguage} to XML Schema before ${name}`);
    }
    this.properties.set(name, value);
  }

  setEntityResolver(resolver: EntityResolver | null): void {
    const resolve = resolver ? asFunction(resolver, "resolveEntity") : null;
    this.resolver =
      resolve &&
      (({ publicId, systemId, baseURI }) => {
        const location = absoluteId(systemId, baseURI);
        const source = location === null ? null : resolve(publicId, location);
        return source ? inputOf(source) : null;
      });
  }

  private requireProperty(name: string): void {
    const { product } = this.features;
    if (isAccessProperty(name) || ((product === "dom" || product === "sax") && SCHEMA_PROPERTIES.includes(name)))
      return;
    throw new SAXNotRecognizedException(`The property ${name} is not recognized`);
  }
}

export function isSchemaLanguage(value: unknown): boolean {
  return value === XMLConstants.W3C_XML_SCHEMA_NS_URI || value === XMLConstants.XML_DTD_NS_URI;
}
