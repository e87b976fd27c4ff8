import { statSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { canonicalEncoding } from "../encodings/labels.js";
import { fileResolver } from "../node/file-resolver.js";
import type { Limits, ParseOptions, Resolver } from "../parser/options.js";
import type { InputFile } from "./input.js";

/** The flags that every command has. */
export interface ParseFlags extends Limits {
  encoding?: string;
  dtdDir?: string[];
  keepEntities?: boolean;
  namespaces: boolean;
}

const LIMITS: Readonly<Record<keyof Limits, string>> = {
  maxDepth: "nested elements (default: 10000)",
  maxAttributes: "attributes on one element (default: 10000)",
  maxNameLength: "characters in a name (default: 50000)",
  maxBytes: "bytes held at once (default: 2G)",
  maxEntityAmplification: "times the input that entities may add (default: 20)",
  entityAllowance: "bytes that entities may always add (default: 8M)",
};

function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function readAmount(text: string): number {
  const match = /^(\d+)([KMG]?)$/i.exec(text);
  if (!match) throw new InvalidArgumentError("Expected a whole number, perhaps followed by K, M or G.");
  return Number(match[1]) * 1024 ** ["", "K", "M", "G"].indexOf(match[2].toUpperCase());
}

function readEncoding(label: string): string {
  if (canonicalEncoding(label) === undefined) throw new InvalidArgumentError("That encoding is not supported.");
  return label;
}

export function addFolder(path: string, earlier: string[] = []): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError("There is no such folder.");
  return [...earlier, path];
}

export function addParseFlags(command: Command): Command {
  command
    .optionsGroup("Reading:")
    .option("--encoding <name>", "the input's encoding, whatever it declares", readEncoding)
    .option("--dtd-dir <folder>", "read DTDs and entities from this folder (repeatable)", addFolder)
    .option("--keep-entities", "keep references to entities that were not read")
    .option("--no-namespaces", "treat a colon as an ordinary name character")
    .optionsGroup("Limits (K, M and G are powers of 1024):");
  for (const [limit, description] of Object.entries(LIMITS))
    command.option(`${flagFor(limit)} <n>`, description, readAmount);
  return command;
}

/**
 * Reads below a file's own folder and the folders that a flag names. What is not found where its identifier points
 * is looked for in each named folder: by its path, and then by its last segment, which serves for a URL.
 */
export function folderResolver(own: readonly string[], named: readonly string[]): Resolver {
  const inNamed = named.map((folder) => fileResolver(folder));
  const anywhere = [...own.map((folder) => fileResolver(folder)), ...inNamed];
  return (request) => {
    const paths = request.systemId === null ? [] : [request.systemId, request.systemId.replace(/^.*[\\/]/s, "")];
    const attempts = [
      ...anywhere.map((resolve) => () => resolve(request)),
      ...paths.flatMap((systemId) =>
        inNamed.map((resolve) => () => resolve({ ...request, systemId, baseURI: undefined })),
      ),
    ];
    for (const attempt of attempts) {
      const found = attempt();
      if (found) return found;
    }
    return null;
  };
}

/** Nothing external is read unless `--dtd-dir` or, by `readsOwnFolder`, another flag asks for it. */
export function parseOptionsFor(input: InputFile, flags: ParseFlags, readsOwnFolder = false): ParseOptions {
  const { dtdDir = [] } = flags;
  const own = input.folder === undefined ? [] : [input.folder];
  return {
    baseURI: input.url,
    encoding: flags.encoding,
    namespaceAware: flags.namespaces,
    unreadEntities: flags.keepEntities ? "keep" : "error",
    limits: Object.fromEntries(Object.keys(LIMITS).map((limit) => [limit, flags[limit as keyof Limits]])),
    resolve: readsOwnFolder || dtdDir.length > 0 ? folderResolver(own, dtdDir) : undefined,
  };
}

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/the encoding option \("([\w-]+)"\)/, "--encoding $1"],
  [/the encoding option/, "--encoding"],
  [/(could not be read): the resolve option did not supply it/, "$1: name its folder with --schema-dir"],
  [/pass the resolve option to read it|the resolve option did not supply it/, "name its folder with --dtd-dir"],
  [/unreadEntities: "keep"/, "--keep-entities"],
  [/, and the entities option adds others/, ""],
  [/with records\(\)/, "with query --records"],
  [/pass its content, or use parseFile/, "give it as an argument"],
  [/; pass the bytes instead of a string/, ""],
];

/** The library's messages name its options. This names the flags that stand for them. */
export function inTermsOfFlags(reason: string): string {
  return REWORDINGS.reduce(
    (text, [option, flag]) => text.replace(option, flag),
    reason.replace(/\blimits\.(\w+)/g, (whole, limit) => (Object.hasOwn(LIMITS, limit) ? flagFor(limit) : whole)),
  );
}
