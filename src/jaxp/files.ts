// All of JAXP's access to files that the caller names. What a document names goes through external-access.ts.
import {
  appendFileSync,
  closeSync,
  createReadStream,
  existsSync,
  openSync,
  readSync,
  writeFileSync as writeContent,
} from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { abridge } from "../base/errors.js";
import type { Node } from "../dom/index.js";
import { readWholeFile } from "../node/local-files.js";
import { writeFileSync } from "../node/write-file.js";
import type { SerializeOptions } from "../serializer/index.js";
import { FileNotFoundException, IOException, isError } from "./exceptions.js";

const CHUNK_BYTES = 256 * 1024;

/** Whether the text starts as a URI does. A one-letter scheme is a Windows drive. */
function hasScheme(text: string): boolean {
  return /^[A-Za-z][A-Za-z\d+.-]+:/.test(text);
}

/** Anything else before a colon may as well be the start of a file's name, as in `export-10:00.xml`. */
const CERTAIN_URL = /^(?:[a-z][a-z\d+.-]+:\/\/|(?:file|https?|ftp|jar|urn|data|classpath):)/i;

function normalizeUrl(text: string): string {
  return URL.canParse(text) ? new URL(text).href : text;
}

/** Something to open, as an absolute URL. */
export function toFileId(location: string | URL): string {
  const text = String(location);
  return CERTAIN_URL.test(text) ? normalizeUrl(text) : pathToFileURL(text).href;
}

/** Where some content is said to be from, as an absolute URL. It may have any scheme, unless it names a file. */
export function toSystemId(location: string | URL): string {
  const text = String(location);
  return !hasScheme(text) || (!CERTAIN_URL.test(text) && existsSync(text)) ? toFileId(text) : normalizeUrl(text);
}

/** A location of the caller's to open, which is relative to `baseURI` if there is one. */
export function toFileIdAt(location: string, baseURI: string | undefined): string {
  const reference = hasScheme(location) && !CERTAIN_URL.test(location) ? `./${location}` : location;
  return baseURI !== undefined && URL.canParse(reference, baseURI)
    ? new URL(reference, baseURI).href
    : toFileId(location);
}

export function isHttp(systemId: string): boolean {
  return /^https?:/i.test(systemId);
}

/** The path that a `file:` URL stands for; undefined for any other URL, or one that names another host. */
export function localPath(systemId: string | undefined): string | undefined {
  if (systemId === undefined || !/^file:\/\/\//i.test(systemId)) return undefined;
  try {
    return systemId.includes("%00") ? undefined : fileURLToPath(systemId);
  } catch {
    return undefined;
  }
}

/** Java has one exception for every file that cannot be opened. */
const NOT_OPENED: readonly unknown[] = ["ENOENT", "ENOTDIR", "EISDIR", "EACCES", "ELOOP", "ENAMETOOLONG"];

export function asIOException(error: unknown): IOException {
  const isMissing = NOT_OPENED.includes((error as { code?: unknown } | null)?.code);
  return new (isMissing ? FileNotFoundException : IOException)(isError(error) ? error : String(error));
}

function withPath<T>(systemId: string, use: (path: string) => T): T {
  const path = localPath(systemId);
  if (path === undefined) {
    const advice = isHttp(systemId) ? "; DocumentBuilder.parseAsync reads an http(s) URL" : "";
    throw new IOException(`${abridge(systemId, 200)} is not a local file${advice}`);
  }
  try {
    return use(path);
  } catch (error) {
    // What is not the system's own error came from the serializer or from the caller's filter.
    throw isError(error) && "syscall" in error ? asIOException(error) : error;
  }
}

export function readBytes(systemId: string, maxBytes?: number): Uint8Array {
  return withPath(systemId, (path) => readWholeFile(path, systemId, maxBytes));
}

/** Reads a file a part at a time, so that it need not fit in memory. */
export function* readChunks(systemId: string): Generator<Uint8Array> {
  const descriptor = withPath(systemId, (path) => openSync(path, "r"));
  try {
    for (;;) {
      const chunk = new Uint8Array(CHUNK_BYTES);
      const length = withPath(systemId, () => readSync(descriptor, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function streamBytes(systemId: string): AsyncIterable<Uint8Array> {
  return withPath(systemId, (path) => createReadStream(path, { highWaterMark: CHUNK_BYTES }));
}

export function writeNodeToFile(systemId: string, node: Node, options: SerializeOptions): void {
  withPath(systemId, (path) => writeFileSync(path, node, options));
}

export function writeTextToFile(systemId: string, text: string): void {
  withPath(systemId, (path) => writeContent(path, text));
}

export function appendToFile(systemId: string, bytes: Uint8Array): void {
  withPath(systemId, (path) => appendFileSync(path, bytes));
}
