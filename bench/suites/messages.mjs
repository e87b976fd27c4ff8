// Small documents: a server's messages, and the cost of starting up.
import { execFileSync } from "node:child_process";
import { BENCH } from "../folders.mjs";
import { agree, inFreshProcess, quick, table, target } from "../harness.mjs";
import { LIBRARIES } from "../libraries/index.mjs";
import { message } from "../tasks/messages.mjs";

const TASKS = new URL("../tasks/messages.mjs", import.meta.url);
const LIVE = quick ? 500 : 10_000;
const STARTS = quick ? 3 : 15;

const handled = LIBRARIES.map((library) => ({ library, ...inFreshProcess(TASKS, "parseAndRead", [library]) }));
agree("the messages' values", Object.fromEntries(handled.map(({ library, values }) => [library, values])));
const [ours, ...peers] = handled;
const lead = ({ microseconds }) => microseconds / ours.microseconds;
table(
  `Parse a ${message(0).length}-byte message from a string and read three values`,
  ["", "µs", "deferdom's speed ÷ this"],
  handled.map((result) => [result.library, result.microseconds, lead(result)]),
);
target("A 2 KB message ÷ xmldom", lead(peers.find(({ library }) => library === "xmldom")), { atLeast: 5 });
target("A 2 KB message ÷ the fastest peer", Math.min(...peers.map(lead)), { atLeast: 1 });

const held = LIBRARIES.map((library) => [library, inFreshProcess(TASKS, "holdMany", [library, LIVE]) / 1000]);
table(`${LIVE.toLocaleString("en-US")} live 2 KB documents`, ["", "KB each"], held);
target("Memory of a live 2 KB document", held[0][1], { atMost: 12, unit: " KB" });

const FIRST_PARSES = {
  deferdom: '(await import("deferdom")).parse(text)',
  xmldom: 'new (await import("@xmldom/xmldom")).DOMParser().parseFromString(text, "text/xml")',
};

function timeStart(firstParse) {
  const program = `const text = process.argv[1], start = performance.now();
    const { documentElement } = ${firstParse};
    const milliseconds = performance.now() - start;
    console.log(JSON.stringify({ milliseconds, id: documentElement.getAttribute("id") }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program, message(0)], { cwd: BENCH }));
}

const starts = Array.from({ length: STARTS }, () => Object.values(FIRST_PARSES).map(timeStart));
agree("the first message", { deferdom: starts[0][0].id, xmldom: starts[0][1].id });
const medians = Object.keys(FIRST_PARSES).map((library, i) => [
  library,
  starts.map((round) => round[i].milliseconds).sort((a, b) => a - b)[STARTS >> 1],
]);
table("Import and a first small parse, in a new process", ["", "ms"], medians);
target("Time to import and first parse ÷ xmldom", medians[0][1] / medians[1][1], { atMost: 1 });
