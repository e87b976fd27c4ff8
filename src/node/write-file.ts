import { fileURLToPath } from "node:url";
import { describeValue } from "../base/errors.js";
import { warnOfUnknownOptions } from "../base/option-names.js";
import type { Node } from "../dom/index.js";
import { storeToWrite } from "../dom/xml-serializer.js";
import { ROW } from "../model/node-keys.js";
import { type SerializeOptions, serializeRowToChunks } from "../serializer/index.js";
import { SERIALIZE_OPTION_NAMES } from "../serializer/option-names.js";
import { throwIfAborted, unlessAborted } from "../stream/abort.js";
import { type AbortSignalLike, checkStreamOptions, type Progress } from "../stream/options.js";
import { destinationOf } from "./destination.js";
import { fileLocation } from "./file-location.js";
import { openSink, type Sink } from "./sinks.js";

/** The options of `serialize`, and how the file is written. */
export interface WriteFileOptions extends SerializeOptions {
  /**
   * By default a new file takes the old one's place in one step. `false` writes into the file itself, once all the output
   * exists in memory. That keeps its access control list, extended attributes, owner and hard links.
   */
  atomic?: boolean;
  /** Stops the writing, which fails with the signal's reason and leaves the file as it was. */
  signal?: AbortSignalLike;
  /** Called after each chunk of the output. */
  onProgress?: (progress: Progress) => void;
}

type FileOptions = Pick<WriteFileOptions, "atomic" | "signal" | "onProgress">;

function sinkFor(path: string | URL, options: FileOptions): Sink {
  const location = fileLocation(path);
  checkStreamOptions(options);
  throwIfAborted(options.signal);
  const destination = destinationOf(typeof location === "string" ? location : fileURLToPath(location));
  return openSink(destination, options.atomic ?? true);
}

/** What is to be done after each chunk. */
function progressOf({ signal, onProgress }: FileOptions): (chunk: Uint8Array) => void {
  let bytes = 0;
  return (chunk) => {
    throwIfAborted(signal);
    bytes += chunk.length;
    onProgress?.({ bytes, totalBytes: undefined });
  };
}

/** @internal Makes the chunks the file's content, or leaves it as it was. */
export async function replaceFile(
  path: string | URL,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  options: FileOptions = {},
): Promise<void> {
  const sink = sinkFor(path, options);
  const advance = progressOf(options);
  const write = async (): Promise<void> => {
    try {
      for await (const chunk of chunks) {
        await sink.write(chunk);
        advance(chunk);
      }
      await sink.flush?.();
      throwIfAborted(options.signal);
      sink.commit?.();
    } finally {
      sink.close?.();
    }
  };
  await unlessAborted(options.signal, write, sink.abandon);
}

function chunksOf(caller: string, node: Node, options: WriteFileOptions | undefined): Iterable<Uint8Array> {
  if (typeof node === "string")
    throw new TypeError(`${caller} takes a path and then a node, not ${describeValue(node)}; text is for fs.writeFile`);
  // Only JAXP sets `control`, and its options are not the user's own.
  if (options && options.control === undefined)
    warnOfUnknownOptions(caller, options, { ...SERIALIZE_OPTION_NAMES, atomic: true, signal: true, onProgress: true });
  return serializeRowToChunks(storeToWrite(node), node[ROW], options);
}

/**
 * Writes the node to a file, in chunks. The file is replaced in one step and keeps its mode; after an error it is as it
 * was. The document must not be edited until the promise settles.
 */
export async function writeFile(path: string | URL, node: Node, options?: WriteFileOptions): Promise<void> {
  await replaceFile(path, chunksOf("writeFile", node, options), options ?? {});
}

/** As `writeFile`, but it returns when the file is written. */
export function writeFileSync(path: string | URL, node: Node, options?: WriteFileOptions): void {
  const chunks = chunksOf("writeFileSync", node, options);
  const sink = sinkFor(path, options ?? {});
  const advance = progressOf(options ?? {});
  try {
    for (const chunk of chunks) {
      sink.writeSync(chunk);
      advance(chunk);
    }
    sink.flushSync?.();
    throwIfAborted(options?.signal);
    sink.commit?.();
  } finally {
    sink.close?.();
  }
}
