// Lists the cases of a downloaded W3C XML Conformance Test Suite for the tests, from the suite's own index:
// node scripts/write-xmlconf-manifest.mjs ../shared/suites/xmlconf
import { writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { selectAll } from "deferdom";
import { fileResolver, parseFileSync } from "deferdom/node";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder that holds xmlconf.xml");

function describe(test) {
  const bases = selectAll(test, "ancestor::*/@xml:base").map((base) => base.value);
  // The index has one of its folders wrong.
  const base = posix.join(...bases).replace("eduni/namespaces/misc", "eduni/misc");
  const pathIn = (name) => (test.hasAttribute(name) ? posix.join(base, test.getAttribute(name)) : null);
  const type = test.getAttribute("TYPE");
  const editions = test.getAttribute("EDITION")?.split(" ");
  return {
    id: test.getAttribute("ID"),
    type,
    namespace: test.getAttribute("NAMESPACE") !== "no",
    file: pathIn("URI"),
    output: pathIn("OUTPUT"),
    // A parser need not report an "error", and some cases hold only for older editions of XML 1.0.
    applies: type !== "error" && (editions?.includes("5") ?? true),
  };
}

const index = parseFileSync(join(folder, "xmlconf.xml"), { resolve: fileResolver(folder) });
const cases = selectAll(index, "//TEST").map(describe);
writeFileSync(join(folder, "manifest.json"), JSON.stringify(cases, null, 1), { flag: "wx" });
console.log(`${cases.length} cases, of which ${cases.filter((test) => test.applies).length} apply`);
