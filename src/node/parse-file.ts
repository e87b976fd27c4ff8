import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { type FileHandle, open, stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { warnOfUnknownOptions } from "../base/option-names.js";
import type { Store } from "../deferred/store.js";
import { type Document, documentOf } from "../dom/index.js";
import { PARSE_OPTION_NAMES, type ParseOptions, Settings } from "../parser/options.js";
import { checkSize, parseStore } from "../parser/parse-store.js";
import { throwIfAborted, unlessAborted } from "../stream/abort.js";
import { SLICE_LENGTH } from "../stream/chunks.js";
import { checkStreamOptions, type StreamOptions, streamOptionNames } from "../stream/options.js";
import type { StreamSource } from "../stream/source.js";
import { streamStore } from "../stream/stream-store.js";
import { WholeInput } from "../stream/whole-input.js";
import { fileLocation } from "./file-location.js";

/** The most that one read asks for. An abort is noticed between two. */
const READ_BYTES = 2 ** 24;

/** Nobody else has the bytes that were read, so the document keeps them as they are. */
function optionsFor(path: string | URL, options: StreamOptions | undefined): StreamOptions {
  const baseURI = options?.baseURI ?? (typeof path === "string" ? pathToFileURL(path) : path).href;
  return { ...options, baseURI, borrow: true };
}

/** Passes on the system's error, with advice where the path was never meant as one. */
function failToOpen(error: unknown, path: string | URL): never {
  const failure = error as NodeJS.ErrnoException;
  if (typeof path === "string" && (failure.code === "ENOENT" || failure.code === "ENAMETOOLONG")) {
    if (/^\s*</.test(path)) failure.message += "; this looks like XML and not like a path, so use parse";
    else if (/^https?:\/\//i.test(path))
      failure.message += "; fetch a URL, and pass the response's body to parseStream";
  }
  throw error;
}

/** Room for the whole file. Undefined for a pipe or the like, whose size shows only at its end. */
function allocate(stats: Stats, settings: Settings): Uint8Array | undefined {
  if (!stats.isFile() || stats.size === 0) return undefined;
  checkSize(stats.size, settings);
  return new Uint8Array(stats.size);
}

function readToEndSync(descriptor: number, settings: Settings): Uint8Array {
  const buffer = new WholeInput();
  const chunk = new Uint8Array(SLICE_LENGTH);
  try {
    for (let count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk)) {
      checkSize(buffer.length + count, settings);
      buffer.append(chunk.subarray(0, count));
    }
  } catch (error) {
    buffer.abandon();
    throw error;
  }
  buffer.finish();
  return buffer.bytes;
}

function fillSync(bytes: Uint8Array, descriptor: number): Uint8Array {
  for (let length = 0; length < bytes.length; ) {
    const count = readSync(descriptor, bytes.subarray(length, length + READ_BYTES));
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
  return bytes;
}

async function fill(bytes: Uint8Array, file: FileHandle, { signal }: StreamOptions): Promise<Uint8Array> {
  for (let length = 0; length < bytes.length; ) {
    throwIfAborted(signal);
    const part = bytes.subarray(length, length + READ_BYTES);
    const { bytesRead } = await file.read(part, 0, part.length);
    if (bytesRead === 0) return bytes.subarray(0, length);
    length += bytesRead;
  }
  return bytes;
}

/** Reads only when asked, so that after a fault no read is left waiting for a device. */
async function* chunksOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  const chunk = new Uint8Array(SLICE_LENGTH);
  for (;;) {
    const { bytesRead } = await file.read(chunk, 0, chunk.length);
    if (bytesRead === 0) return;
    yield chunk.subarray(0, bytesRead);
  }
}

/**
 * A thread that waits for a pipe cannot be called back, and keeps the process from ending. So the event loop waits, as it
 * does for a socket. That needs a system that tells a pipe whose writer has left from one whose writer is yet to come.
 */
async function openIfPipe(path: string | URL): Promise<StreamSource | undefined> {
  if (process.platform !== "linux" || !(await stat(path).catch(() => undefined))?.isFIFO()) return undefined;
  // Loading node:net would add milliseconds to every program's start.
  const { Socket } = await import("node:net");
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), readable: true, writable: false });
}

async function readStore(path: string | URL, settings: Settings): Promise<Store> {
  const pipe = await openIfPipe(path);
  if (pipe !== undefined) return streamStore(pipe, settings.options);
  const file = await open(path, "r").catch((error) => failToOpen(error, path));
  try {
    const room = allocate(await file.stat(), settings);
    return await streamStore(room ? await fill(room, file, settings.options) : chunksOf(file), settings.options);
  } finally {
    await file.close();
  }
}

/**
 * Parses a file, given by its path or its `file:` URL. That URL is the default `baseURI`; a DTD or entity is still read
 * only through `resolve`.
 */
export function parseFileSync(path: string | URL, options?: ParseOptions): Document {
  warnOfUnknownOptions("parseFileSync", options, PARSE_OPTION_NAMES);
  const location = fileLocation(path);
  const settings = new Settings(optionsFor(location, options));
  let descriptor: number;
  try {
    descriptor = openSync(location, "r");
  } catch (error) {
    failToOpen(error, location);
  }
  try {
    const room = allocate(fstatSync(descriptor), settings);
    const bytes = room ? fillSync(room, descriptor) : readToEndSync(descriptor, settings);
    return documentOf(parseStore(bytes, settings.options));
  } finally {
    closeSync(descriptor);
  }
}

/** As `parseFileSync`, but it lets the event loop run, and takes `signal` and `onProgress`. */
export async function parseFile(path: string | URL, options?: StreamOptions): Promise<Document> {
  if (options) warnOfUnknownOptions("parseFile", options, streamOptionNames());
  const location = fileLocation(path);
  const settings = new Settings(optionsFor(location, options));
  checkStreamOptions(options ?? {});
  return documentOf(await unlessAborted(options?.signal, () => readStore(location, settings)));
}
