// Says which other files a document may make a command read. Without a flag that allows it, there are none.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { fileResolver } from "../node/file-resolver.js";
import type { Resolver } from "../parser/options.js";
import type { InputFile } from "./input.js";

export interface ResolverFlags {
  validate?: boolean;
  dtd?: string;
  dtdDir?: string[];
  schemaDir?: string[];
  includeDir?: string[];
  /** Made from the files of `--catalog`, before the command runs. */
  inCatalogs?: Resolver;
}

function firstOf(resolvers: readonly (Resolver | undefined)[]): Resolver {
  return (request) => {
    for (const resolve of resolvers) {
      const found = resolve?.(request);
      if (found) return found;
    }
    return null;
  };
}

/** Reads below all the folders. What is not where its identifier points is then looked for by name in the `named` ones. */
function inFolders(own: readonly (string | undefined)[], named: readonly string[] = []): Resolver[] {
  return [
    ...[...own, ...named].filter((folder) => folder !== undefined).map((folder) => fileResolver(folder)),
    ...named.map((folder) => fileResolver(folder, { byName: true })),
  ];
}

/** The file itself is read even if it is a link to another folder. */
function givenDtd(path: string): Resolver {
  const url = pathToFileURL(path).href;
  return ({ systemId }) => (systemId === url ? { content: readFileSync(path), systemId } : null);
}

export function dtdResolver(
  input: InputFile,
  { validate, dtd, dtdDir, inCatalogs }: ResolverFlags,
): Resolver | undefined {
  if (dtd !== undefined)
    return firstOf([givenDtd(dtd), inCatalogs, ...inFolders([input.folder, dirname(dtd)], dtdDir)]);
  return validate || dtdDir ? firstOf([inCatalogs, ...inFolders([input.folder], dtdDir)]) : inCatalogs;
}

export function schemaResolver(files: readonly string[], { schemaDir, inCatalogs }: ResolverFlags): Resolver {
  return firstOf([inCatalogs, ...inFolders(files.map(dirname), schemaDir)]);
}

/** An include is never looked for by name: another chapter's `intro.xml` would pass unnoticed. */
export function includeResolver(input: InputFile, flags: ResolverFlags): Resolver {
  const { includeDir = [], inCatalogs } = flags;
  const forIncludes = firstOf([inCatalogs, ...inFolders([input.folder, ...includeDir])]);
  const forDtds = dtdResolver(input, flags);
  return (request) => (request.kind === "include" ? forIncludes(request) : forDtds?.(request));
}
