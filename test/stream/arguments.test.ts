import fs from "node:fs";
import { join } from "node:path";
import { parseStream, records } from "deferdom";
import { describe, expect, it } from "vitest";
import { runProgram, scratchFolder } from "../node/support.js";
import { collect } from "./support.js";

describe("a wrong argument", () => {
  it.each([
    ["a path", "feed.xml", /createReadStream/],
    ["a URL as text", "https://example.org/feed.xml", /response's body/],
    ["a URL", new URL("file:///feed.xml"), /createReadStream/],
    ["a promise", Promise.resolve("<a/>"), /await it/],
    ["a generator function", function* () {}, /what it returns/],
  ])("is answered with what to pass instead: %s for the source of records", async (_, source, advice) => {
    await expect(async () => collect(records(source, "a"))).rejects.toThrow(advice);
  });

  it("is named among the options, and leaves the source unlocked", async () => {
    const source = new Blob(["<a/>"]).stream();
    await expect(parseStream(source, { signal: new AbortController() })).rejects.toThrow(/signal option takes/);
    expect(() => records(source, "a", { onProgress: true })).toThrow(/onProgress option takes/);
    expect(source.locked).toBe(false);
    await expect(parseStream("<a/>", null)).rejects.toThrow(/cannot be null/);
  });
});

describe("an unknown option", () => {
  const knownCalls = `const { signal } = new AbortController(), onProgress = () => {};
    await parseStream("<a/>", { signal, onProgress, coalesce: true });
    records("<a/>", "a", { signal, onProgress, multiple: true });
    await parseFile("a.xml", { signal, onProgress });
    await writeFile("a.xml", parseFileSync("a.xml", { coalesce: true }), { signal, onProgress, atomic: false, indent: 2 });`;

  it.each([
    ['parseStream("<a/>", { validat: true })', '"validate"'],
    ['records("<a/>", "a", { multi: true })', '"multiple"'],
    ['parseFile("a.xml", { onprogress() {} })', '"onProgress"'],
    ['parseFileSync("a.xml", { validat: true })', '"validate"'],
    ['writeFile("a.xml", parse("<a/>"), { pretty: true })', '"indent"'],
  ])("gets one warning in %s, where known ones get none", (call, nearest) => {
    const cwd = scratchFolder();
    fs.writeFileSync(join(cwd, "a.xml"), "<a/>");
    const { stderr, status } = runProgram(`${knownCalls} await ${call}; await ${call};`, { cwd });
    expect(stderr).toMatch(new RegExp(`^deferdom: ${call.split("(")[0]} has no option .*${nearest}\\?\\n$`));
    expect(status).toBe(0);
  });
});
