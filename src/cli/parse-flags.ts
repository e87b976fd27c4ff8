import { statSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { listChoices } from "../base/errors.js";
import { canonicalEncoding } from "../encodings/labels.js";
import { htmlEntities } from "../entities.js";
import type { Limits, ParseOptions } from "../parser/options.js";
import { REPAIRS, type Repair } from "../parser/repair-policy.js";
import type { InputFile } from "./input.js";
import { dtdResolver, type ResolverFlags } from "./resolvers.js";

/** The flags that every command has. */
export interface ParseFlags extends Limits, ResolverFlags {
  encoding?: string;
  keepEntities?: boolean;
  htmlEntities?: boolean;
  repair?: boolean;
  repairOnly?: Repair[];
  namespaces: boolean;
  xinclude?: boolean;
  fixupBase?: boolean;
}

export const LIMITS: Readonly<Record<keyof Limits, string>> = {
  maxDepth: "nested elements (default: 10000)",
  maxAttributes: "attributes on one element (default: 10000)",
  maxNameLength: "characters in a name (default: 50000)",
  maxBytes: "bytes held at once (default: 2G)",
  maxEntityAmplification: "times the input that entities may add (default: 20)",
  entityAllowance: "bytes that entities may always add (default: 8M)",
};

export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function readAmount(text: string): number {
  const match = /^(\d+)([KMG]?)$/i.exec(text);
  if (!match) throw new InvalidArgumentError("Expected a whole number, perhaps followed by K, M or G.");
  return Number(match[1]) * 1024 ** ["", "K", "M", "G"].indexOf(match[2].toUpperCase());
}

function readEncoding(label: string): string {
  if (canonicalEncoding(label) === undefined) throw new InvalidArgumentError("That encoding is not supported.");
  return label;
}

function addRepairs(text: string, earlier: Repair[] = []): Repair[] {
  const kinds = text.split(",") as Repair[];
  if (!kinds.every((kind) => REPAIRS.includes(kind)))
    throw new InvalidArgumentError(`Expected ${listChoices(REPAIRS)}.`);
  return [...earlier, ...kinds];
}

export function addFolder(path: string, earlier: string[] = []): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError("There is no such folder.");
  return [...earlier, path];
}

export function readFilePath(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() !== false)
    throw new InvalidArgumentError("There is no such file.");
  return path;
}

function addFile(path: string, earlier: string[] = []): string[] {
  return [...earlier, readFilePath(path)];
}

export function addIncludeFlags(command: Command): Command {
  return command
    .optionsGroup("Reading:")
    .option("--xinclude", "resolve XIncludes, from the document's folder and below")
    .option(
      "--no-fixup-base",
      "with --xinclude: give included elements no xml:base, which a DTD or schema may not allow",
    )
    .option("--include-dir <folder>", "with --xinclude: also read from this folder (repeatable)", addFolder);
}

export function addParseFlags(command: Command): Command {
  command
    .optionsGroup("Reading:")
    .option("--encoding <name>", "the input's encoding, whatever it declares", readEncoding)
    .option("--dtd-dir <folder>", "read DTDs and entities from this folder (repeatable)", addFolder)
    .option("--catalog <file>", "read the local files that this XML catalog names (repeatable)", addFile)
    .option("--keep-entities", "keep references to entities that were not read")
    .option("--html-entities", "know HTML's named characters, such as &nbsp;")
    .option("--repair", "repair common damage, such as a bare &, with a warning for each")
    .option("--repair-only <kinds>", `make only these repairs: ${REPAIRS.join(", ")}`, addRepairs)
    .option("--no-namespaces", "treat a colon as an ordinary name character")
    .optionsGroup("Limits (K, M and G are powers of 1024):");
  for (const [limit, description] of Object.entries(LIMITS))
    command.option(`${flagFor(limit)} <n>`, description, readAmount);
  return command;
}

export function parseOptionsFor(input: InputFile, flags: ParseFlags): ParseOptions {
  return {
    baseURI: input.url,
    encoding: flags.encoding,
    namespaceAware: flags.namespaces,
    unreadEntities: flags.keepEntities ? "keep" : "error",
    entities: flags.htmlEntities ? htmlEntities : undefined,
    repair: flags.repairOnly ?? flags.repair,
    limits: Object.fromEntries(Object.keys(LIMITS).map((limit) => [limit, flags[limit as keyof Limits]])),
    resolve: dtdResolver(input, flags),
  };
}
