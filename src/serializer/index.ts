import { XmlError } from "../base/errors.js";
import { decodeUtf8 } from "../base/utf8.js";
import type { Store } from "../deferred/store.js";
import { joinBytes } from "../encodings/bytes.js";
import { AutoIndentingWriter } from "./auto-indenting-writer.js";
import { CopyingWriter } from "./copying-writer.js";
import { UTF8 } from "./encoding.js";
import { Format } from "./format.js";
import type { SerializeOptions } from "./options.js";
import { PreservingWriter } from "./preserving-writer.js";
import { TreeWriter } from "./tree-writer.js";

export { type SerializeOptions, type SerializerControl, Verdict } from "./options.js";

function writerFor(format: Format): typeof TreeWriter {
  if (format.preserve) return format.options.indent === "auto" ? AutoIndentingWriter : PreservingWriter;
  return format.isDefault ? CopyingWriter : TreeWriter;
}

/** The output as UTF-8. Each chunk is lent, and holds only until the next is asked for. */
function* utf8Chunks(store: Store, row: number, format: Format, childrenOnly = false): Generator<Uint8Array> {
  const writer = new (writerFor(format))(store, row, format);
  const { out } = writer;
  writer.start(childrenOnly);
  for (let more = true; more; ) {
    more = writer.advance();
    yield* out.drain();
  }
  out.release();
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

export function serializeRow(store: Store, row: number, options?: SerializeOptions): string {
  return joinAsText(utf8Chunks(store, row, new Format(store, row, options ?? {}, false)));
}

/** The children alone, as for `innerHTML`. */
export function serializeChildren(store: Store, row: number): string {
  return joinAsText(utf8Chunks(store, row, new Format(store, row, {}, false), true));
}

/** The output in its encoding, made as it is asked for. Options are checked at once. */
export function serializeRowToChunks(store: Store, row: number, options?: SerializeOptions): Generator<Uint8Array> {
  const format = new Format(store, row, options ?? {}, true);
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

export function serializeRowToBytes(store: Store, row: number, options?: SerializeOptions): Uint8Array {
  const format = new Format(store, row, options ?? {}, true);
  const { encoding } = format;
  // Views of the source stay as they are, and so need only the one copy that joins them.
  const isKept = (chunk: Uint8Array): boolean => encoding === UTF8 && chunk.buffer === store.source.buffer;
  const chunks = Array.from(utf8Chunks(store, row, format), (chunk) =>
    isKept(chunk) ? chunk : encoding.encode(chunk),
  );
  const bytes = joinBytes(chunks);
  return isKept(bytes) ? bytes.slice() : bytes;
}
