import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

const require = createRequire(import.meta.url);

/** A folder that lasts as long as the current test. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "deferdom-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

/** Node's arguments to run `body` in an async function, with `fs` and the exports of the package at hand. */
export function program(body) {
  const load = (name) => `require(${JSON.stringify(require.resolve(name))})`;
  return [
    "-e",
    `const fs = require("node:fs");
    const { parse, parseStream, records } = ${load("deferdom")};
    const { parseFile, parseFileSync, writeFile, writeFileSync } = ${load("deferdom/node")};
    (async () => { ${body} })();`,
  ];
}

/** For what can end, hang or restrict a process. */
export function runProgram(body, { flags = [], ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--no-warnings", ...flags, ...program(body)], {
    encoding: "utf8",
    timeout: 15_000,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 26,
    ...options,
  });
  return { status, stdout, stderr };
}

export const printed = (stdout) => ({ status: 0, stdout, stderr: "" });
