// Parsing each kind of content, so that speed on the five files is not speed on those five alone.
import { contest, parsing } from "../contest.mjs";
import { compare, generatedFile, KINDS, quick, target } from "../harness.mjs";
import { buildPugixml } from "../native/index.mjs";

const files = KINDS.map((kind) => generatedFile(kind, quick ? 1e5 : 3e6));
const pugixml = buildPugixml();

const { speeds } = contest(files, {
  deferdom: parsing("deferdom"),
  "deferdom, scalar": parsing("deferdom", { options: { scanner: "scalar" } }),
  pugixml: pugixml && ((path) => pugixml(path, "parse")),
  "libxml2-wasm": parsing("libxml2-wasm"),
});

const { ratio } = compare("Parse, by kind of content (MB/s)", speeds("parse"));
target("Generated content ÷ libxml2-wasm", ratio("deferdom", "libxml2-wasm"), { atLeast: 8 });
target("Generated content, the scalar scanner ÷ libxml2-wasm", ratio("deferdom, scalar", "libxml2-wasm"), {
  atLeast: 2,
});
