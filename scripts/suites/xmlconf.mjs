// The W3C XML Conformance Test Suite, from its index xmlconf.xml.
import { join, posix } from "node:path";
import { selectAll } from "deferdom";
import { fileResolver, parseFileSync } from "deferdom/node";
import { copy, writeJson } from "./files.mjs";
import { XMLCONF } from "./sources.mjs";

export const sources = [XMLCONF];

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

export function layOut(folder, checkout) {
  copy(join(checkout, "packages/test-data/xmlconf"), folder);
  const index = parseFileSync(join(folder, "xmlconf.xml"), { resolve: fileResolver(folder) });
  const cases = selectAll(index, "//TEST").map(describe);
  writeJson(join(folder, "manifest.json"), cases);
  return `${cases.length} cases, of which ${cases.filter((test) => test.applies).length} apply`;
}
