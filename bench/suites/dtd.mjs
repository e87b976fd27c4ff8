// Parsing with the DTD read, and validating against it.
import { readFileSync } from "node:fs";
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

const TASKS = new URL("../tasks/dtd.mjs", import.meta.url);
const WORK = [
  { title: "Parse with the DTD read", validate: false, atLeast: 4 },
  { title: "Parse and validate against the DTD", validate: true, atLeast: 2 },
];

const hasDoctype = ({ path }) => readFileSync(path).subarray(0, 65536).includes("<!DOCTYPE");
const files = quick ? [] : benchmarkFiles(["kanjidic2.xml", "vgmplay.xml"]).filter(hasDoctype);
if (files.length === 0) {
  note("These figures are for a generated document.");
  files.push(generatedFile("with a DTD", quick ? 2e5 : 4e6));
}

for (const { title, validate, atLeast } of WORK) {
  const speeds = { deferdom: {}, "libxml2-wasm": {} };
  for (const { name, path, size } of files) {
    const answers = {};
    for (const library of Object.keys(speeds)) {
      const { milliseconds, counts } = inFreshProcess(TASKS, "parseWithDtd", [library, path, validate]);
      speeds[library][name] = megabytesPerSecond(size, milliseconds);
      answers[library] = counts;
    }
    agree(`the elements and attributes of ${name}`, answers);
  }
  const { ratio } = compare(`${title} (MB/s)`, speeds);
  target(`${title} ÷ libxml2-wasm`, ratio("deferdom", "libxml2-wasm"), { atLeast });
}
