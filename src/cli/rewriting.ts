// What `format` and `edit` share: a document's old bytes, its new ones, and where those go.

import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createGzip } from "node:zlib";
import { parseStream } from "../api/stream.js";
import { Row } from "../deferred/row.js";
import type { Document } from "../dom/index.js";
import { STORE } from "../model/node-keys.js";
import { replaceFile } from "../node/write-file.js";
import { InputDecoder } from "../parser/input-decoder.js";
import type { ParseOptions } from "../parser/options.js";
import { type SerializeOptions, serializeRowToChunks } from "../serializer/index.js";
import type { ParseFlags } from "./parse-flags.js";
import type { Progress } from "./progress.js";
import { type FileReport, forEachInput } from "./report.js";
import { Failure, Status, setStatus } from "./status.js";
import { clearStatusLine, outputIsTerminal, printableLine, writeBytes, writeLine } from "./terminal.js";

export interface RewriteFlags extends ParseFlags {
  inPlace?: boolean;
  atomic: boolean;
  check?: boolean;
}

export interface Rewritten {
  readonly before: Buffer;
  readonly after: Uint8Array;
  /** That of `after`, where its declaration may not tell. */
  readonly encoding: string | undefined;
}

/** Parses the input, and keeps its bytes as they came. */
export async function readWithBytes(report: FileReport, options: ParseOptions): Promise<[Document, Buffer]> {
  const chunks: Uint8Array[] = [];
  async function* keeping(): AsyncGenerator<Uint8Array> {
    for await (const chunk of report.chunks()) {
      chunks.push(chunk);
      yield chunk;
    }
  }
  const document = await parseStream(keeping(), options);
  return [document, Buffer.concat(chunks.splice(0))];
}

/** Joins what a serializer writes. */
export function gather(chunks: Iterable<Uint8Array>, progress: Progress): Buffer {
  const gathered: Uint8Array[] = [];
  let length = 0;
  progress.begin("serializing");
  for (const chunk of chunks) {
    gathered.push(chunk);
    length += chunk.length;
    progress.reach(length);
  }
  return Buffer.concat(gathered);
}

/** The document in its source's spelling and encoding. */
export function preservedBytes(document: Document, progress: Progress, indent?: SerializeOptions["indent"]): Buffer {
  return gather(serializeRowToChunks(document[STORE], Row.Document, { preserve: true, indent }), progress);
}

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A signal that ends the process first aborts the writing, which removes the temporary file at once. */
async function replaceTidily(path: string, blocks: Iterable<Uint8Array>, { atomic }: RewriteFlags): Promise<void> {
  const writing = new AbortController();
  function stopListening(): void {
    for (const signal of ENDING_SIGNALS) process.off(signal, end);
  }
  function end(signal: NodeJS.Signals): void {
    writing.abort();
    clearStatusLine();
    stopListening();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  try {
    await replaceFile(path, blocks, { atomic, signal: writing.signal });
  } finally {
    // A signal that has just come reaches its listener only in the event loop.
    await nextTurn();
    stopListening();
  }
}

async function deliver(report: FileReport, { before, after, encoding }: Rewritten, flags: RewriteFlags): Promise<void> {
  const { input, progress } = report;
  if (!flags.inPlace && !flags.check) {
    if (outputIsTerminal) writeBytes(new InputDecoder(encoding).decode(after, true));
    else for (const block of progress.through("writing", after)) writeBytes(block);
    return;
  }
  if (before.equals(after)) return;
  if (flags.check) {
    setStatus(Status.BadDocument);
    writeLine(printableLine(`${input.label}: not formatted`));
    return;
  }
  const bytes = input.isGzip
    ? await buffer(Readable.from(progress.through("compressing", after), { highWaterMark: 1 }).pipe(createGzip()))
    : after;
  await replaceTidily(input.path, progress.through("writing", bytes), flags);
}

/** Prints, stores or compares what `rewrite` makes of each input. Nothing of a file is written until all of it is made. */
export function rewriteEach(
  files: readonly string[],
  flags: RewriteFlags,
  rewrite: (report: FileReport) => Promise<Rewritten>,
): Promise<void> {
  if (flags.inPlace && files.length === 0) throw new Failure(Status.BadUsage, "--in-place needs a file");
  return forEachInput(files, flags, async (report) => {
    if (flags.inPlace && report.input.size === undefined)
      throw new Failure(Status.BadUsage, "--in-place needs a regular file");
    const rewritten = await rewrite(report);
    if (report.errorCount === 0) await deliver(report, rewritten, flags);
  });
}
