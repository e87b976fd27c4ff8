// The main comparison: parsing, reading, serializing and memory, for every library on every file.
import { contest, PARSE_TASKS, parsing } from "../contest.mjs";
import { benchmarkFiles, compare, inFreshProcess, megabytesPerSecond, target } from "../harness.mjs";
import { LIBRARIES } from "../libraries/index.mjs";
import { buildPugixml, buildXerces } from "../native/index.mjs";

const files = benchmarkFiles();
const pugixml = buildPugixml();
const everything = (library) => (path) => inFreshProcess(PARSE_TASKS, "measureAll", [library, path]);
const parseOnly = ({ digest, milliseconds }) => ({ digest, milliseconds });

const { speeds, memory } = contest(files, {
  deferdom: everything("deferdom"),
  "deferdom, borrow": parsing("deferdom", { options: { borrow: true } }),
  "deferdom, string": parsing("deferdom", { fromString: true }),
  "deferdom, scalar": parsing("deferdom", { options: { scanner: "scalar" } }),
  pugixml: pugixml && ((path) => pugixml(path, "all")),
  "pugixml, in place": pugixml && ((path) => parseOnly(pugixml(path, "in-place"))),
  "Xerces-J": buildXerces(),
  "libxml2-wasm": everything("libxml2-wasm"),
  "libxml2-wasm, string": parsing("libxml2-wasm", { fromString: true }),
  ...Object.fromEntries(LIBRARIES.slice(2).map((library) => [library, everything(library)])),
});

const parse = compare("Parse (MB/s)", speeds("parse"));
for (const [work, ours, peer, atLeast] of [
  ["parse(bytes, { borrow: true })", "deferdom, borrow", "pugixml", 1],
  ["parse(bytes, { borrow: true })", "deferdom, borrow", "pugixml, in place", 1],
  ["parse(bytes)", "deferdom", "libxml2-wasm", 8],
  ["parse(bytes)", "deferdom", "Xerces-J", 4],
  ["parse(bytes)", "deferdom", "txml", 12],
  ["parse(bytes)", "deferdom", "xmldom", 60],
  ["parse(string)", "deferdom, string", "libxml2-wasm", 5],
  ["parse(string)", "deferdom, string", "libxml2-wasm, string", 5],
  ["The scalar scanner", "deferdom, scalar", "libxml2-wasm", 2],
]) {
  target(`${work} ÷ ${peer}`, parse.ratio(ours, peer), { atLeast });
}

const cold = { deferdom: {}, "libxml2-wasm": {}, txml: {}, xmldom: {} };
for (const { name, path, size } of files) {
  for (const library of Object.keys(cold)) {
    const runs = Array.from({ length: 3 }, () => inFreshProcess(PARSE_TASKS, "measureFirstParse", [library, path]));
    cold[library][name] = megabytesPerSecond(size, runs.sort((a, b) => a - b)[1]);
  }
}
compare("The first parse in a new process (MB/s)", cold);

compare("Parse and read the first 1% of the elements (MB/s)", speeds("sample"));
const walk = compare("Parse, walk every node and read all text (MB/s)", speeds("walk"));
target("Parse and walk ÷ txml", walk.ratio("deferdom", "txml"), { atLeast: 2.5 });

compare("Serialize to a string (MB/s of the file)", speeds("serialize"));
const toBytes = compare("Serialize to bytes (MB/s of the file)", speeds("serializeToBytes"));
target("serializeToBytes ÷ libxml2-wasm", toBytes.ratio("deferdom", "libxml2-wasm"), { atLeast: 1 });

const parsed = compare("Memory after parsing (÷ file size)", memory("parsed"));
target("Memory after parsing ÷ file size", parsed.mean("deferdom"), { atMost: 3 });
target("Memory after parsing ÷ pugixml", parsed.ratio("deferdom", "pugixml"), { atMost: 0.65 });
const walked = compare("Memory after a full walk (÷ file size)", memory("walked"));
target("Memory after a full walk ÷ Xerces-J", walked.ratio("deferdom", "Xerces-J"), { atMost: 1 });
