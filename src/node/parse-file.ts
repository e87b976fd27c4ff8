import { closeSync, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { type Document, documentOf } from "../dom/index.js";
import { type ParseOptions, Settings } from "../parser/options.js";
import { checkSize, parseStore } from "../parser/parse-store.js";
import { SLICE_LENGTH } from "../stream/chunks.js";
import type { StreamOptions } from "../stream/slice-reader.js";
import { streamStore } from "../stream/stream-store.js";
import { WholeInput } from "../stream/whole-input.js";

/** The most that one read asks for. An abort is noticed between two. */
const READ_BYTES = 2 ** 24;

/** Nobody else has the bytes that were read, so the document keeps them as they are. */
function optionsFor(path: string | URL, options: StreamOptions | undefined): StreamOptions {
  const baseURI = options?.baseURI ?? (typeof path === "string" ? pathToFileURL(path) : path).href;
  return { ...options, baseURI, borrow: true };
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
    if (signal?.aborted) throw signal.reason;
    const part = bytes.subarray(length, length + READ_BYTES);
    const { bytesRead } = await file.read(part, 0, part.length);
    if (bytesRead === 0) return bytes.subarray(0, length);
    length += bytesRead;
  }
  return bytes;
}

/** Parses a file. Its URL is the default `baseURI`; a DTD or entity is still read only through `resolve`. */
export function parseFileSync(path: string | URL, options?: ParseOptions): Document {
  const settings = new Settings(optionsFor(path, options));
  const descriptor = openSync(path, "r");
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
  const settings = new Settings(optionsFor(path, options));
  const file = await open(path, "r");
  try {
    const room = allocate(await file.stat(), settings);
    const source = room ? await fill(room, file, settings.options) : file.createReadStream({ autoClose: false });
    return documentOf(await streamStore(source, settings.options));
  } finally {
    await file.close();
  }
}
