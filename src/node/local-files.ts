// From the identifiers in a document to files, and whether those may be read.

import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { abridge } from "../base/errors.js";
import { noteMiss } from "../parser/misses.js";
import { type ResolveRequest, Settings } from "../parser/options.js";
import { checkSize } from "../parser/parse-store.js";

export interface FoundFile {
  readonly content: Uint8Array;
  readonly systemId: string;
}

/** A path or a URL as a URL. A colon may be part of a file's name, so only `file:` and `scheme://` start a URL. */
export function asUrl(location: string | URL): URL {
  const text = String(location);
  return /^(?:file:|[a-z][a-z\d+.-]+:\/\/)/i.test(text) && URL.canParse(text) ? new URL(text) : pathToFileURL(text);
}

/** Undefined where there is no base to resolve against, or the identifier is no URL. */
export function targetOf(systemId: string, baseURI: string | undefined): URL | undefined {
  if (/^[A-Za-z]:[\\/]/.test(systemId)) return pathToFileURL(systemId);
  const base = baseURI === undefined ? undefined : asUrl(baseURI).href;
  return URL.canParse(systemId, base) ? new URL(systemId, base) : undefined;
}

/** Undefined for another scheme than `file:`, and for a URL that can be no path on this system. */
export function pathOf(url: string | URL | undefined): string | undefined {
  try {
    return url === undefined ? undefined : fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** On Windows even looking at \\host\share uses the network. */
export function isOnAnotherHost(path: string): boolean {
  return path.startsWith("\\\\");
}

export function isBelow(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** The path with every link followed; undefined if it names nothing. */
export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

/** Node reads less than 2 GiB in one call. */
const PART_BYTES = 2 ** 30;

/** Refuses a file of more than `maxBytes`, or than any document can have, without reading it. */
export function readWholeFile(path: string, baseURI: string, maxBytes = Number.POSITIVE_INFINITY): Uint8Array {
  const { size } = statSync(path);
  checkSize(size, new Settings({ baseURI, limits: { maxBytes } }));
  if (size <= PART_BYTES) return readFileSync(path);
  const bytes = new Uint8Array(size);
  const descriptor = openSync(path, "r");
  try {
    let length = 0;
    for (let count = 1; count > 0 && length < size; length += count)
      count = readSync(descriptor, bytes.subarray(length, length + PART_BYTES));
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a regular file that is below `root`, a real path, once links are followed. A miss is noted on the request. */
export function readBelow(root: string, url: URL | undefined, request: ResolveRequest): FoundFile | null {
  const written = pathOf(url);
  if (url === undefined || written === undefined || (isOnAnotherHost(written) && !isBelow(root, written))) {
    noteMiss(request, `${abridge(url?.href ?? String(request.systemId), 200)} is not a local file`);
    return null;
  }
  const path = realPathOf(written);
  if (path !== undefined && isBelow(root, path) && statSync(path).isFile())
    return { content: readWholeFile(path, url.href), systemId: url.href };
  // Outside the folder the words are the same whether the file exists or not, so a document learns nothing from them.
  const shown = abridge(written, 400);
  const isInside = isBelow(root, written) || isBelow(root, realPathOf(dirname(written)) ?? written);
  if (!isInside) noteMiss(request, `looked for ${shown}, but only below ${root}`);
  else if (path === undefined || isBelow(root, path)) noteMiss(request, `there is no file ${shown}`);
  else noteMiss(request, `${shown} is a link out of ${root}`);
  return null;
}
