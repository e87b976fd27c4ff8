// Canonical XML of whole documents, with comments. The two libraries have to give the same bytes.
import { contest } from "../contest.mjs";
import { benchmarkFiles, compare, inFreshProcess, target } from "../harness.mjs";

const TASKS = new URL("../tasks/canonical.mjs", import.meta.url);
const files = benchmarkFiles();

for (const [method, title] of [
  ["1.0", "Canonical XML 1.0"],
  ["exclusive", "Exclusive canonical XML"],
]) {
  const { speeds } = contest(files, {
    deferdom: (path) => inFreshProcess(TASKS, "withDeferdom", [path, method]),
    "libxml2-wasm": (path) => inFreshProcess(TASKS, "withLibxml2", [path, method]),
  });
  const { ratio } = compare(`${title} (MB/s of the file)`, speeds("work"));
  target(`${title} ÷ libxml2-wasm`, ratio("deferdom", "libxml2-wasm"), { atLeast: 1 });
}
