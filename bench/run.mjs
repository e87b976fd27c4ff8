// Runs the suites in bench/suites, each in a process of its own. docs/benchmarks.md describes the method.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { drawChart } from "./chart.mjs";
import { BASELINE, BENCH, BUILD, RESULTS, ROOT } from "./folders.mjs";
import { headlineChart } from "./headline.mjs";
import { resultsMarkdown, targetsMarkdown } from "./markdown.mjs";
import { TABLES } from "./users/index.mjs";

const SUITES = readdirSync(join(BENCH, "suites"))
  .filter((file) => file.endsWith(".mjs"))
  .map((file) => basename(file, ".mjs"));

const USAGE = `Usage: npm run bench -- [suites…] [--suite a,b] [--table a,b] [--only name]… [--quick] [--chart] [files…]

  --suite   some of ${SUITES.join(", ")}; or "none", to report the saved results again
  --table   some tables of the users suite: ${TABLES.join(", ")}
  --only    a contender of the users suite, as its row is named; "deferdom*" takes all that begin so. Repeatable
  --quick   small inputs and few samples: shows that the suites run, not how fast
  --chart   draw docs/benchmark.svg from the results of the parse and users suites
  files     measure these in place of the five standard files

  DEFERDOM_BUILD=checkout      measure the dist/ of another checkout, in any suite
  DEFERDOM_BASELINE=checkout   in the users suite, measure that one too, in rows named "baseline"`;

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const resultPath = (suite) => join(RESULTS, `${suite}.json`);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const flag = { type: "boolean", default: false };
  try {
    return parseArgs({
      options: {
        suite: { type: "string" },
        table: { type: "string" },
        only: { type: "string", multiple: true },
        quick: flag,
        chart: flag,
        help: flag,
      },
      allowPositionals: true,
    });
  } catch (error) {
    return refuse(`${error.message}\n\n${USAGE}`);
  }
}

function installPeers() {
  const isInstalled = ([name, version]) => {
    const manifest = join(BENCH, "node_modules", name, "package.json");
    return existsSync(manifest) && readJson(manifest).version === version;
  };
  if (!Object.entries(readJson(join(BENCH, "package.json")).dependencies).every(isInstalled)) {
    execSync("npm ci --no-audit --no-fund --ignore-scripts", { cwd: BENCH, stdio: "inherit" });
  }
}

/** Suites import deferdom by name, as its users do, and get dist/ through the package's exports. */
function linkBuild(name, checkout) {
  if (!existsSync(join(checkout, "dist")))
    refuse(`The benchmark measures dist/: run \`npm run build\` in ${checkout}.`);
  const link = join(BENCH, "node_modules", name);
  rmSync(link, { force: true });
  symlinkSync(checkout, link, "junction");
}

function runSuite(suite, settings) {
  console.log(`\n## ${suite}`);
  rmSync(resultPath(suite), { force: true });
  const start = Date.now();
  const { status } = spawnSync(process.execPath, ["--expose-gc", join(BENCH, "suites", `${suite}.mjs`)], {
    stdio: "inherit",
    env: { ...process.env, DEFERDOM_BENCH: JSON.stringify(settings) },
  });
  console.log(`\n${suite} ${status === 0 ? "took" : "FAILED after"} ${Math.round((Date.now() - start) / 1000)} s`);
  return status === 0;
}

const savedResults = (suites) => suites.map(resultPath).filter(existsSync).map(readJson);

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const isSuite = (word) => SUITES.includes(word);
const named = [...(values.suite?.split(",") ?? []), ...positionals.filter(isSuite)];
const unnamed = values.table || values.only ? ["users"] : SUITES;
const chosen = named.length > 0 ? named.filter((suite) => suite !== "none") : unnamed;
const paths = positionals.filter((word) => !isSuite(word)).map((path) => resolve(process.env.INIT_CWD ?? "", path));
const tables = values.table?.split(",");
for (const table of tables ?? []) if (!TABLES.includes(table)) refuse(`There is no table "${table}".\n\n${USAGE}`);
for (const suite of chosen) if (!SUITES.includes(suite)) refuse(`There is no suite "${suite}".\n\n${USAGE}`);
for (const path of paths) if (!existsSync(path)) refuse(`There is no file ${path}`);

installPeers();
linkBuild("deferdom", BUILD);
if (BASELINE) linkBuild("deferdom-baseline", BASELINE);
mkdirSync(RESULTS, { recursive: true });
const failed = chosen.filter((suite) => !runSuite(suite, { quick: values.quick, paths, tables, only: values.only }));

const reportPath = join(RESULTS, "results.md");
writeFileSync(reportPath, resultsMarkdown(savedResults(SUITES)));
console.log(`\n${targetsMarkdown(savedResults(chosen.length > 0 ? chosen : SUITES))}\nAll tables: ${reportPath}`);

if (values.chart) {
  const chart =
    headlineChart(savedResults(["parse", "users"])) ?? refuse("The chart needs the parse and users suites.");
  writeFileSync(join(ROOT, "docs", "benchmark.svg"), drawChart(chart));
}
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(", ")}`);
  process.exitCode = 1;
}
