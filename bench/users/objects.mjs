// A whole document as plain data: beside camaro and JSON.parse on Node, and beside Bun.XML on Bun.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { BENCH } from "../folders.mjs";
import { benchmarkFiles, compare, note } from "../harness.mjs";
import { chosenContest, targetOf, task } from "./contenders.mjs";

const converting = (way, options) => task("objects", "toPlainData", (path) => [way, path], options);

export function objects() {
  const { speeds } = chosenContest(
    benchmarkFiles(),
    { deferdom: converting("toObject"), "JSON.parse": converting("JSON.parse"), camaro: converting("camaro") },
    ["JSON.parse"],
  );
  const { ratio } = compare("Parse to plain data (MB/s of the XML)", speeds("work"));
  targetOf("Parse and toObject ÷ JSON.parse of the result", (us) => ratio(us, "JSON.parse"), { atLeast: 0.7 });
}

/** Peers are installed without their scripts, so the program is still in the package for this platform. */
function findBun() {
  const folder = join(BENCH, "node_modules", "@oven");
  const program = process.platform === "win32" ? "bun.exe" : "bun";
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.map((name) => join(folder, name, "bin", program)).find(existsSync);
}

export function bun() {
  const options = { bun: findBun() };
  if (!options.bun) return note("Bun is left out: its package has no program for this platform.");
  const version = execFileSync(options.bun, ["--version"], { encoding: "utf8" }).trim();
  const { speeds } = chosenContest(benchmarkFiles(), {
    deferdom: converting("toObject", options),
    "Bun.XML": converting("Bun.XML", options),
  });
  compare(`Parse to plain data, on Bun ${version} (MB/s)`, speeds("work"));
}
