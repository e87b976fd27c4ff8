// From the parameters of a DOMConfiguration to those of the parser.
import { ParserConfiguration, Property } from "../configuration.js";
import { Feature } from "../features.js";
import type { DOMConfiguration } from "./dom-configuration.js";
import type { LSResourceResolver } from "./input-output.js";

export function useResourceResolver(configuration: ParserConfiguration, resolver: LSResourceResolver | null): void {
  configuration.resolverName = "a resource resolver";
  configuration.setResourceResolver(resolver);
}

/** By the parameters about validation and external resources, which a parser and `normalizeDocument` share. */
export function configurationOf(parameters: DOMConfiguration): ParserConfiguration {
  const configuration = new ParserConfiguration("dom");
  const { features } = configuration;
  const type = parameters.getParameter("schema-type");
  const locations = parameters.getParameter("schema-location") as string | null;
  parameters.applyFeatures(features);
  features.set(Feature.Validation, parameters.isOn("validate"));
  features.set(Feature.DynamicValidation, parameters.isOn("validate-if-schema"));
  features.set(Feature.NormalizedValue, parameters.isOn("datatype-normalization"));
  // With no type, the document is validated against whichever kinds of schema it has.
  features.set(Feature.SchemaValidation, type === null && parameters.isOn("namespaces"));
  configuration.setProperty(Property.SchemaLanguage, type);
  configuration.schemaLocations = locations?.match(/\S+/g) ?? [];
  configuration.asksResolverForEntities = true;
  useResourceResolver(configuration, parameters.getParameter("resource-resolver") as LSResourceResolver | null);
  return configuration;
}
