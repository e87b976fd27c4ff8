import { realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { warnOfUnknownOptions } from "../base/option-names.js";
import type { Resolver } from "../parser/options.js";
import { fileLocation } from "./file-location.js";
import { readBelow, targetOf } from "./local-files.js";

/** The options of `fileResolver`. */
export interface FileResolverOptions {
  /**
   * Looks for a file that is not where its identifier points in the folder itself: by its path, and then by its name
   * alone, which also serves for a URL. Default false.
   */
  byName?: boolean;
}

/**
 * A `resolve` option that reads files below `rootFolder`, and declines everything else. Identifiers are
 * relative to the document that holds them, or to the folder where that has no `baseURI`.
 */
export function fileResolver(rootFolder: string | URL, options?: FileResolverOptions): Resolver {
  const root = realpathSync(fileLocation(rootFolder));
  if (!statSync(root).isDirectory()) throw new TypeError(`fileResolver takes a folder, and ${root} is none`);
  warnOfUnknownOptions("fileResolver", options, { byName: true });
  const inRoot = join(root, sep);
  const byName = options?.byName;
  return (request) => {
    const { systemId, baseURI } = request;
    if (systemId === null) return null;
    const read = (reference: string, base: string) => readBelow(root, targetOf(reference, base), request);
    const found = read(systemId, baseURI ?? inRoot);
    if (found !== null || !byName) return found;
    return read(systemId, inRoot) ?? read(`./${systemId.replace(/^.*[\\/]/s, "")}`, inRoot);
  };
}
