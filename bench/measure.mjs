import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Bench } from "tinybench";
import { BENCH } from "./folders.mjs";
import { quick } from "./settings.mjs";

/** Milliseconds of samples for one figure. */
export const BUDGET = quick ? 40 : 400;

/** A call this long has warmed itself up, and repeating it would take more time than it is worth. */
export const SLOW_CALL = quick ? 200 : 1000;

/** The bytes of JavaScript heap, array buffers, external strings and WebAssembly memory that survive collection. */
export async function memoryInUse() {
  // Array buffers are released, and weak references cleared, only after the turn of their collection.
  for (let pass = 0; pass < 2; pass++) {
    await nextTurn();
    globalThis.gc();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** `{ value, bytes }`: what `make` returns, and the memory that holding it takes. Call it in a fresh process. */
export async function retained(make) {
  const before = await memoryInUse();
  const value = await make();
  return { value, bytes: (await memoryInUse()) - before };
}

/** The allocator takes several large documents to settle, and until then page faults outweigh the work. */
const SETTLING = { calls: 8, milliseconds: 1500 };

/** Work that makes many objects collects from its first call on, so it is warm sooner. */
const SETTLING_FOR_MEAN = { calls: 4, milliseconds: 700 };

export const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

const collectGarbage = () => (globalThis.Bun ? globalThis.Bun.gc(true) : globalThis.gc());

/**
 * The median milliseconds of `work`, which may be async. Earlier garbage is collected first.
 * Around each call, and untimed, `setup()` makes its argument and `dispose(result)` frees its result.
 * With `brief`, it warms up and samples for as short a time as will do. With `settled`, it warms up for the whole of
 * the settling time, as the JVM does: eight parses of a file of a few megabytes come before the first full collection.
 * With `mean`, it is the mean, in which the calls that collect garbage count, and even a slow call is warmed up.
 */
export async function time(
  work,
  { setup, dispose, settled = false, mean = false, brief = quick, budget = brief && !quick ? BUDGET / 4 : BUDGET } = {},
) {
  let input;
  let result;
  let async = false;
  const prepare = async () => {
    input = await setup?.();
  };
  const release = () => {
    dispose?.(result);
    input = result = undefined;
  };
  const timeOneCall = async () => {
    await prepare();
    const start = performance.now();
    result = work(input);
    async = result instanceof Promise;
    if (async) result = await result;
    const milliseconds = performance.now() - start;
    release();
    return milliseconds;
  };

  collectGarbage();
  const start = performance.now();
  let latest = await timeOneCall();
  if (latest > SLOW_CALL && !mean) return latest;
  const settling = mean && !settled ? SETTLING_FOR_MEAN : SETTLING;
  const isWarm = (calls, elapsed) =>
    elapsed > budget / 2 && (brief || (calls >= settling.calls && !settled) || elapsed > settling.milliseconds);
  for (let calls = 1; !isWarm(calls, performance.now() - start); calls++) latest = await timeOneCall();

  const keep = (value) => {
    result = value;
  };
  const fewest = mean && latest > SLOW_CALL ? 2 : 3;
  const iterations = brief || latest > (mean ? 150 : 300) ? fewest : 7;
  const bench = new Bench({ time: budget, iterations, warmup: false, throws: true });
  bench.add("work", async ? () => work(input).then(keep) : () => keep(work(input)), {
    async,
    beforeEach: setup && prepare,
    afterEach: release,
  });
  const [task] = await bench.run();
  return task.result.latency[mean ? "mean" : "p50"];
}

/** `time` as a mean. It samples for longer, to take in several collections. */
export const meanTime = (work, options) => time(work, { mean: true, budget: BUDGET * 2, ...options });

/**
 * Calls an export of the module at `url` in a new process, and returns its result. Arguments and result travel as JSON.
 * Throws if the call does, outlasts `seconds`, or needs more JavaScript heap than `heapMegabytes`.
 * With `baseline`, `PACKAGE` is the baseline build there. With `bun`, the path of Bun, the process is Bun's.
 */
export function inFreshProcess(url, name, args = [], { seconds = 300, heapMegabytes = 4096, baseline, bun } = {}) {
  const flags = bun ? [] : ["--expose-gc", `--max-old-space-size=${heapMegabytes}`];
  const { status, signal, error, output, stderr } = spawnSync(
    bun ?? process.execPath,
    [...flags, join(BENCH, "call.mjs")],
    {
      input: JSON.stringify({ url: String(url), name, args }),
      stdio: ["pipe", "inherit", "pipe", "pipe"],
      env: { ...process.env, DEFERDOM_PACKAGE: baseline ? "deferdom-baseline" : "deferdom" },
      encoding: "utf8",
      timeout: seconds * 1000,
      killSignal: "SIGKILL",
    },
  );
  if (status === 0) return JSON.parse(output[3]).result;
  if (error?.code === "ETIMEDOUT") throw new Error(`stopped after ${seconds} s`);
  if (stderr?.includes("heap out of memory")) throw new Error(`ran out of ${heapMegabytes} MB of heap`);
  throw new Error(stderr?.trim() || `ended by ${error?.message ?? signal}`);
}
