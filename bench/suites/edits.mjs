// Building and editing trees, edits on many siblings, and memory under churn.
import { agree, compare, inFreshProcess, quick, target } from "../harness.mjs";

const TASKS = new URL("../tasks/edits.mjs", import.meta.url);
const scale = quick ? 0.1 : 1;

const items = 20_000 * scale;
const results = Object.fromEntries(
  ["deferdom", "xmldom"].map((library) => [library, inFreshProcess(TASKS, "timeWork", [library, items])]),
);
const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
agree(
  "the size of what was built",
  mapValues(results, (byWork) => mapValues(byWork, ({ output }) => output)),
);
const speeds = mapValues(results, (byWork) => mapValues(byWork, ({ milliseconds }) => items / milliseconds));
compare("Build and edit (items a millisecond)", speeds);
for (const work of Object.keys(speeds.deferdom))
  target(`${work} ÷ xmldom`, speeds.deferdom[work] / speeds.xmldom[work], { atLeast: 1 });

const [few, many] = [10_000 * scale, 100_000 * scale];
const [fewCosts, manyCosts] = [few, many].map((count) => inFreshProcess(TASKS, "timeSiblings", [count]));
compare("Edits on siblings (nanoseconds for each)", { [`${few} siblings`]: fewCosts, [`${many} siblings`]: manyCosts });
// Quadratic work would make this ten.
const worst = Math.max(...Object.keys(fewCosts).map((loop) => manyCosts[loop] / fewCosts[loop]));
target(`Cost for each of ${many} siblings ÷ that of ${few}, worst loop`, worst, { atMost: 2 });

const rounds = 1_000_000 * scale;
for (const [name, bytes] of Object.entries(inFreshProcess(TASKS, "churn", [rounds])))
  target(`Memory growth over ${rounds} rounds: ${name}`, bytes / 1e6, { atMost: 1, unit: " MB" });
