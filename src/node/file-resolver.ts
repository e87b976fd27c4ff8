import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Resolver } from "../parser/options.js";

/** A single letter before the colon is a drive, not a scheme. */
function asUrl(location: string): URL {
  return /^[A-Za-z][A-Za-z\d+.-]+:/.test(location) ? new URL(location) : pathToFileURL(location);
}

function isBelow(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** Where an identifier leads, with every link followed. Undefined unless that is a regular file below `root`. */
function locate(root: string, systemId: string, baseURI: string | undefined): { url: URL; path: string } | undefined {
  try {
    const url = /^[A-Za-z]:[\\/]/.test(systemId)
      ? asUrl(systemId)
      : new URL(systemId, asUrl(baseURI ?? join(root, sep)));
    const written = fileURLToPath(url);
    // On Windows even looking at \\host\share would use the network.
    if (written.startsWith("\\\\") && !isBelow(root, written)) return undefined;
    const path = realpathSync(written);
    return isBelow(root, path) && statSync(path).isFile() ? { url, path } : undefined;
  } catch {
    // It is no URL, has another scheme, or names nothing.
    return undefined;
  }
}

/**
 * A `resolve` option that reads files below `rootFolder`, and declines everything else. Identifiers are
 * relative to the document that holds them, or to the folder where that has no `baseURI`.
 */
export function fileResolver(rootFolder: string | URL): Resolver {
  const root = realpathSync(rootFolder);
  if (!statSync(root).isDirectory()) throw new TypeError(`fileResolver takes a folder, and ${root} is none`);
  return ({ systemId, baseURI }) => {
    const file = systemId === null ? undefined : locate(root, systemId, baseURI);
    return file === undefined ? null : { content: readFileSync(file.path), systemId: file.url.href };
  };
}
