// The commands and their flags. Each command is imported when it is run, so that `check` loads neither XPath nor XML Schema.

import { type Command, InvalidArgumentError, Option } from "commander";
import type { EditArgument } from "./commands/edit.js";
import { addFolder, addIncludeFlags, addParseFlags, readAmount, readFilePath } from "./parse-flags.js";

const FILES = ["[files...]", 'XML files, gzipped or not; without any, or for "-", standard input'] as const;

function addValue(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addPair(text: string, earlier: [string, string][] = []): [string, string][] {
  const equals = text.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError('Expected a name, "=" and a value.');
  return [...earlier, [text.slice(0, equals), text.slice(equals + 1)]];
}

function addBinding(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  return { ...earlier, ...Object.fromEntries(addPair(text)) };
}

function readCount(text: string): number {
  const count = readAmount(text);
  if (count === 0) throw new InvalidArgumentError("Expected 1 or more.");
  return count;
}

function readIndent(text: string): string {
  if (text === "tab") return "\t";
  if (!/^\d\d?$/.test(text)) throw new InvalidArgumentError('Expected a number from 0 to 99, or "tab".');
  return " ".repeat(Number(text));
}

function addRecordFlags(command: Command, purpose: string): Command {
  return command
    .option(
      "--records <name>",
      `${purpose}; a name or a path, whose steps may be {uri}name or {*}name (repeatable)`,
      addValue,
    )
    .option("--multiple", "the input holds any number of roots or documents, as a log does");
}

function addXPathFlags(command: Command): Command {
  return command
    .optionsGroup("XPath (the prefix _ is the root's default namespace):")
    .option("--ns <prefix=uri>", "bind a prefix (repeatable)", addBinding)
    .option("--default-ns <uri>", "the namespace of element names without a prefix")
    .option("--var <name=value>", "set $name to a string (repeatable)", addBinding);
}

function addInPlaceFlags(command: Command): Command {
  return command
    .option("-i, --in-place", "replace each file instead of printing it")
    .option("--no-atomic", "with -i: write into the file itself, which keeps its access control list and hard links");
}

function addCheck(program: Command): Command {
  const command = program
    .command("check")
    .description("check that documents of any size are well-formed, or valid")
    .argument(...FILES)
    .option("--validate", "validate against the DTD, which is read from the document's folder, --dtd-dir or --catalog")
    .option("--dtd <file>", "validate against this DTD, whatever the document names", readFilePath)
    .option("--schema <file>", "validate against an XML Schema (repeatable)", addValue)
    .option("--schema-dir <folder>", "also read imported and included schemas from this folder (repeatable)", addFolder)
    .option("--lenient", "accept common faults in the schema, with a warning");
  return addRecordFlags(command, "with --schema: validate only these elements")
    .option("--max-errors <n>", "stop checking a document after this many errors", readCount)
    .option("-q, --quiet", "print only errors and warnings")
    .action(async (files, flags) => (await import("./commands/check.js")).check(files, flags));
}

function addQuery(program: Command): Command {
  const command = program
    .command("query")
    .description("print what an XPath 1.0 expression or a CSS selector finds")
    .argument("<expression>", "XPath, or with --css a selector")
    .argument(...FILES)
    .option("--css", "the expression is a CSS selector")
    .option("--fail-if-empty", "exit with 1 if a document gives no node, an empty string or false")
    .option("-H, --with-filename", "put the file's name before each result");
  addRecordFlags(command, "stream the input, and query each such element")
    .optionsGroup("JSON and CSV:")
    .option("--json", "print a line of JSON for each document or record; with --field, for each row")
    .option("--field <name=xpath>", "make a row of each result, with this column (repeatable)", addPair)
    .option("--csv", "print the rows as CSV, with a header")
    .option("--no-formula-guard", "put no ' before text that a spreadsheet would run as a formula")
    .option("--always-array <name>", "this element or path is an array even when alone (repeatable)", addValue)
    .option("--all-arrays", "every child element is in an array")
    .option("--local-names", "leave prefixes and xmlns attributes out of the keys")
    .option("--nil", "an element with xsi:nil is null");
  return addXPathFlags(command).action(async (expression, files, flags) =>
    (await import("./commands/query.js")).query(expression, files, flags),
  );
}

function addEdit(program: Command): Command {
  // Commander gathers the values of each flag apart, which would lose their order.
  const args: EditArgument[] = [];
  const inOrder = (flag: string) => (value: string) => args.push([flag, value]);
  const command = program
    .command("edit")
    .description("set, delete and append nodes, and change no other line")
    .argument(...FILES);
  addInPlaceFlags(command)
    .optionsGroup("Operations (repeatable; they apply in the order given):")
    .option("--set <xpath>", "give each node that this finds the --value that follows", inOrder("--set"))
    .option("--value <text>", "plain text", inOrder("--value"))
    .option("--delete <xpath>", "remove each node that this finds", inOrder("--delete"))
    .option(
      "--append <xpath>",
      "add the --xml that follows at the end of each element that this finds",
      inOrder("--append"),
    )
    .option("--xml <markup>", "XML content, in the namespaces of its new place", inOrder("--xml"));
  return addXPathFlags(command).action(async (files, flags) =>
    (await import("./commands/edit.js")).edit(args, files, flags),
  );
}

function addFormat(program: Command): Command {
  const command = program
    .command("format")
    .description("indent, minify or canonicalize documents")
    .argument(...FILES);
  return addInPlaceFlags(command)
    .option("--check", "write nothing; name each file that would change, and exit with 1")
    .option("--indent <width>", 'a number of spaces, or "tab" (default: 2)', readIndent)
    .option("--minify", "remove the white space that lays out markup")
    .option("--reflow", "take spaces between elements for layout too, as in <a> <b/> <b/> </a>")
    .optionsGroup("Canonical XML:")
    .option("--canonical", "write the canonical form")
    .addOption(
      new Option("--method <name>", "the kind of canonical form (default: 1.0)").choices(["1.0", "1.1", "exclusive"]),
    )
    .option("--with-comments", "keep comments")
    .option(
      "--inclusive-prefix <prefix>",
      "with --method exclusive: keep this prefix's declarations (repeatable)",
      addValue,
    )
    .action(async (files, flags) => (await import("./commands/format.js")).format(files, flags));
}

function addStats(program: Command): Command {
  return program
    .command("stats")
    .description("count a document's nodes, and the memory that they take")
    .argument(...FILES)
    .option("--json", "print a line of JSON for each document")
    .action(async (files, flags) => (await import("./commands/stats.js")).showStats(files, flags));
}

function addTree(program: Command): Command {
  return program
    .command("tree")
    .description("show a document's nodes as an outline")
    .argument(...FILES)
    .option("--rows", "print the node tables instead")
    .action(async (files, flags) => (await import("./commands/tree.js")).showTree(files, flags));
}

export function addCommands(program: Command): void {
  for (const add of [addCheck, addQuery, addEdit, addFormat, addStats, addTree]) {
    const command = add(program);
    // `edit` changes only the lines that it is told to, which resolving includes would not.
    if (add !== addEdit) addIncludeFlags(command);
    addParseFlags(command);
  }
}
