// Finds and compiles the schemas of a parse. It is apart from schema.ts, which needs the parser.

import { abridge, XmlError } from "../base/errors.js";
import { Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import type { Resolver } from "../parser/options.js";
import { compileSchema, type Schema } from "../xsd/index.js";
import type { Contributions } from "../xsd/validate/contributions.js";
import { findHints } from "../xsd/validate/hints.js";
import { type ErrorSink, Reporter } from "../xsd/validate/reporter.js";
import { Property } from "./configuration.js";
import { absoluteId } from "./external-access.js";
import { Feature } from "./features.js";
import { type CallerInput, inputOf, readInput } from "./input.js";
import { PARSER_REMEDY, type ParseJob } from "./parse-job.js";
import type { Parsable } from "./sources.js";

/** Compiles schemas that the caller named. An include or import that is left unread is a warning. */
export function compileInputs(job: ParseJob, inputs: readonly CallerInput[]): Schema {
  const sources = inputs.map((input) => ({ content: readInput(input), systemId: input.systemId }));
  for (const { systemId } of inputs) job.access.admit(systemId);
  const resolve: Resolver = (request) => {
    const found = job.access.resolve(request);
    if (found === null && request.kind === "schema" && request.systemId !== null) {
      const reason = `The schema "${abridge(request.systemId, 200)}" could not be read: ${PARSER_REMEDY}`;
      job.report(new XmlError("schema_reference.4", reason, { severity: "warning", systemId: request.baseURI }));
    }
    return found;
  };
  return compileSchema(sources, { resolve });
}

/** The schemas that properties name. All but `schemaSource` are relative to the document. */
function namedSchemas({ configuration, input }: ParseJob): CallerInput[] {
  const words = (property: Property): string[] => String(configuration.getProperty(property) ?? "").match(/\S+/g) ?? [];
  const locations = [
    ...configuration.schemaLocations,
    ...words(Property.SchemaLocation).filter((_, index) => index % 2 === 1),
    ...words(Property.NoNamespaceSchemaLocation),
  ].map((location) => absoluteId(location, input.systemId) as string);
  const sources = [configuration.getProperty(Property.SchemaSource) ?? []].flat() as Parsable[];
  return [...sources, ...locations].map((source) => inputOf(source));
}

function hasHints(store: Store): boolean {
  const root = rootElementOf(store);
  return root >= 0 && findHints(store, root, new Reporter(store, () => {})).length > 0;
}

/** Undefined if the document is not to be validated against a schema after all. */
function schemaFor(job: ParseJob, store: Store): Schema | undefined {
  const { configuration } = job;
  if (configuration.schema !== null) return configuration.schema.compiled;
  const named = namedSchemas(job);
  const isOptional =
    configuration.features.isOn(Feature.DynamicValidation) ||
    (configuration.validatesDtd && infoOf(store).dtd !== null);
  return isOptional && named.length === 0 && !hasHints(store) ? undefined : compileInputs(job, named);
}

/** Validates against the job's schemas, and returns what they would add to the document. */
export function assess(
  job: ParseJob,
  store: Store,
  report: ErrorSink,
  row: number = Row.Document,
): Contributions | null {
  const { configuration, access, input } = job;
  const followsHints = configuration.schema?.followsHints ?? true;
  const resolve: Resolver = (request) => access.resolve(request);
  return (
    schemaFor(job, store)?.assessRow(store, row, {
      report,
      hints: followsHints ? { resolve, baseURI: input.systemId } : undefined,
      gather: configuration.features.isOn(Feature.NormalizedValue) ? "values" : "types",
    }) ?? null
  );
}
