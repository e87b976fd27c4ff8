import { XmlError } from "../base/errors.js";
import { decodeUtf8 } from "../base/utf8.js";
import type { Store } from "../deferred/store.js";
import { joinBytes } from "../encodings/bytes.js";
import type { CanonicalForm } from "./canonical/options.js";
import { CanonicalWriter } from "./canonical/writer.js";
import { formatFor } from "./choose-format.js";
import { type Bytes, type OutputEncoding, UTF8 } from "./encoding.js";
import { Format } from "./format.js";
import type { SerializeOptions } from "./options.js";
import { chunksOf } from "./output.js";
import { plainWriterFor, writerFor } from "./writers.js";

export type { CanonicalForm } from "./canonical/options.js";
export type { Bytes } from "./encoding.js";
export { type SerializeOptions, type SerializerControl, Verdict } from "./options.js";
export { type ItemIterator, RecordSource } from "./record-source.js";
export { RecordWriter } from "./records.js";

function utf8Chunks(store: Store, row: number, format: Format): Generator<Uint8Array> {
  const writer = new (writerFor(store, format))(store, row, format);
  writer.start(false);
  return chunksOf(writer);
}

function joinAsText(chunks: Iterable<Uint8Array>): string {
  let text = "";
  for (const chunk of chunks) {
    const piece = decodeUtf8(chunk, 0, chunk.length);
    try {
      text += piece;
    } catch (cause) {
      const reason = "The output is too long for one string; write it with serializeToStream";
      throw new XmlError("limit-string-length", reason, { cause });
    }
  }
  return text;
}

function joinAsBytes(chunks: Iterable<Uint8Array>, store: Store, encoding: OutputEncoding): Bytes {
  // Views of the source stay as they are, and so need only the one copy that joins them.
  const isKept = (chunk: Uint8Array): boolean => encoding === UTF8 && chunk.buffer === store.source.buffer;
  const bytes = joinBytes(Array.from(chunks, (chunk) => (isKept(chunk) ? chunk : encoding.encode(chunk))));
  return isKept(bytes) ? UTF8.encode(bytes) : (bytes as Bytes);
}

export function serializeRow(store: Store, row: number, options?: SerializeOptions): string {
  return joinAsText(utf8Chunks(store, row, formatFor(store, row, options ?? {}, false)));
}

/** With no options, as for `toString` and `outerHTML`; or the children alone, as for `innerHTML`. */
export function serializePlainly(store: Store, row: number, childrenOnly = false): string {
  const format = new Format(store);
  const writer = new (plainWriterFor(store, format))(store, row, format);
  writer.start(childrenOnly);
  return joinAsText(chunksOf(writer));
}

/** The output in its encoding, made as it is asked for. Options are checked at once. */
export function serializeRowToChunks(store: Store, row: number, options?: SerializeOptions): Generator<Uint8Array> {
  const format = formatFor(store, row, options ?? {}, true);
  const { version } = store;
  return (function* () {
    const chunks = utf8Chunks(store, row, format);
    while (store.version === version) {
      const { value, done } = chunks.next();
      if (done) return;
      if (value.length > 0) yield format.encoding.encode(value);
    }
    throw new XmlError("edited-while-writing", "The document was edited while it was being written");
  })();
}

export function serializeRowToBytes(store: Store, row: number, options?: SerializeOptions): Bytes {
  const format = formatFor(store, row, options ?? {}, true);
  return joinAsBytes(utf8Chunks(store, row, format), store, format.encoding);
}

/** The canonical form of a document or an element, made as it is asked for. Options are checked at once. */
export function canonicalChunks(store: Store, row: number, form: CanonicalForm): Generator<Uint8Array> {
  const chunks = chunksOf(new CanonicalWriter(store, row, form, null));
  return (function* () {
    for (const chunk of chunks) yield UTF8.encode(chunk);
  })();
}

/** `excluded` rows are left out, with all below them. */
export function canonicalBytes(
  store: Store,
  row: number,
  form: CanonicalForm,
  excluded: ReadonlySet<number> | null,
): Bytes {
  const writer = new CanonicalWriter(store, row, form, excluded);
  for (let ancestor = row; ancestor >= 0; ancestor = store.parent(ancestor))
    if (excluded?.has(ancestor)) return new Uint8Array(0);
  return joinAsBytes(chunksOf(writer), store, UTF8);
}
