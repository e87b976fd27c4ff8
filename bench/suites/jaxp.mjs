// What the Xerces face costs over `parse`, and what deferring node expansion saves.
import {
  agree,
  benchmarkFiles,
  compare,
  generatedFile,
  inFreshProcess,
  megabytesPerSecond,
  note,
  quick,
  target,
} from "../harness.mjs";

const TASKS = new URL("../tasks/jaxp.mjs", import.meta.url);
const PARSERS = ["parse", "DocumentBuilder", "DocumentBuilder, not deferred"];

const files = quick ? [] : benchmarkFiles();
if (files.length === 0) {
  note("These figures are for a generated document.");
  files.push(generatedFile("with a DTD", quick ? 2e5 : 4e6));
}

const speeds = Object.fromEntries(PARSERS.map((parser) => [parser, {}]));
const memories = structuredClone(speeds);
for (const { name, path, size } of files) {
  const trees = {};
  for (const parser of PARSERS) {
    const { milliseconds, memory, tree } = inFreshProcess(TASKS, "measure", [parser, path]);
    speeds[parser][name] = megabytesPerSecond(size, milliseconds);
    memories[parser][name] = memory / size;
    trees[parser] = tree;
  }
  agree(`the nodes and the scanner of ${name}`, trees);
}
const { ratio } = compare("Parse through JAXP (MB/s)", speeds);
compare("Memory after parsing ÷ file size", memories);
target("DocumentBuilder ÷ parse", ratio("DocumentBuilder", "parse"), { atLeast: 0.9 });
