// Runs the W3C DOM Test Suites, as `npm run suites` lays them out, against a DOM:
// node test/jaxp/domts/run.mjs ../shared/suites/domts test/jaxp/domts-adapter.mjs [filter] [--json] [--verbose]
//
// The adapter exports load(fileUrl, settings) and implementation(). It may also export supports(setting, value),
// defaults, registry() and xpathEvaluator(document). A test that needs what the adapter lacks counts as failed.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runTest } from "./run-test.mjs";

const SUITES = ["level1-core", "level2-core", "level2-events", "level3-core", "level3-ls", "level3-xpath"];

function tally(results) {
  const count = (status) => results.filter((result) => result.status === status).length;
  const notApplicable = count("not applicable");
  const total = results.length - notApplicable;
  return { passed: count("passed"), total, unsupported: count("unsupported"), notApplicable };
}

function abort(message) {
  console.error(message);
  process.exit(2);
}

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith("--"));
const [folder, adapterPath, filter = "", ...surplus] = args.filter((arg) => !flags.includes(arg));
if (!adapterPath || surplus.length > 0 || flags.some((flag) => flag !== "--json" && flag !== "--verbose")) {
  abort("usage: node run.mjs FOLDER ADAPTER.mjs [suite-or-test filter] [--json] [--verbose]");
}
const adapter = await import(pathToFileURL(resolve(adapterPath)).href);
if (typeof adapter.load !== "function" || typeof adapter.implementation !== "function") {
  abort("the adapter must export load() and implementation()");
}

const suites = {};
const tests = [];
for (const suite of SUITES) {
  const results = JSON.parse(readFileSync(join(folder, "tests", `${suite}.json`), "utf8"))
    .map(({ name, body }) => ({ id: `${suite}/${name}`, body }))
    .filter(({ id }) => id.includes(filter))
    .map((test) => runTest(test, adapter, resolve(folder, "files", suite)));
  if (results.length > 0) suites[suite] = tally(results);
  tests.push(...results);
}
if (tests.length === 0) abort(`no test matches "${filter}"`);

const { passed, total } = tally(tests);
const failed = total - passed;
const summary = `${passed} passed, ${failed} failed`;
if (flags.includes("--json")) {
  console.log(JSON.stringify({ passed, failed, suites, tests }));
  console.error(summary);
} else {
  for (const { id, status, message } of flags.includes("--verbose") ? tests : []) {
    if (status !== "passed") console.log(`${status.toUpperCase()} ${id}: ${message}`);
  }
  for (const [suite, counts] of Object.entries(suites)) {
    const notes = `${counts.unsupported} unsupported, ${counts.notApplicable} not applicable`;
    console.log(`${suite.padEnd(14)} ${`${counts.passed}/${counts.total}`.padStart(7)}  (${notes})`);
  }
  console.log(summary);
}
process.exitCode = failed > 0 ? 1 : 0;
