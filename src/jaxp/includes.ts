// setXIncludeAware. As in Xerces, each file is checked against its own DTD, and a schema sees the merged document.

import { Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { parseStore } from "../parser/parse-store.js";
import { serializeRow } from "../serializer/index.js";
import { Planner } from "../xinclude/planner.js";
import { joinTexts, replaceIncludes, UNSEEN_ROWS } from "../xinclude/replace.js";
import type { ParserConfiguration } from "./configuration.js";
import { applyContributions } from "./contribute.js";
import { Feature } from "./features.js";
import { type CallerInput, readInput } from "./input.js";
import { ParseJob } from "./parse-job.js";
import { assess } from "./schema-loading.js";

/** Returns whether there were any. */
function replaceAll(job: ParseJob, store: Store): boolean {
  const { features } = job.configuration;
  const planner = new Planner(store, {
    ...job.options,
    schema: undefined,
    encoding: undefined,
    fixupBase: features.isOn(Feature.FixupBaseUris),
    fixupLanguage: features.isOn(Feature.FixupLanguage),
  });
  const includes = planner.plan();
  for (const parent of replaceIncludes(planner.document, includes, UNSEEN_ROWS)) joinTexts(store, parent);
  return includes.length > 0;
}

/** For a store that is fresh from the parser. If the job is XInclude aware, its schema has waited for this. */
export function finishIncludes(job: ParseJob, store: Store): Store {
  if (!job.resolvesIncludes) return store;
  replaceAll(job, store);
  const contributions = job.configuration.usesSchema ? assess(job, store, (error) => job.report(error)) : null;
  if (contributions !== null) applyContributions(contributions);
  return store;
}

/** What SAX is to read. A pointer may lead anywhere in a document, so includes need a tree, which is then written out. */
export function withIncludes(configuration: ParserConfiguration, input: CallerInput): CallerInput {
  if (!configuration.features.isOn(Feature.XInclude)) return input;
  const job = new ParseJob(configuration, input);
  return job.guard(() => {
    const original = readInput(input, job.maxBytes);
    const store = parseStore(original, job.options);
    const content = replaceAll(job, store) ? serializeRow(store, Row.Document, { preserve: true }) : original;
    return { ...input, content, isMerged: true };
  });
}
