import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { facadeOf, type Node, requireNode } from "../dom/index.js";
import { parseStore } from "../parser/parse-store.js";
import type { ParserConfiguration } from "./configuration.js";
import { DocumentImpl } from "./document.js";
import { IllegalArgumentException } from "./exceptions.js";
import { Feature } from "./features.js";
import { finishIncludes } from "./includes.js";
import { type CallerInput, inputOf, readInput } from "./input.js";
import { ParseJob } from "./parse-job.js";
import { PARSED_WITH } from "./parsed-with.js";
import { DOMSource, InputSource, type Source } from "./sources.js";

export function buildStore(configuration: ParserConfiguration, input: CallerInput): Store {
  const job = new ParseJob(configuration, input);
  const { options } = job;
  // Bytes that we have just read from a file cannot be changed by the caller, so they need no copy.
  options.borrow = input.content === null;
  return job.guard(() => finishIncludes(job, parseStore(readInput(input, job.maxBytes), options)));
}

export function documentFrom(store: Store, configuration: ParserConfiguration): DocumentImpl {
  const document = new DocumentImpl(store);
  if (configuration.resolver !== null) PARSED_WITH.of(store).resolver = configuration.resolver;
  if (!configuration.features.isOn(Feature.DeferNodeExpansion)) {
    for (let row = Row.Document + 1; row < store.rowCount; row++) {
      if (store.type(row) !== NodeType.Free) facadeOf(store, row);
    }
  }
  return document;
}

export function buildDocument(configuration: ParserConfiguration, input: CallerInput): DocumentImpl {
  return documentFrom(buildStore(configuration, input), configuration);
}

/** The node that a source holds, or the document that it parses to. */
export function nodeOfSource(source: Source, configuration: ParserConfiguration): Node {
  if (source instanceof InputSource) return buildDocument(configuration, inputOf(source));
  if (!(source instanceof DOMSource)) {
    throw new IllegalArgumentException("The source must be a DOMSource or a StreamSource");
  }
  const node = source.getNode() ?? new DocumentImpl();
  requireNode(node, "The node of a DOMSource");
  return node;
}
