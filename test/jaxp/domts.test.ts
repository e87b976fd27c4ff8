import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { sharedPath } from "../support/shared.js";
import failuresByReason from "./domts-failures.json";

const FOLDER = sharedPath("suites/domts");
const RUNNER = fileURLToPath(new URL("domts/run.mjs", import.meta.url));
const ADAPTER = fileURLToPath(new URL("domts-adapter.mjs", import.meta.url));

/** What Xerces-J passes under the same runner. */
const XERCES = {
  "level1-core": 526,
  "level2-core": 275,
  "level2-events": 19,
  "level3-core": 688,
  "level3-ls": 155,
  "level3-xpath": 54,
};

describe.skipIf(FOLDER === undefined)("the W3C DOM Test Suites", () => {
  let results: { passed: number; suites: object; tests: { id: string; status: string; message?: string }[] };

  beforeAll(() => {
    const { stdout, stderr } = spawnSync(process.execPath, [RUNNER, FOLDER, ADAPTER, "--json"], {
      encoding: "utf8",
      maxBuffer: 2 ** 24,
    });
    if (!stdout) throw new Error(stderr);
    results = JSON.parse(stdout);
  });

  it("pass at least 1,750 of 1,792", () => {
    expect(results.passed).toBeGreaterThanOrEqual(1750);
  });

  it.each(Object.entries(XERCES))("pass no fewer of %s than Xerces's %i", (suite, passed) => {
    expect(results.suites[suite].passed).toBeGreaterThanOrEqual(passed);
  });

  it("fail only where a reason is listed", () => {
    const listed = new Set(Object.values(failuresByReason).flat());
    const failed = results.tests.filter(({ status }) => status === "failed" || status === "unsupported");
    expect(failed.filter(({ id }) => !listed.has(id))).toEqual([]);
    expect([...listed].filter((listedId) => !failed.some(({ id }) => id === listedId))).toEqual([]);
  });
});
