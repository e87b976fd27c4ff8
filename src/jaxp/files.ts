// All of JAXP's access to files that the caller names. What a document names goes through external-access.ts.
import {
  appendFileSync,
  closeSync,
  createReadStream,
  openSync,
  readFileSync,
  readSync,
  writeFileSync as writeContent,
} from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { abridge } from "../base/errors.js";
import type { Node } from "../dom/index.js";
import { writeFileSync } from "../node/write-file.js";
import type { SerializeOptions } from "../serializer/index.js";
import { FileNotFoundException, IOException } from "./exceptions.js";

const CHUNK_BYTES = 256 * 1024;

/** A path or a URL as an absolute URL. A one-letter scheme is a Windows drive. */
export function toSystemId(location: string | URL): string {
  const text = String(location);
  if (!/^[A-Za-z][A-Za-z\d+.-]+:/.test(text)) return pathToFileURL(text).href;
  return URL.canParse(text) ? new URL(text).href : text;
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

export function asIOException(error: unknown): IOException {
  const isMissing = (error as { code?: unknown } | null)?.code === "ENOENT";
  return new (isMissing ? FileNotFoundException : IOException)(error instanceof Error ? error : String(error));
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
    throw error instanceof Error && "syscall" in error ? asIOException(error) : error;
  }
}

export function readBytes(systemId: string): Uint8Array {
  return withPath(systemId, (path) => readFileSync(path));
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
