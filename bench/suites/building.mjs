// From an object to bytes, beside the two most used builders.
import { contest } from "../contest.mjs";
import { benchmarkFiles, compare, inFreshProcess, target } from "../harness.mjs";
import { BUILDERS } from "../tasks/building.mjs";

const TASKS = new URL("../tasks/building.mjs", import.meta.url);
const [, ...peers] = Object.keys(BUILDERS);

const contenders = Object.keys(BUILDERS).map((library) => [
  library,
  (path) => inFreshProcess(TASKS, "buildBytes", [library, path]),
]);
const { speeds } = contest(benchmarkFiles(), Object.fromEntries(contenders), []);
const { ratio } = compare("From an object to bytes (MB of the source file a second)", speeds("work"));
const leads = peers.map((peer) => ratio("deferdom", peer)).filter(Number.isFinite);
target("From an object to bytes ÷ the faster builder", Math.min(...leads), { atLeast: 3 });
