// Finds and compiles the schemas of a parse. It is apart from schema.ts, which needs the parser.

import { abridge, XmlError } from "../base/errors.js";
import { Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { describeMisses } from "../parser/misses.js";
import type { Resolver, SchemaOption } from "../parser/options.js";
import type { StreamingSchema } from "../parser/schema-listener.js";
import { compileSchema, type Schema, type SchemaSource, type ValidateOptions } from "../xsd/index.js";
import type { Contributions } from "../xsd/validate/contributions.js";
import { findHints, HintReader } from "../xsd/validate/hints.js";
import { type ErrorSink, TreeReporter } from "../xsd/validate/reporter.js";
import { StreamValidation } from "../xsd/validate/stream-validation.js";
import { Property } from "./configuration.js";
import { Feature } from "./features.js";
import { toFileIdAt } from "./files.js";
import { type CallerInput, inputOf, readInput } from "./input.js";
import { PARSER_REMEDY, type ParseJob } from "./parse-job.js";
import type { Parsable } from "./sources.js";

/** A schema that the caller has as a node. */
export interface NodeInput {
  readonly node: { readonly nodeType: number };
  readonly systemId: string | undefined;
}

/** Compiles schemas that the caller named. An include or import that is left unread is a warning. */
export function compileInputs(job: ParseJob, inputs: readonly (CallerInput | NodeInput)[]): Schema {
  const sources = inputs.map(
    (input): SchemaSource => ({ content: "node" in input ? input.node : readInput(input), systemId: input.systemId }),
  );
  for (const { systemId } of inputs) job.access.admit(systemId);
  const resolve: Resolver = (request) => {
    const found = job.access.resolve(request);
    if (found === null && request.kind === "schema" && request.systemId !== null) {
      const reason = `The schema "${abridge(request.systemId, 200)}" could not be read: ${PARSER_REMEDY}${describeMisses(request)}`;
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
  ].map((location) => toFileIdAt(location, input.systemId));
  const sources = [configuration.getProperty(Property.SchemaSource) ?? []].flat() as Parsable[];
  return [...sources, ...locations].map((source) => inputOf(source));
}

function hasHints(store: Store): boolean {
  const root = rootElementOf(store);
  return root >= 0 && findHints(store, root, new TreeReporter(store, () => {})).length > 0;
}

/** Undefined if the document is not to be validated against a schema after all. */
function schemaFor(job: ParseJob, store: Store, isHinted: () => boolean): Schema | undefined {
  const { configuration } = job;
  if (configuration.schema !== null) return configuration.schema.compiled;
  const named = namedSchemas(job);
  const isOptional =
    configuration.features.isOn(Feature.DynamicValidation) ||
    (configuration.validatesDtd && infoOf(store).dtd !== null);
  return isOptional && named.length === 0 && !isHinted() ? undefined : compileInputs(job, named);
}

function hintOptionsOf({ configuration, access, input }: ParseJob): ValidateOptions | undefined {
  const followsHints = configuration.schema?.followsHints ?? true;
  return followsHints ? { resolve: (request) => access.resolve(request), baseURI: input.systemId } : undefined;
}

/** The `schema` option for a `SaxParser`. As in Xerces, the root decides whether a document is validated at all. */
export function streamingSchemaOf(job: ParseJob): SchemaOption | undefined {
  const { schema } = job.options;
  const listen: StreamingSchema["listen"] = (store, settings) =>
    new StreamValidation(
      store,
      settings,
      (error) => job.report(error),
      (root, reporter) => {
        const isHinted = (): boolean => new HintReader(store, reporter).hintsOn(root).length > 0;
        return schemaFor(job, store, isHinted)?.forStream(store, root, reporter, hintOptionsOf(job));
      },
    );
  return schema && Object.assign(schema, { listen });
}

/** Validates against the job's schemas, and returns what they would add to the document. */
export function assess(
  job: ParseJob,
  store: Store,
  report: ErrorSink,
  row: number = Row.Document,
): Contributions | null {
  const { configuration } = job;
  return (
    schemaFor(job, store, () => hasHints(store))?.assessRow(store, row, {
      report,
      hints: hintOptionsOf(job),
      gather: configuration.features.isOn(Feature.NormalizedValue) ? "values" : "types",
    }) ?? null
  );
}
