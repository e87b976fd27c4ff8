// OASIS XML Catalogs: look-ups from the tests of xmlresolver and libxml2.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { selectAll } from "deferdom";
import { parseFileSync } from "deferdom/node";
import { copy, requireFiles, writeJson } from "./files.mjs";
import { LIBXML2, XMLRESOLVER } from "./sources.mjs";

export const sources = [XMLRESOLVER, LIBXML2];

const CATALOGS_WITH_TEST_CASES = ["prefer-public", "prefer-system"];
/** libxml2's other command lists are for SGML catalogs. */
const CATALOGS_WITH_COMMANDS = ["docbook", "registry", "whitex"];
const PARAMETERS_BY_COMMAND = { public: ["publicId"], system: ["systemId"], resolve: ["publicId", "systemId"] };

const linesOf = (path) => readFileSync(path, "utf8").split(/\r?\n/);

/** xmlresolver asserts these in Java code, so catalogs-xmlresolver.json has the identifiers and the answers. */
function assertedCases() {
  const { groups } = JSON.parse(readFileSync(new URL("catalogs-xmlresolver.json", import.meta.url), "utf8"));
  return groups.flatMap(({ test, catalogs, lookUps }) =>
    Object.entries(lookUps).map(([name, [options, answer]]) => ({
      id: `xmlresolver/${test}/${name}`,
      input: catalogs.map((catalog) => `xmlresolver/${catalog}`),
      options,
      expected: answer === null || URL.canParse(answer) ? answer : `xmlresolver/${answer}`,
    })),
  );
}

function embeddedCases(folder, name) {
  const catalog = `xmlresolver/cm/${name}.xml`;
  const namespaces = { xr: "http://xmlresolver.org/ns/catalog" };
  return selectAll(parseFileSync(join(folder, catalog)), "//xr:testCase", { namespaces }).map((test, index) => ({
    id: `xmlresolver/${name}/${index + 1}`,
    input: [catalog],
    options: Object.fromEntries(selectAll(test, "@publicId | @systemId | @uri").map((id) => [id.name, id.value])),
    expected: test.getAttribute("expected"),
  }));
}

function optionsOfCommand(line) {
  const [command, ...values] = [...line.matchAll(/(["'])(.*?)\1|\S+/g)].map(([word, , quoted]) => quoted ?? word);
  const parameters = PARAMETERS_BY_COMMAND[command];
  if (parameters?.length !== values.length) throw new Error(`This is no look-up: ${line}`);
  return Object.fromEntries(parameters.map((parameter, index) => [parameter, values[index]]));
}

/** The result is what `xmlcatalog --shell` printed: after each prompt a URL, a path or a sentence that says no. */
function commandCases(checkout, name) {
  const commands = linesOf(join(checkout, "test/catalogs", `${name}.script`)).filter((line) => line.trim());
  const answers = linesOf(join(checkout, "result/catalogs", name)).flatMap((line) => /^> (.+)/.exec(line)?.[1] ?? []);
  if (answers.length !== commands.length) throw new Error(`The commands and answers of ${name} do not pair up`);
  return commands.map((command, index) => ({
    id: `libxml2/${name}/${index + 1}`,
    input: [`libxml2/${name}.xml`],
    options: optionsOfCommand(command),
    expected: /^(No entry|Resolver failed) /.test(answers[index]) ? null : new URL(answers[index], "file:///").href,
  }));
}

export function layOut(folder, xmlresolver, libxml2) {
  copy(join(xmlresolver, "src/test/resources"), join(folder, "xmlresolver"));
  copy(join(libxml2, "test/catalogs"), join(folder, "libxml2"));
  const cases = [
    ...assertedCases(),
    ...CATALOGS_WITH_TEST_CASES.flatMap((name) => embeddedCases(folder, name)),
    ...CATALOGS_WITH_COMMANDS.flatMap((name) => commandCases(libxml2, name)),
  ];
  requireFiles(
    folder,
    cases.flatMap(({ input }) => input),
  );
  writeJson(join(folder, "tests.json"), cases);
  return `${cases.length} cases`;
}
