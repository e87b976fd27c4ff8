// SAX, records and parseStream: their speed, their memory on feeds of gigabytes, and huge tokens in small chunks.
import {
  agree,
  benchmarkFiles,
  compare,
  inFreshProcess,
  megabytesPerSecond,
  quick,
  table,
  target,
} from "../harness.mjs";

const TASKS = new URL("../tasks/streams.mjs", import.meta.url);

/** What a user would take for a record. Of any other file, the root's children. */
const MATCHES = {
  "gl.xml": "/registry/*/*",
  "Gio-2.0.gir": "/repository/namespace/*",
  "kanjidic2.xml": "character",
  "ssg-ubuntu2204-ds.xml": "xccdf-1.2:Rule",
  "vgmplay.xml": "software",
};

function measureFiles() {
  const contenders = ["SaxParser", "SaxParser, no handlers", "records", "saxes", "parseStream", "parse"];
  const speeds = Object.fromEntries(contenders.map((contender) => [contender, {}]));
  for (const { name, path, size } of benchmarkFiles()) {
    const answers = {};
    for (const contender of contenders) {
      const { milliseconds, answer } = inFreshProcess(TASKS, "streamFile", [contender, path, MATCHES[name] ?? "/*/*"]);
      speeds[contender][name] = megabytesPerSecond(size, milliseconds);
      answers[contender] = answer;
    }
    agree(`the elements and text of ${name}`, { SaxParser: answers.SaxParser, saxes: answers.saxes });
    if (answers.records === 0) throw new Error(`No record was found in ${name}`);
  }
  const { ratio } = compare("Streaming in 64 KB chunks (MB/s)", speeds);
  target("SaxParser with element and text handlers ÷ saxes", ratio("SaxParser", "saxes"), { atLeast: 2 });
  target("records ÷ saxes", ratio("records", "saxes"), { atLeast: 2 });
  target("parseStream ÷ parse", ratio("parseStream", "parse"), { atLeast: 0.7 });
}

/** Names that never repeat are the harder case, so only they are taken to the larger size. */
function measureFeeds() {
  const [small, large] = quick ? [1e7, 5e7] : [1e9, 5e9];
  const rows = [];
  for (const contender of ["records", "SaxParser"]) {
    for (const [size, namesRepeat] of [
      [small, true],
      [small, false],
      [large, false],
    ]) {
      const caps = { heapMegabytes: 64, seconds: 900 };
      const { milliseconds, residentBytes } = inFreshProcess(TASKS, "streamFeed", [contender, size, namesRepeat], caps);
      const speed = megabytesPerSecond(size, milliseconds);
      rows.push([contender, `${size / 1e9} GB`, namesRepeat ? "repeat" : "never repeat", speed, residentBytes / 1e6]);
    }
  }
  table("A generated feed, with 64 MB of heap", ["", "Size", "Names", "MB/s", "Peak resident MB"], rows);
  target("Peak resident memory on a feed", Math.max(...rows.map((row) => row.at(-1))), { atMost: 200, unit: " MB" });
}

function measureTokens() {
  const size = quick ? 1e7 : 1e8;
  const rows = [];
  for (const contender of ["parseStream", "records", "SaxParser"]) {
    for (const kind of ["text", "comment", "attribute value"]) {
      const [tenth, whole] = [size / 10, size].map((bytes) =>
        inFreshProcess(TASKS, "streamToken", [contender, kind, bytes]),
      );
      rows.push([contender, kind, tenth, whole, whole / tenth]);
    }
  }
  table("One token in 1 KB chunks (ms)", ["", "Token", `${size / 1e7} MB`, `${size / 1e6} MB`, "Growth"], rows);
  // Linear work would take 10 times as long, and quadratic work 100 times.
  target("Time for a token ten times as long", Math.max(...rows.map((row) => row.at(-1))), { atMost: 20 });
}

measureFiles();
measureFeeds();
measureTokens();
