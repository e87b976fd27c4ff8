import { Command, CommanderError, InvalidArgumentError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addFolder, addParseFlags } from "./parse-flags.js";
import { reportFailure } from "./report.js";
import { Status, setStatus } from "./status.js";
import { printable } from "./terminal.js";

const FILES = ["[files...]", 'XML files, gzipped or not; without any, or for "-", standard input'] as const;

function addValue(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addBinding(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const equals = text.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError('Expected a name, "=" and a value.');
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) };
}

function readIndent(text: string): string {
  if (text === "tab") return "\t";
  if (!/^\d\d?$/.test(text)) throw new InvalidArgumentError('Expected a number from 0 to 99, or "tab".');
  return " ".repeat(Number(text));
}

// Each command is imported when it is run, so that `check` loads neither XPath nor XML Schema.
function createProgram(): Command {
  const program = new Command("deferdom")
    .description("Check, inspect, query and format XML.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError("(add --help for the usage)")
    .addHelpText("afterAll", "\nExit status: 0 for success, 1 for a bad document, 2 for bad usage.");

  program
    .command("check")
    .description("check that documents of any size are well-formed, or valid")
    .argument(...FILES)
    .option("--validate", "validate against the DTD, which is read from the document's folder or --dtd-dir")
    .option("--schema <file>", "validate against an XML Schema (repeatable)", addValue)
    .option("--schema-dir <folder>", "also read imported and included schemas from this folder (repeatable)", addFolder)
    .option("--records <name>", "with --schema: validate each such element alone, and not the whole document")
    .option("-q, --quiet", "print only errors and warnings")
    .action(async (files, flags) => (await import("./commands/check.js")).check(files, flags));

  program
    .command("stats")
    .description("count a document's nodes, and the memory that they take")
    .argument(...FILES)
    .option("--json", "print a line of JSON for each document")
    .action(async (files, flags) => (await import("./commands/stats.js")).showStats(files, flags));

  program
    .command("tree")
    .description("show a document's nodes as an outline")
    .argument(...FILES)
    .option("--rows", "print the node tables instead")
    .action(async (files, flags) => (await import("./commands/tree.js")).showTree(files, flags));

  program
    .command("query")
    .description("print what an XPath 1.0 expression or a CSS selector finds")
    .argument("<expression>", "XPath, or with --css a selector")
    .argument(...FILES)
    .option("--css", "the expression is a CSS selector")
    .option("--ns <prefix=uri>", "bind a prefix (repeatable)", addBinding)
    .option("--default-ns <uri>", "the namespace of element names without a prefix")
    .option("--var <name=value>", "set $name to a string (repeatable)", addBinding)
    .option("--records <name>", "stream the input, and query each element of this name or path")
    .option("--json", "print a line of JSON for each document or record")
    .option("-H, --with-filename", "put the file's name before each result")
    .action(async (expression, files, flags) => (await import("./commands/query.js")).query(expression, files, flags));

  program
    .command("format")
    .description("indent documents, and change nothing else in them")
    .argument(...FILES)
    .option("-i, --in-place", "replace each file instead of printing it")
    .option("--indent <width>", 'a number of spaces, or "tab" (default: 2)', readIndent)
    .action(async (files, flags) => (await import("./commands/format.js")).format(files, flags));

  for (const command of program.commands) addParseFlags(command);
  return program;
}

/** A pipe that its reader has closed, as `head` does, is not a failure. */
function endOnWriteError(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") void reportFailure("deferdom: standard output", error);
  process.exit();
}

export async function run(args: readonly string[]): Promise<void> {
  process.stdout.on("error", endOnWriteError);
  process.stderr.on("error", () => process.exit());
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) await reportFailure("deferdom", error);
    else if (error.exitCode !== 0) setStatus(Status.BadUsage);
  }
}
