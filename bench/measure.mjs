import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Bench } from "tinybench";
import { BENCH } from "./folders.mjs";
import { quick } from "./settings.mjs";

/** Milliseconds of samples for one figure. Warming up takes half as long again. */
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

/**
 * The median milliseconds of `work`, which may be async. Earlier garbage is collected first.
 * Around each call, and untimed, `setup()` makes its argument and `dispose(result)` frees its result.
 */
export async function time(work, { setup, dispose, budget = BUDGET } = {}) {
  globalThis.gc();
  let input = await setup?.();
  const start = performance.now();
  let result = work(input);
  const async = result instanceof Promise;
  if (async) result = await result;
  const first = performance.now() - start;
  const release = () => {
    dispose?.(result);
    input = result = undefined;
  };
  release();
  if (first > SLOW_CALL) return first;

  const keep = (value) => {
    result = value;
  };
  const prepare = async () => {
    input = await setup();
  };
  const warmup = first < budget / 2;
  const bench = new Bench({
    time: budget,
    iterations: 3,
    warmup,
    warmupTime: budget / 2,
    warmupIterations: 1,
    throws: true,
  });
  bench.add("work", async ? () => work(input).then(keep) : () => keep(work(input)), {
    async,
    beforeEach: setup && prepare,
    afterEach: release,
  });
  const [task] = await bench.run();
  return task.result.latency.p50;
}

/**
 * Calls an export of the module at `url` in a new process, and returns its result. Arguments and result travel as JSON.
 * Throws if the call does, outlasts `seconds`, or needs more JavaScript heap than `heapMegabytes`.
 */
export function inFreshProcess(url, name, args = [], { seconds = 300, heapMegabytes = 4096 } = {}) {
  const flags = ["--expose-gc", `--max-old-space-size=${heapMegabytes}`];
  const { status, signal, error, output, stderr } = spawnSync(process.execPath, [...flags, join(BENCH, "call.mjs")], {
    input: JSON.stringify({ url: String(url), name, args }),
    stdio: ["pipe", "inherit", "pipe", "pipe"],
    encoding: "utf8",
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
  });
  if (status === 0) return JSON.parse(output[3]).result;
  if (error?.code === "ETIMEDOUT") throw new Error(`stopped after ${seconds} s`);
  if (stderr?.includes("heap out of memory")) throw new Error(`ran out of ${heapMegabytes} MB of heap`);
  throw new Error(stderr?.trim() || `ended by ${error?.message ?? signal}`);
}
