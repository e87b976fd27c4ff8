import type { ResolveRequest } from "../parser/options.js";
import { asFunction } from "./callback.js";
import { XMLCatalogResolver } from "./catalog-resolver.js";
import { XMLConstants } from "./constants.js";
import { IllegalArgumentException, SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.js";
import { absoluteId } from "./external-access.js";
import { Feature, Features, type Product } from "./features.js";
import { type CallerInput, inputOf } from "./input.js";
import { inputOfLS, type LSResourceResolver } from "./ls/input-output.js";
import type { EntityResolver, ErrorHandler } from "./sax/handlers.js";
import type { Schema } from "./schema.js";

export const enum Property {
  SchemaLanguage = "http://java.sun.com/xml/jaxp/properties/schemaLanguage",
  SchemaSource = "http://java.sun.com/xml/jaxp/properties/schemaSource",
  SchemaLocation = "http://apache.org/xml/properties/schema/external-schemaLocation",
  NoNamespaceSchemaLocation = "http://apache.org/xml/properties/schema/external-noNamespaceSchemaLocation",
  EntityResolver = "http://apache.org/xml/properties/internal/entity-resolver",
}

const PARSER_PROPERTIES: readonly string[] = [
  Property.SchemaLanguage,
  Property.SchemaSource,
  Property.SchemaLocation,
  Property.NoNamespaceSchemaLocation,
  Property.EntityResolver,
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
    if (name === Property.EntityResolver) {
      this.setCatalogResolver(value);
      return;
    }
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
        const isLiteral = resolver instanceof XMLCatalogResolver && resolver.getUseLiteralSystemId();
        const location = isLiteral ? systemId : absoluteId(systemId, baseURI);
        const source = location === null ? null : resolve(publicId, location);
        return source ? inputOf(source) : null;
      });
  }

  setResourceResolver(resolver: LSResourceResolver | null): void {
    this.resolver =
      resolver &&
      (({ kind, namespace, publicId, systemId, baseURI }) => {
        const type = kind === "schema" ? XMLConstants.W3C_XML_SCHEMA_NS_URI : XMLConstants.XML_DTD_NS_URI;
        const resolve = asFunction(resolver, "resolveResource");
        const found = resolve(type, namespace ?? null, publicId, systemId, baseURI ?? null);
        return found ? inputOfLS(found) : null;
      });
  }

  /** Xerces's way to give a parser a catalog that also finds schemas by their namespaces. */
  private setCatalogResolver(resolver: unknown): void {
    if (resolver !== null && !(resolver instanceof XMLCatalogResolver))
      throw new SAXNotSupportedException(`The property ${Property.EntityResolver} must be an XMLCatalogResolver`);
    this.properties.set(Property.EntityResolver, resolver);
    this.setResourceResolver(resolver);
  }

  private requireProperty(name: string): void {
    const { product } = this.features;
    if (isAccessProperty(name) || ((product === "dom" || product === "sax") && PARSER_PROPERTIES.includes(name)))
      return;
    throw new SAXNotRecognizedException(`The property ${name} is not recognized`);
  }
}

export function isSchemaLanguage(value: unknown): boolean {
  return value === XMLConstants.W3C_XML_SCHEMA_NS_URI || value === XMLConstants.XML_DTD_NS_URI;
}
