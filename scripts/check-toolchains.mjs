// Runs one program from the packed tarball through bundlers, test runners and runtimes. It needs the npm registry.
//   npm run check:toolchains -- [pattern for the names of the cases]
// With TOOLCHAINS_FOLDER the tools are installed there, and kept for the next run.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { buildIfStale } from "./build/if-stale.mjs";
import { casesIn } from "./toolchains/cases.mjs";
import { expectedFindings, programText, REQUIRED } from "./toolchains/program.mjs";

const { TOOLCHAINS_FOLDER } = process.env;
const folder = resolve(TOOLCHAINS_FOLDER ?? mkdtempSync(join(tmpdir(), "deferdom-toolchains-")));
const env = {
  ...process.env,
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(folder, "deno"),
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
};

async function run(command, args, cwd = folder) {
  const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env, timeout: 300_000 });
  return stdout + stderr;
}

async function install() {
  mkdirSync(folder, { recursive: true });
  for (const file of ["package.json", "bundle.mjs"]) copyFileSync(`scripts/toolchains/${file}`, join(folder, file));
  writeFileSync(join(folder, "required.cjs"), REQUIRED);
  const quietly = ["--ignore-scripts", "--no-audit", "--no-fund", "--silent"];
  const tarball = (await run("npm", ["pack", ...quietly, "--pack-destination", folder], ".")).trim();
  rmSync(join(folder, "node_modules/deferdom"), { recursive: true, force: true });
  await run("npm", ["install", ...quietly, "--no-save", "--prefer-offline", `./${tarball}`]);
}

async function check({ name, form, start }) {
  const program = `${name.replace(/\W+/g, "-")}.${form.style === "import" ? "mjs" : "cjs"}`;
  writeFileSync(join(folder, program), programText(form));
  try {
    const printed = await start(program);
    const [, found] = /found (\{.*\})/.exec(printed) ?? assert.fail(`The program did not finish:\n${printed}`);
    assert.deepEqual(JSON.parse(found), expectedFindings(form));
    console.log(`ok ${name}`);
  } catch (error) {
    // The error of a minified bundle comes with all of its one line.
    console.log(`not ok ${name}\n${error.message.replace(/^(.{300}).+$/gm, "$1…")}`);
    process.exitCode = 1;
  }
}

try {
  buildIfStale();
  await install();
  const waiting = casesIn(folder, run).filter(({ name }) => new RegExp(process.argv[2] ?? "").test(name));
  assert.ok(waiting.length > 0, "No case has such a name");
  const work = async () => {
    while (waiting.length > 0) await check(waiting.shift());
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
} finally {
  if (!TOOLCHAINS_FOLDER) rmSync(folder, { recursive: true, force: true });
}
