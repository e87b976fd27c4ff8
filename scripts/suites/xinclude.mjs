// The W3C XInclude Test Suite, from its index testdescr.xml.
import { join, posix } from "node:path";
import { selectAll, selectOne } from "deferdom";
import { parseFileSync } from "deferdom/node";
import { copy, requireFiles, writeJson } from "./files.mjs";
import { XINCPROC } from "./sources.mjs";

export const sources = [XINCPROC];

const NAME_A_NETWORK_ADDRESS = [13, 16, 17, 87, 88, 89, 90].map((number) => `harold-${number}`);

function describe(test) {
  const base = selectOne(test, "ancestor::*[@basedir][1]/@basedir")?.value ?? "";
  const fails = test.getAttribute("type") === "error";
  return {
    id: test.getAttribute("id"),
    input: posix.join(base, test.getAttribute("href")),
    expected: fails ? "error" : posix.join(base, selectOne(test, "output").textContent.trim()),
    features: test.getAttribute("features")?.match(/\S+/g) ?? [],
  };
}

export function layOut(folder, checkout) {
  copy(join(checkout, "xinclude/src/spec/resources/XIncl20060927"), folder);
  const cases = selectAll(parseFileSync(join(folder, "testdescr.xml")), "//testcase")
    .filter((test) => !NAME_A_NETWORK_ADDRESS.includes(test.getAttribute("id")))
    .map(describe);
  requireFiles(
    folder,
    cases.map(({ input }) => input),
  );
  writeJson(join(folder, "tests.json"), cases);
  return `${cases.length} cases`;
}
