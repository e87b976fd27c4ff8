import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { refuseBadCombinations } from "./combinations.js";
import { addCommands } from "./command-line.js";
import { reportFailure } from "./report.js";
import { Status, setStatus } from "./status.js";
import { writeBytes, writeMessage } from "./terminal.js";

/** Checks the flags, and loads any catalogs, once for all files. */
async function prepare(command: Command): Promise<void> {
  refuseBadCombinations(command);
  const { catalog } = command.opts();
  if (catalog) command.setOptionValue("inCatalogs", (await import("./catalogs.js")).catalogResolver(catalog));
}

function createProgram(): Command {
  const program = new Command("deferdom")
    .description("Check, query, edit, format and inspect XML.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => writeBytes(Buffer.from(text)),
      writeErr: (text) => writeMessage(text.replace(/\n$/, "")),
    })
    .showHelpAfterError("(add --help for the usage)")
    .addHelpText("afterAll", "\nExit status: 0 for success, 1 for a bad document, 2 for bad usage.")
    .hook("preAction", (_, command) => prepare(command));
  addCommands(program);
  return program;
}

export async function run(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) reportFailure("deferdom", error);
    else if (error.exitCode !== 0) setStatus(Status.BadUsage);
  }
}
