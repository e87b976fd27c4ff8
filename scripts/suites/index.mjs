// Lays out the public suites for the tests, from checkouts of their sources. It fetches nothing.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as c14n from "./c14n.mjs";
import * as catalogs from "./catalogs.mjs";
import * as domts from "./domts.mjs";
import * as xinclude from "./xinclude.mjs";
import * as xmlconf from "./xmlconf.mjs";
import * as xsd from "./xsd.mjs";

/** Each has its `sources`, and a `layOut(folder, ...checkouts)` that fills an empty folder and returns a summary. */
const SUITES = { xmlconf, xsd, domts, xinclude, c14n, catalogs };

const paths = process.argv.slice(2);
if (paths.length < 1 || paths.length > 2 || paths.some((path) => path.startsWith("-"))) {
  console.error("Usage: npm run suites -- <folder of checkouts> [folder to fill; ../shared/suites by default]");
  process.exit(2);
}
// npm runs a script in the package's folder, whichever one the command was typed in.
const [checkouts, destination = fileURLToPath(new URL("../../../shared/suites", import.meta.url))] = paths.map((path) =>
  resolve(process.env.INIT_CWD ?? "", path),
);

const checkoutOf = ({ repository }) => join(checkouts, basename(repository));

function warnOfOtherCommit(source) {
  const checkout = checkoutOf(source);
  if (!existsSync(join(checkout, ".git"))) return;
  const head = spawnSync("git", ["-C", checkout, "rev-parse", "HEAD"], { encoding: "utf8" }).stdout;
  if (!head?.startsWith(source.commit)) console.warn(`${checkout} is not at ${source.commit}, so figures may differ`);
}

/** The folder gets its name last, so that the tests never find half a suite. */
function layOutWhole(suite, folder) {
  const unfinished = `${folder}.${process.pid}.unfinished`;
  mkdirSync(unfinished, { recursive: true });
  try {
    const summary = suite.layOut(unfinished, ...suite.sources.map(checkoutOf));
    renameSync(unfinished, folder);
    return summary;
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
}

const missing = new Set();
for (const [name, suite] of Object.entries(SUITES)) {
  const folder = join(destination, name);
  const absent = suite.sources.filter((source) => !existsSync(checkoutOf(source)));
  if (existsSync(folder)) {
    console.log(`${name}: left as it is, in ${folder}`);
  } else if (absent.length > 0) {
    console.log(`${name}: needs ${absent.map(({ repository }) => repository).join(" and ")}`);
    for (const source of absent) missing.add(source);
    process.exitCode = 1;
  } else {
    for (const source of suite.sources) warnOfOtherCommit(source);
    try {
      console.log(`${name}: ${layOutWhole(suite, folder)}`);
    } catch (error) {
      console.error(`${name}: not laid out. ${error.message}`);
      process.exitCode = 1;
    }
  }
}

if (missing.size > 0) console.log("\nRun these, and then this command again:\n");
for (const source of missing) {
  // Line ends are part of the tests.
  console.log(`git clone -c core.autocrlf=false https://github.com/${source.repository} "${checkoutOf(source)}"`);
  console.log(`git -C "${checkoutOf(source)}" checkout ${source.commit}`);
}
