import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parse, XmlError } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz";
import { sharedPath } from "../support/shared";
import { faultOf, heard, stream } from "./support";

// The suite has so many files that it may be kept packed.
const unpacked = sharedPath("suites/xsd/xsdtests");
const archive = sharedPath("suites/xsd/xsdtests.tar.xz");

/** By test group. */
const KNOWN_FAILURES = {
  "ms-Attribute/attP031":
    "Expects a prohibited attribute with a fixed value to be allowed; §3.2.2 makes it no attribute use at all",
  "ms-DataTypes/anyURI_b006_1356": 'Expects "//" or backslashes to be no anyURI; after escaping, RFC 2396 allows both',
  "ms-Particles/particlesZ001":
    "Expects a repeated element to restrict a repeated choice; rcase-RecurseAsIfGroup forbids it",
  "saxon-Missing/missing001":
    "Expects a reference to an undefined type to be tolerated until it is used; we refuse the schema",
  "saxon-Missing/missing002": "Expects the same of an undefined substitution group head",
};

const XERCES_J = { schema: 8539, instance: 14_857 };

/** One in so many instances is streamed too; under a long `npm run fuzz`, all are. */
const STREAMED_EVERY = fuzzOptions(1).numRuns > 10 ? 1 : 32;

describe.skipIf(!unpacked && !archive)("the W3C XML Schema test suite", () => {
  const passed = { schema: 0, instance: 0 };
  const failedGroups = new Set();
  const streamed = { count: 0, otherVerdicts: [], otherErrors: [] };
  let temporary: string | undefined;

  const read = (path) => ({ content: readFileSync(path), systemId: path });
  const resolve = ({ systemId, baseURI }) => {
    const path = systemId && join(dirname(baseURI), systemId);
    return path && existsSync(path) ? read(path) : null;
  };

  /** Whether the work finds no fault. Anything but an XmlError is a crash. */
  const isClean = (work) => {
    const error = faultOf(work);
    if (error !== undefined && !(error instanceof XmlError)) throw error;
    return error === undefined;
  };

  const compareWithStream = (path, schema, chunkSize) => {
    const bytes = readFileSync(path);
    const options = { schema, schemaHints: true, resolve, baseURI: path };
    const errorsOf = (read) => {
      const errors = heard((onError) => {
        const fatal = faultOf(() => read({ ...options, onError }));
        if (fatal !== undefined && !(fatal instanceof XmlError)) throw fatal;
        if (fatal !== undefined) onError(fatal);
      });
      return errors.filter(({ severity }) => severity !== "warning");
    };
    const ofTree = errorsOf((all) => parse(bytes, all));
    const ofStream = errorsOf((all) => stream(bytes, all, chunkSize));
    streamed.count++;
    if ((ofTree.length === 0) !== (ofStream.length === 0)) streamed.otherVerdicts.push(path);
    // A tree's hints and its well-formedness are checked before all else, so only the other errors must be the same.
    const comesFirst = ofTree.some(({ code, severity }) => severity === "fatal" || code === "schema_reference.4");
    if (!comesFirst && JSON.stringify(ofTree) !== JSON.stringify(ofStream))
      streamed.otherErrors.push([path, ofTree, ofStream]);
  };

  beforeAll(() => {
    if (!unpacked) {
      temporary = mkdtempSync(join(tmpdir(), "xsdtests-"));
      execFileSync("tar", ["-xf", archive, "-C", temporary]);
    }
    const at = (path) => join(unpacked ?? join(temporary, "xsdtests"), path);
    let loaded = { key: null, schema: null };
    for (const [index, test] of JSON.parse(readFileSync(at("manifest.json"), "utf8")).tests.entries()) {
      if (loaded.key !== test.schemas.join()) {
        loaded = { key: test.schemas.join(), schema: null };
        isClean(() => {
          loaded.schema = compileSchema(test.schemas.map(at).map(read), { resolve });
        });
      }
      const { schema } = loaded;
      const validate = () =>
        parse(readFileSync(at(test.instance)), { schema, schemaHints: true, resolve, baseURI: at(test.instance) });
      const passes =
        test.kind === "schema"
          ? (schema !== null) === test.schemaValid
          : schema !== null && isClean(validate) === test.instanceValid;
      if (test.kind !== "schema" && schema !== null && index % STREAMED_EVERY === 0)
        compareWithStream(at(test.instance), schema, 1 + (index % 7));
      if (passes) passed[test.kind]++;
      else failedGroups.add(`${test.set}/${test.group}`);
    }
  });

  afterAll(() => temporary && rmSync(temporary, { recursive: true }));

  it("fails only where a reason is listed", () => {
    expect([...failedGroups].sort()).toEqual(Object.keys(KNOWN_FAILURES).sort());
  });

  it("gives the same verdicts and errors from a stream in small chunks", () => {
    console.log(`W3C XML Schema suite: ${streamed.count} instances were streamed`);
    expect(streamed.count).toBeGreaterThan(8000 / STREAMED_EVERY);
    expect(streamed.otherVerdicts).toEqual([]);
    expect(streamed.otherErrors).toEqual([]);
  });

  it("passes more schema tests and more instance tests than Xerces-J", () => {
    console.log(`W3C XML Schema suite: ${passed.schema} schema tests and ${passed.instance} instance tests pass`);
    expect(passed.schema).toBeGreaterThan(XERCES_J.schema);
    expect(passed.instance).toBeGreaterThan(XERCES_J.instance);
  });
});
