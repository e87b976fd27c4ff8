import type { Store } from "../deferred/store.js";
import { AutoIndentingWriter } from "./auto-indenting-writer.js";
import { CopyingWriter } from "./copying-writer.js";
import type { Format } from "./format.js";
import { PreservingWriter } from "./preserving-writer.js";
import { TreeWriter } from "./tree-writer.js";

/** The class that writes the format. */
export function writerFor(store: Store, format: Format): typeof TreeWriter {
  if (format.preserve) return format.options.indent === "auto" ? AutoIndentingWriter : PreservingWriter;
  return plainWriterFor(store, format);
}

/** For a format without `preserve`. A bundle that needs no more leaves the preserving writers out. */
export function plainWriterFor(store: Store, format: Format): typeof TreeWriter {
  return format.isDefault && store.source.length > 0 ? CopyingWriter : TreeWriter;
}
