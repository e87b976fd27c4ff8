// The XML modules of the W3C DOM Test Suites, as the trees that test/jaxp/domts runs.
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { selectAll } from "deferdom";
import { fileResolver, parseFileSync } from "deferdom/node";
import { copy, writeJson } from "./files.mjs";
import { DOM_TEST_SUITE } from "./sources.mjs";

export const sources = [DOM_TEST_SUITE];

const MODULES = ["level1/core", "level2/core", "level2/events", "level3/core", "level3/ls", "level3/xpath"];

/** Some documents name these scripts as external entities. Only the SVG variants need anything in them. */
const EMPTY_ENTITIES = ["svgtest.js", "svgunit.js"];

/** The test language's DTDs are made by the suites' own build, and the runner needs nothing from them. */
function parseWithoutDtd(folder, file) {
  const readEntity = fileResolver(folder);
  const resolve = (request) => (request.systemId.endsWith(".dtd") ? "" : readEntity(request));
  return parseFileSync(join(folder, file), { resolve }).documentElement;
}

const constructsIn = (element) => selectAll(element, "*[local-name() != 'metadata']").map(treeOf);

/** [name, attributes, ...children], where a child is a tree or the element's text. */
function treeOf(element) {
  const attributes = selectAll(element, "@*[namespace-uri() = '']").map(({ name, value }) => [name, value]);
  const text = element.firstElementChild ? "" : element.textContent.trim();
  return [element.localName, Object.fromEntries(attributes), ...(text ? [text] : constructsIn(element))];
}

function testsIn(folder) {
  const members = selectAll(parseWithoutDtd(folder, "alltests.xml"), "*[local-name() = 'suite.member']/@href");
  // An index may list a test twice.
  const files = new Set(members.map(({ value }) => value));
  return [...files].map((file) => ({
    name: basename(file, ".xml"),
    body: constructsIn(parseWithoutDtd(folder, file)),
  }));
}

export function layOut(folder, checkout) {
  let count = 0;
  for (const module of MODULES) {
    const source = join(checkout, "tests", module);
    const name = module.replace("/", "-");
    const tests = testsIn(source);
    writeJson(join(folder, "tests", `${name}.json`), tests);
    copy(join(source, "files"), join(folder, "files", name));
    for (const entity of EMPTY_ENTITIES) writeFileSync(join(folder, "files", name, entity), "");
    count += tests.length;
  }
  return `${count} tests`;
}
