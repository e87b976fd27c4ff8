import { NodeType, Row } from "../deferred/layout.js";
import type { Store } from "../deferred/store.js";
import { facadeOf } from "../dom/index.js";
import { parseStore } from "../parser/parse-store.js";
import type { ParserConfiguration } from "./configuration.js";
import { DocumentImpl } from "./document.js";
import { Feature } from "./features.js";
import { type Input, readInput } from "./input.js";
import { ParseRun } from "./parse-run.js";

export function buildStore(configuration: ParserConfiguration, input: Input): Store {
  const content = readInput(input);
  const run = new ParseRun(configuration, input);
  // Bytes that were read from a file just now are nobody else's, and need no copy.
  return run.guard(() => parseStore(content, { ...run.options, borrow: input.content === null }));
}

export function documentFrom(store: Store, configuration: ParserConfiguration): DocumentImpl {
  const document = new DocumentImpl(store);
  if (!configuration.features.isOn(Feature.DeferNodeExpansion)) {
    for (let row = Row.Document + 1; row < store.rowCount; row++) {
      if (store.type(row) !== NodeType.Free) facadeOf(store, row);
    }
  }
  return document;
}

export function buildDocument(configuration: ParserConfiguration, input: Input): DocumentImpl {
  return documentFrom(buildStore(configuration, input), configuration);
}
