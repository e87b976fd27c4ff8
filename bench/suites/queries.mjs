// XPath against its peers, growth with the number of siblings, toObject and the cursor.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  agree,
  benchmarkFiles,
  compare,
  geometricMean,
  inFreshProcess,
  megabytesPerSecond,
  note,
  quick,
  table,
  target,
} from "../harness.mjs";
import { KINDS, querySetFor } from "../query-sets.mjs";

const TASKS = new URL("../tasks/queries.mjs", import.meta.url);
const PEERS = {
  "libxml2-wasm": { atLeast: 2, seconds: 60 },
  "xpath on xmldom": { atLeast: 50, seconds: quick ? 4 : 8 },
};
const files = benchmarkFiles();

/** The queries that finish within `seconds`, by their text. */
function finishedQueries(library, path, set, seconds) {
  const folder = mkdtempSync(join(tmpdir(), "deferdom-bench-"));
  const log = join(folder, "log");
  writeFileSync(log, "");
  try {
    inFreshProcess(TASKS, "runQueries", [library, path, set, log], { seconds });
  } catch (error) {
    if (library === "deferdom" || !error.message.startsWith("stopped")) throw error;
  }
  const lines = readFileSync(log, "utf8").split("\n").slice(0, -1);
  rmSync(folder, { recursive: true });
  return new Map(lines.map((line) => JSON.parse(line)).map((result) => [result.query, result]));
}

function measureQueries() {
  const ratios = Object.fromEntries(Object.keys(PEERS).map((peer) => [peer, []]));
  for (const { name, path } of files) {
    const set = querySetFor(name);
    const ours = finishedQueries("deferdom", path, set);
    // The smallest results come first, so that a peer that is stopped has finished as many as it could.
    const sizeOf = (query) => (/^(count|sum)\(/.test(query) ? Number.MAX_VALUE : ours.get(query).answer);
    const queries = set.queries.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    const peers = Object.entries(PEERS).map(([peer, { seconds }]) => {
      const theirs = finishedQueries(peer, path, { ...set, queries }, seconds);
      for (const [query, { answer, first, both }] of theirs) {
        agree(`${query} in ${name}`, { deferdom: ours.get(query).answer, [peer]: answer });
        ratios[peer].push({ first: first / ours.get(query).first, both: both / ours.get(query).both });
      }
      return theirs;
    });
    table(
      `XPath on ${name} (ms)`,
      ["Kind", "Query", "deferdom", ...Object.keys(PEERS)],
      set.queries.map((query, i) => [KINDS[i], query, ...[ours, ...peers].map((all) => all.get(query)?.first ?? null)]),
    );
  }
  for (const [peer, { atLeast, seconds }] of Object.entries(PEERS)) {
    const all = ratios[peer];
    note(`${peer} finished ${all.length} of ${files.length * KINDS.length} queries, given ${seconds} s for each file.`);
    target(`XPath ÷ ${peer}`, geometricMean(all.map(({ first }) => first)), { atLeast });
    target(`Parse plus one query ÷ ${peer}`, geometricMean(all.map(({ both }) => both)), { atLeast });
  }
}

function measureGrowth() {
  const counts = quick ? [2000, 20_000] : [20_000, 200_000];
  for (const [state, edited] of [
    ["parsed", false],
    ["edited", true],
  ]) {
    const [few, many] = counts.map((count) => inFreshProcess(TASKS, "amongSiblings", [count, edited]));
    const rows = Object.keys(few).map((query) => [query, few[query], many[query], many[query] / few[query]]);
    table(`Queries among ${state} siblings (ms)`, ["Query", ...counts.map(String), "Growth"], rows);
    // Linear growth is 10, or somewhat more once the work outgrows the caches. Quadratic growth is 100.
    target(`Worst growth for 10 times the ${state} siblings`, Math.max(...rows.map((row) => row[3])), { atMost: 30 });
  }
}

function measurePlainData() {
  const speeds = { deferdom: {}, "fast-xml-parser": {} };
  for (const { name, path, size } of files) {
    const ours = inFreshProcess(TASKS, "toPlainData", ["deferdom", path]);
    speeds.deferdom[name] = megabytesPerSecond(size, ours.milliseconds);
    let theirs;
    try {
      theirs = inFreshProcess(TASKS, "toPlainData", ["fast-xml-parser", path]);
    } catch (error) {
      note(`fast-xml-parser fails on ${name}: ${error.message.split("\n")[0]}`);
      continue;
    }
    speeds["fast-xml-parser"][name] = megabytesPerSecond(size, theirs.milliseconds);
    agree(`the keys of ${name}`, { deferdom: ours.keys, "fast-xml-parser": theirs.keys });
  }
  const { ratio } = compare("Parse to plain data (MB/s)", speeds);
  target("Parse plus toObject ÷ fast-xml-parser", ratio("deferdom", "fast-xml-parser"), { atLeast: 5 });
}

function measureCursor() {
  const speeds = { cursor: {}, facades: {} };
  for (const { name, path, size } of files) {
    const walks = inFreshProcess(TASKS, "firstWalks", [path]);
    for (const way of Object.keys(speeds)) speeds[way][name] = megabytesPerSecond(size, walks[way].milliseconds);
    agree(`the nodes of ${name}`, { cursor: walks.cursor.sum, facades: walks.facades.sum });
  }
  const { ratio } = compare("A first walk that reads each node's type and name (MB/s)", speeds);
  target("Cursor ÷ facades", ratio("cursor", "facades"), { atLeast: 2 });
}

measureQueries();
measureGrowth();
measurePlainData();
measureCursor();
