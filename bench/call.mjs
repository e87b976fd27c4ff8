// The far side of `inFreshProcess`.
import { readFileSync, writeSync } from "node:fs";

const RESULT_PIPE = 3;

const { url, name, args } = JSON.parse(readFileSync(0, "utf8"));
try {
  const module = await import(url);
  writeSync(RESULT_PIPE, JSON.stringify({ result: await module[name](...args) }));
} catch (error) {
  console.error(error?.stack ?? error);
  process.exitCode = 1;
}
// camaro's worker threads would keep the process alive.
process.exit();
