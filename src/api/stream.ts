import type { Store } from "../deferred/store.js";
import { type Document, documentOf, type Element } from "../dom/index.js";
import { Settings } from "../parser/options.js";
import { RecordPath } from "../stream/record-path.js";
import { RecordStream } from "../stream/record-stream.js";
import type { StreamOptions } from "../stream/slice-reader.js";
import type { StreamSource } from "../stream/source.js";
import { streamStore } from "../stream/stream-store.js";

export type { SaxAttribute, SaxAttributes, SaxHandler, SaxLocator } from "../stream/sax-handler.js";
export { type SaxOptions, SaxParser } from "../stream/sax-parser.js";
export type { Progress, StreamOptions } from "../stream/slice-reader.js";
export type { StreamSource } from "../stream/source.js";

/** Parses a whole document as its chunks arrive, and lets the event loop run meanwhile. */
export async function parseStream(source: StreamSource, options?: StreamOptions): Promise<Document> {
  return documentOf(await streamStore(source, options));
}

function elementOf(record: Store): Element {
  return documentOf(record).documentElement as Element;
}

/**
 * The elements that `match` names, each in a small document of its own, from a source of any size.
 * `match` is a name as written (`entry`, `p:item`) or a path of them (`/feed/entry`), with `*` for any.
 */
export function records(source: StreamSource, match: string, options?: StreamOptions): AsyncIterableIterator<Element> {
  return new RecordStream(source, new RecordPath(match), new Settings(options), elementOf);
}
