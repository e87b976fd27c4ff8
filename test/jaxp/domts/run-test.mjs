// Compiles one test and runs it to a verdict.
import { rmSync } from "node:fs";
import vm from "node:vm";
import { ASSERTIONS } from "./assertions.mjs";
import { block } from "./compiler.mjs";
import { CONDITIONS } from "./conditions.mjs";
import { begin, current, showError } from "./running-test.mjs";
import { STATEMENTS } from "./statements.mjs";
import { DEFAULT_SETTINGS } from "./vocabulary.mjs";

const LANGUAGE = { conditions: CONDITIONS, statements: { ...STATEMENTS, ...ASSERTIONS } };
const TIMEOUT_MS = 5000;

// These hand the implementation an http URL to read, write or resolve against. They never run.
const NOT_APPLICABLE = new Set(
  ["DOMBuilderTest5", "DOMInputSourceTest5", "SystemId2", "writeToURI2"].map((name) => `level3-ls/${name}`),
);

// node:vm is used only because it can interrupt a synchronous endless loop.
const watchdog = { script: new vm.Script("body()"), context: vm.createContext({}) };

export function runTest({ id, body }, adapter, filesFolder) {
  try {
    watchdog.context.body = block(body, {}, LANGUAGE);
  } catch (error) {
    throw new Error(`cannot compile ${id}: ${error.message}`, { cause: error });
  }
  if (NOT_APPLICABLE.has(id)) return { id, status: "not applicable", message: "uses an http URL" };
  begin({ adapter, filesFolder, settings: { ...DEFAULT_SETTINGS, ...adapter.defaults } });
  try {
    watchdog.script.runInContext(watchdog.context, { timeout: TIMEOUT_MS });
  } catch (error) {
    current.verdict ??= { status: "failed", message: `threw ${showError(error)}` };
  }
  if (current.tempDirectory) rmSync(current.tempDirectory, { recursive: true });
  return { id, status: "passed", ...current.verdict, assertions: current.assertions };
}
