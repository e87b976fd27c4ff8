// What a parsed document holds, and how time and memory grow with the input.
import { PARSE_TASKS, parsing } from "../contest.mjs";
import {
  benchmarkFiles,
  generatedFile,
  geometricMean,
  inFreshProcess,
  KINDS,
  quick,
  table,
  target,
} from "../harness.mjs";

const MEGABYTE = quick ? 2e5 : 1e6;

function measureTables(file) {
  return { ...file, ...inFreshProcess(PARSE_TASKS, "measureTables", [file.path]) };
}

function showTables(title, documents) {
  table(
    title,
    ["", "MB", "Scanner", "Nodes", "Facades", "Table bytes a node", "Memory ÷ file size"],
    documents.map(({ name, size, scanner, nodes, facades, tableBytes, bytes }) => [
      name,
      size / 1e6,
      scanner,
      nodes,
      facades,
      tableBytes / nodes,
      bytes / size,
    ]),
  );
}

const large = benchmarkFiles().map(measureTables);
const small = KINDS.map((kind) => measureTables(generatedFile(kind, MEGABYTE)));
showTables("Files just after parsing", large);
showTables("Generated 1 MB documents just after parsing", small);

const all = [...large, ...small];
const most = (figure) => Math.max(...all.map(figure));
target("Documents that the kernel did not parse", all.filter(({ scanner }) => scanner !== "simd").length, {
  atMost: 0,
  unit: "",
});
target(
  "Table bytes a node, at most",
  most(({ tableBytes, nodes }) => tableBytes / nodes),
  { atMost: 28, unit: " B" },
);
target(
  "Facades after parsing, at most",
  most(({ facades }) => facades),
  { atMost: 2, unit: "" },
);
target("Memory ÷ file size, 1 MB documents", geometricMean(small.map(({ bytes, size }) => bytes / size)), {
  atMost: 3,
});

// Both sizes are beyond the processor's nearer caches, which would flatter the smaller.
const growth = ["records", "namespaced"].map((kind) => {
  const [once, tenfold] = [2, 20].map((megabytes) => {
    const file = generatedFile(kind, megabytes * MEGABYTE);
    return { ...measureTables(file), ...parsing("deferdom")(file.path).milliseconds };
  });
  return { kind, once, tenfold, time: tenfold.parse / once.parse, memory: tenfold.bytes / once.bytes };
});
table(
  "Ten times the input",
  ["", "MB", "ms", "MB", "ms", "Time ×", "Memory ×"],
  growth.map(({ kind, once, tenfold, time, memory }) => [
    kind,
    once.size / 1e6,
    once.parse,
    tenfold.size / 1e6,
    tenfold.parse,
    time,
    memory,
  ]),
);
target("Time for ten times the input", geometricMean(growth.map(({ time }) => time)), { atMost: 13 });
target("Memory for ten times the input", geometricMean(growth.map(({ memory }) => memory)), { atMost: 11 });
