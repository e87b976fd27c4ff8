// Runs the property tests for much longer than `npm test` does: npm run fuzz -- [factor] [seed]
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [factor = "100", seed = String(Math.floor(Math.random() * 2 ** 31))] = process.argv.slice(2);
const files = readdirSync("test", { recursive: true })
  .map((file) => join("test", file))
  .filter((file) => file.endsWith(".test.ts") && readFileSync(file, "utf8").includes("fuzzOptions("));

console.log(`Repeat this run with: npm run fuzz -- ${factor} ${seed}`);
const timeout = String(Number(factor) * 60_000);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "--testTimeout", timeout, ...files],
  {
    stdio: "inherit",
    env: { ...process.env, FUZZ_FACTOR: factor, FUZZ_SEED: seed },
  },
);
process.exit(status ?? 1);
