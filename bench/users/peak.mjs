// How much more than the finished document a large input needs on its way in.
import { mkdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { DATA } from "../folders.mjs";
import { benchmarkFiles, compare, inFreshProcess, quick } from "../harness.mjs";
import { chosenContest, targetOf, task } from "./contenders.mjs";

/** Large enough that the runtime's own comings and goings, some tens of megabytes, do not decide the figure. */
const SIZE = quick ? 2e7 : 2e8;

function enlarged({ name, path: source, size }) {
  const folder = join(DATA, "generated");
  const path = join(folder, `copies-${basename(source)}-${size}-${SIZE}.xml`);
  mkdirSync(folder, { recursive: true });
  const isFresh = statSync(path, { throwIfNoEntry: false })?.mtimeMs > statSync(source).mtimeMs;
  // Not in this process: on Linux a child's peak starts at its parent's size.
  if (!isFresh) inFreshProcess(new URL("../tasks/peak.mjs", import.meta.url), "writeCopies", [source, path, SIZE]);
  return { name, path, size: statSync(path).size };
}

export function peak() {
  const reading = (reader) => task("peak", "measurePeak", (path) => [reader, path]);
  const { memory } = chosenContest(benchmarkFiles().map(enlarged), {
    "deferdom, parseStream": reading("parseStream"),
    "deferdom, parseFile": reading("parseFile"),
  });
  compare(`Peak resident memory while reading ${SIZE / 1e6} MB of copies (÷ file size)`, memory("peak"));
  compare("The finished document (÷ file size)", memory("finished"));
  const { mean } = compare("The peak beyond the finished document (÷ file size)", memory("beyond"));
  targetOf("parseStream's peak beyond the document ÷ file", (us) => mean(`${us}, parseStream`), { atMost: 0.4 });
}
