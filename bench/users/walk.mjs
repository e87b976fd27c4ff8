// The list walk, in time and in memory.
import { benchmarkFiles, compare } from "../harness.mjs";
import { buildXercesLists } from "../native/index.mjs";
import { target } from "../report.mjs";
import { chosenContest, targetOf, task } from "./contenders.mjs";

const FACE = "face (deferdom/xmldom)";

function measure(taskName, what) {
  const library = (name) => task("list-walk", taskName, (path) => [name, path]);
  const xerces = buildXercesLists();
  const contenders = {
    deferdom: library("deferdom"),
    [FACE]: what === "time" && library("deferdom-xmldom"),
    txml: library("txml"),
    xmldom: library("xmldom"),
    "Xerces-J": xerces && ((path) => xerces(path, what)),
  };
  // The others supply no defaults from a DTD, so they may rightly differ on a user's file.
  return chosenContest(benchmarkFiles(), contenders, ["Xerces-J"]);
}

export function walk() {
  const speeds = measure("timeListWalk", "time").speeds("work");
  const { ratio } = compare("Parse and the list walk (MB/s)", speeds);
  targetOf("Parse and the list walk ÷ xmldom", (us) => ratio(us, "xmldom"), { atLeast: 5 });
  target("The same on the xmldom face", ratio(FACE, "xmldom"), { atLeast: 4 });
}

export function memory() {
  const figures = measure("weighListWalk", "memory");
  const parsed = compare("Memory after parsing (÷ file size)", figures.memory("parsed"));
  targetOf("Memory after parsing ÷ file", parsed.mean, { atMost: 2.1 });
  const walked = compare("Memory after the list walk (÷ file size)", figures.memory("walked"));
  targetOf("Memory after the list walk ÷ file", walked.mean, { atMost: 8 });
}
