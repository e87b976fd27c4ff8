// Our sample of the XSD 1.0 tests in the W3C's XML Schema test suite.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { selectAll, selectOne } from "deferdom";
import { parseFileSync } from "deferdom/node";
import { copy, requireFiles, writeJson } from "./files.mjs";
import { XSDTESTS } from "./sources.mjs";
import { fingerprintOf, parseSample } from "./xsd-sample.mjs";

export const sources = [XSDTESTS];

const namespaces = { ts: "http://www.w3.org/XML/2004/xml-schema-test-suite/", xlink: "http://www.w3.org/1999/xlink" };
const all = (node, path) => selectAll(node, path, { namespaces });
const one = (node, path) => selectOne(node, path, { namespaces });

const versionsOf = (element) => element.getAttribute("version")?.split(/\s+/) ?? [];
const isOnlyFor11 = (element) => versionsOf(element).includes("1.1") && !versionsOf(element).includes("1.0");

/** Whether XSD 1.0 finds the test's documents valid, or undefined where the suite has no settled verdict. */
function verdictOf(test) {
  if (isOnlyFor11(test) || !one(test, "ts:current[@status = 'accepted' or @status = 'stable']")) return undefined;
  const verdicts = all(test, "ts:expected");
  const expected =
    verdicts.find((verdict) => versionsOf(verdict).includes("1.0")) ??
    verdicts.find((verdict) => versionsOf(verdict).length === 0);
  return { valid: true, invalid: false }[expected?.getAttribute("validity")];
}

/** A group is { group, schemas, schemaValid, instances }, and an instance is { name, path, valid }. */
function indexedGroups(checkout, index, wanted) {
  const documentsOf = (test) =>
    all(test, "(ts:schemaDocument | ts:instanceDocument)/@xlink:href").map(({ value }) =>
      posix.join(posix.dirname(index), value),
    );
  return all(parseFileSync(join(checkout, index)), "/ts:testSet/ts:testGroup")
    .filter((group) => wanted.has(group.getAttribute("name")) && !isOnlyFor11(group))
    .map((group) => {
      const schemaTest = one(group, "ts:schemaTest");
      return {
        group: group.getAttribute("name"),
        schemas: schemaTest ? documentsOf(schemaTest) : [],
        schemaValid: schemaTest ? verdictOf(schemaTest) : null,
        instances: all(group, "ts:instanceTest")
          .map((test) => ({ name: test.getAttribute("name"), path: documentsOf(test)[0], valid: verdictOf(test) }))
          .filter(({ valid }) => valid !== undefined),
      };
    })
    .filter(({ schemaValid }) => schemaValid !== undefined);
}

/** Each of NIST's files states its verdict in its header, and its group in its name. */
function nistGroups(checkout, variety, wanted) {
  const isValid = (path) => {
    const [, verdict] = /intended to be (valid|invalid)/.exec(readFileSync(join(checkout, path), "utf8")) ?? [];
    if (!verdict) throw new Error(`${path} states no verdict`);
    return verdict === "valid";
  };
  const paths = readdirSync(join(checkout, "nistData", variety), { recursive: true })
    .map((path) => posix.join("nistData", variety, path.replaceAll("\\", "/")))
    .sort();
  const groups = new Map();
  for (const path of paths) {
    const [, group] = /NISTSchema-(.+)\.xsd$/.exec(path) ?? [];
    if (wanted.has(group)) groups.set(group, { group, schemas: [path], schemaValid: isValid(path), instances: [] });
  }
  for (const path of paths) {
    const [, group, name] = /NISTXML-(.+)-(\d+)\.xml$/.exec(path) ?? [];
    groups.get(group)?.instances.push({ name, path, valid: isValid(path) });
  }
  return [...groups.values()];
}

function groupsOf(checkout, set, wanted) {
  const [contributor, name] = set.split("-");
  if (contributor === "nist") return nistGroups(checkout, name, wanted);
  const index = contributor === "ms" ? `${name}_w3c.xml` : `${name}.testSet`;
  return indexedGroups(checkout, `${contributor}Meta/${index}`, wanted);
}

/** The manifest's entries for the `groups` of a set, whose name is like "sun-AttrUse" or "nist-list". */
export function testsOf(checkout, { set, groups }) {
  return groupsOf(checkout, set, groups).flatMap(({ group, schemas, schemaValid, instances }) => {
    const entry = (name, kind, instance, instanceValid) => {
      return { id: `${set}/${group}/${name}`, set, group, kind, schemas, schemaValid, instance, instanceValid };
    };
    const schemaTests = schemas.length > 0 ? [entry("schema", "schema", null, null)] : [];
    // An invalid schema gives no verdict on an instance.
    const judged = schemaValid === false ? [] : instances;
    return [...schemaTests, ...judged.map(({ name, path, valid }) => entry(name, "instance", path, valid))];
  });
}

export function layOut(folder, checkout) {
  const sample = parseSample(readFileSync(new URL("xsd-sample.txt", import.meta.url), "utf8"));
  const tests = sample.flatMap((sampled) => {
    const ofSet = testsOf(checkout, sampled);
    if (fingerprintOf(ofSet) !== sampled.fingerprint)
      console.warn(`The tests of ${sampled.set} are not those that the documented figures are for`);
    return ofSet;
  });
  const unpacked = join(folder, "xsdtests");
  // Whole folders, because schemas include and import files that no index lists.
  for (const data of new Set(sample.map(({ set }) => `${set.split("-")[0]}Data`)))
    copy(join(checkout, data), join(unpacked, data));
  requireFiles(
    unpacked,
    tests.flatMap(({ schemas, instance }) => instance ?? schemas),
  );
  writeJson(join(unpacked, "manifest.json"), { tests });
  const schemaTests = tests.filter(({ kind }) => kind === "schema");
  return `${schemaTests.length} schema tests and ${tests.length - schemaTests.length} instance tests`;
}
