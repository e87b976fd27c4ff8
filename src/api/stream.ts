import { warnOfUnknownOptions } from "../base/option-names.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { type Document, documentOf, type Element } from "../dom/index.js";
import { facadeOf } from "../dom/support.js";
import { infoOf } from "../model/document-info.js";
import { STORE } from "../model/node-keys.js";
import { Settings } from "../parser/options.js";
import { ancestorStore } from "../stream/ancestor-store.js";
import { type StreamOptions, streamOptionNames } from "../stream/options.js";
import { RecordMatch } from "../stream/record-path.js";
import { RecordStream } from "../stream/record-stream.js";
import type { StreamSource } from "../stream/source.js";
import { streamStore } from "../stream/stream-store.js";

export type { Progress, StreamOptions } from "../stream/options.js";
export type { SaxAttribute, SaxAttributes, SaxHandler, SaxLocator } from "../stream/sax-handler.js";
export { type SaxOptions, SaxParser } from "../stream/sax-parser.js";
export type { StreamSource } from "../stream/source.js";

/** Parses a whole document as its chunks arrive, and lets the event loop run meanwhile. */
export async function parseStream(source: StreamSource, options?: StreamOptions): Promise<Document> {
  if (options) warnOfUnknownOptions("parseStream", options, streamOptionNames());
  return documentOf(await streamStore(source, options));
}

function elementOf(record: Store): Element {
  // Most programs never ask a record for its document, so that is made only when one does.
  return facadeOf(record, rootElementOf(record));
}

/** What `records` takes besides the options of `parseStream`. */
export interface RecordOptions extends StreamOptions {
  /** The source holds any number of roots or whole documents, one after another, as a log does. */
  multiple?: boolean;
}

/**
 * The elements that `match` names, each in a small document of its own, from a source of any size.
 * `match` is a name as written (`entry`, `p:item`), a name by namespace (`{uri}item`, `{*}item`), or a path of them
 * (`/feed/entry`), with `*` for any. With a list, a record is whatever matches one of them.
 */
export function records(
  source: StreamSource,
  match: string | readonly string[],
  options?: RecordOptions,
): AsyncIterableIterator<Element> {
  if (options) warnOfUnknownOptions("records", options, { ...streamOptionNames(), multiple: true });
  const settings = new Settings(options);
  const patterns = new RecordMatch(match, settings.namespaceAware);
  return new RecordStream(source, patterns, settings, options?.multiple ?? false, elementOf);
}

/**
 * The elements that were open around a record of `records`, outermost first, with their attributes and no other content.
 * Each is the child of the one before, in a new small document.
 */
export function ancestorsOf(record: Element): Element[] {
  const store: Store | undefined = record?.[STORE];
  if (store === undefined || !infoOf(store).isRecord || record !== elementOf(store.home))
    throw new TypeError("ancestorsOf takes an element that records() gave, before it is moved out of its document");
  const ancestors: Element[] = [];
  for (let next = documentOf(ancestorStore(store)).documentElement; next !== null; next = next.firstElementChild)
    ancestors.push(next);
  return ancestors;
}
