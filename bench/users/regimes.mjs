// Parsing in three regimes, with pugixml in the same one.
import { statSync } from "node:fs";
import { benchmarkFiles, compare, quick, table } from "../harness.mjs";
import { average, BUDGET } from "../measure.mjs";
import { buildPugixmlRegimes } from "../native/index.mjs";
import { chosenContest, targetOf, task } from "./contenders.mjs";

const PROCESSES = quick ? 2 : 5;
const KEPT_BYTES = quick ? 1e7 : 1e8;

/** `amountFor(path)` is the number of parses to keep, or the milliseconds of a warm loop. */
function contendersIn(regime, amountFor = () => 0) {
  const program = buildPugixmlRegimes();
  const ours = (options) => task("regimes", "parseInRegime", (path) => [path, regime, amountFor(path), options]);
  const pugixml = (...flags) => program && ((path) => program(path, regime, amountFor(path), ...flags));
  // Only a warm loop frees anything, so only there does it matter what malloc does with freed memory.
  const stronger =
    regime === "warm"
      ? { "pugixml, tuned": pugixml("tuned"), "pugixml, tuned, in place": pugixml("tuned", "in-place") }
      : { "pugixml, in place": pugixml("in-place") };
  return { deferdom: ours({}), "deferdom, borrow": ours({ borrow: true }), pugixml: pugixml(), ...stronger };
}

/** Returns `ratio`, after showing it for each of our rows and each of pugixml's. */
function measure(title, contenders) {
  const speeds = chosenContest(benchmarkFiles(), contenders, ["pugixml"]).speeds("work");
  const { ratio } = compare(`${title} (MB/s)`, speeds);
  const peers = Object.keys(speeds).filter((name) => name.startsWith("pugixml"));
  const ours = Object.keys(speeds).filter((name) => !peers.includes(name));
  const rows = ours.map((name) => [name, ...peers.map((peer) => ratio(name, peer))]);
  if (peers.length > 0) table(`${title}, as a multiple of pugixml's speed`, ["", ...peers], rows);
  return ratio;
}

const inSeveralProcesses = (measureOnce) => (path, build) => {
  const runs = Array.from({ length: PROCESSES }, () => measureOnce(path, build));
  return { ...runs[0], milliseconds: { work: average(runs.map((run) => run.milliseconds.work)) } };
};

export function first() {
  const contenders = Object.entries(contendersIn("first")).map(([name, once]) => [
    name,
    once && inSeveralProcesses(once),
  ]);
  const ratio = measure("Parse: the first call", Object.fromEntries(contenders));
  targetOf("borrow ÷ pugixml, first call", (us) => ratio(`${us}, borrow`, "pugixml"), { atLeast: 0.8 });
}

export function kept() {
  const countFor = (path) => Math.max(5, Math.min(1000, Math.ceil(KEPT_BYTES / statSync(path).size)));
  const ratio = measure("Parse: results kept alive", contendersIn("kept", countFor));
  targetOf("parse ÷ pugixml, results kept alive", (us) => ratio(us, "pugixml"), { atLeast: 1.6 });
}

export function warm() {
  const ratio = measure(
    "Parse: a warm loop",
    contendersIn("warm", () => BUDGET * 2),
  );
  targetOf("borrow ÷ tuned pugixml, warm loop", (us) => ratio(`${us}, borrow`, "pugixml, tuned"), { atLeast: 1 });
}
