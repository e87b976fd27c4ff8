// Documents made to exhaust a parser, and a long run of ordinary and broken ones.
import { inFreshProcess, quick, table, target } from "../harness.mjs";
import { SHAPES } from "../tasks/hostile.mjs";

const TASKS = new URL("../tasks/hostile.mjs", import.meta.url);
const CAPS = { seconds: 10, heapMegabytes: 96 };
const SOAK = quick ? 5000 : 100_000;

/** Below this many milliseconds, noise and compilation outweigh any growth. */
const NOTICEABLE = 5;

const shapes = Object.keys(SHAPES).map((name) => {
  try {
    const [tenth, full] = inFreshProcess(TASKS, "parseShape", [name, quick ? 20_000 : 100_000], CAPS);
    return { name, ...full, growth: full.milliseconds / Math.max(tenth.milliseconds, NOTICEABLE) };
  } catch (error) {
    process.exitCode = 1;
    return { name, outcome: `FAILED: ${error.message.split("\n")[0]}` };
  }
});
const megabytes = (bytes) => bytes && bytes / 1e6;
table(
  "Hostile shapes",
  ["", "Outcome", "Input MB", "ms", "Time ÷ that of a tenth", "Peak MB beyond the input"],
  shapes.map(({ name, outcome, size, milliseconds, growth, memory }) => [
    name,
    outcome,
    megabytes(size),
    milliseconds,
    growth,
    megabytes(memory),
  ]),
);

const finished = shapes.filter((shape) => "size" in shape);
const parsed = finished.filter(({ outcome }) => outcome === "parsed");
const refused = finished.filter(({ outcome }) => outcome !== "parsed");
const worst = (list, figure) => Math.max(...list.map((shape) => shape[figure]));
target("Hostile shapes that crashed or reached a cap", shapes.length - finished.length, { atMost: 0, unit: "" });
target("Slowest refusal", worst(refused, "milliseconds"), { atMost: 1000, unit: " ms" });
target("Most memory before a refusal", megabytes(worst(refused, "memory")), { atMost: 200, unit: " MB" });
target("Steepest growth for ten times a shape (quadratic is 100×)", worst(parsed, "growth"), { atMost: 25 });

const memory = inFreshProcess(TASKS, "soak", [SOAK], { ...CAPS, seconds: 60 });
table(
  "A soak, in which every third parse fails",
  ["Parses", "Memory in use, MB"],
  memory.map((bytes, i) => [((i + 1) * SOAK) / 10, megabytes(bytes)]),
);
target("Memory gained in the second half of the soak", (memory[9] - memory[4]) / 1000, { atMost: 500, unit: " KB" });
