import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { serialize } from "deferdom";
import { parseFile, parseFileSync } from "deferdom/node";
import { describe, expect, it } from "vitest";
import { printed, runProgram, scratchFolder } from "./support.js";

describe.each([
  ["parseFile", parseFile],
  ["parseFileSync", async (...args) => parseFileSync(...args)],
])("%s", (_, read) => {
  it("reads a document's documentURI", async () => {
    const path = join(scratchFolder(), "é #1 100%.xml");
    fs.writeFileSync(path, "<a/>");
    const { documentURI } = await read(path);
    const again = await read(documentURI);
    expect([serialize(again), again.documentURI]).toEqual(["<a/>", documentURI]);
  });

  it("says what to do with what is no path", async () => {
    await expect(read("<a/>")).rejects.toMatchObject({ code: "ENOENT", message: expect.stringMatching(/use parse$/) });
    await expect(read("https://example.org/a.xml")).rejects.toThrow(/fetch/);
    await expect(read(undefined)).rejects.toThrow(/by its path/);
  });
});

describe.runIf(process.platform === "linux")("parseFile on a named pipe", () => {
  function newPipe() {
    const path = join(scratchFolder(), "pipe");
    execFileSync("mkfifo", [path]);
    return path;
  }

  it("waits for a writer, and reads to its end", async () => {
    const path = newPipe();
    const xml = `<a>${"<b/>".repeat(50_000)}</a>`;
    const reading = parseFile(path);
    await new Promise((resolve) => setTimeout(resolve, 20));
    await fs.promises.writeFile(path, xml);
    expect(serialize(await reading) === xml).toBe(true);
    const empty = expect(parseFile(path)).rejects.toMatchObject({ code: "empty-input" });
    await fs.promises.writeFile(path, "");
    await empty;
  });

  it("rejects, and lets the process end, with no writer, a stalled one, or a fault", () => {
    const body = `const read = (options) => parseFile("pipe", options).catch((error) => console.log(error.name));
      const soon = () => { const controller = new AbortController(); setTimeout(() => controller.abort(), 30); return controller; };
      await read({ signal: soon().signal });
      const writer = fs.openSync("pipe", "r+");
      fs.writeSync(writer, "<a>");
      await read({ signal: soon().signal });
      fs.writeSync(writer, "<a></b>");
      await read();`;
    expect(runProgram(body, { cwd: join(newPipe(), "..") })).toEqual(printed("AbortError\nAbortError\nXmlError\n"));
  });
});

describe("a stream of a missing file", () => {
  it("only rejects, when the signal is aborted or the loop starts late or never", () => {
    const body = `const missing = () => fs.createReadStream("missing.xml");
      const show = (error) => console.log(error.code ?? error);
      await parseStream(missing(), { signal: AbortSignal.abort("aborted") }).catch(show);
      await records(missing(), "a", { signal: AbortSignal.abort("aborted") }).next().catch(show);
      await records(missing(), "a").return();
      const late = records(missing(), "a");
      await new Promise((resolve) => setTimeout(resolve, 50));
      await late.next().catch(show);`;
    expect(runProgram(body, { cwd: scratchFolder() })).toEqual(printed("aborted\naborted\nENOENT\n"));
  });
});

describe("a large input under timers that never fire", () => {
  const body = `const xml = "<a>" + "<b/>".repeat(200000) + "</a>";
    const { length } = (await parseStream(xml)).documentElement.childNodes;
    for await (const record of records(xml, "a")) fs.writeSync(1, length + " " + record.childNodes.length);`;

  it.each([
    ["node:test's", `require("node:test").mock.timers.enable();`],
    ["stubs", "globalThis.setImmediate = globalThis.setTimeout = () => ({ ref() {}, unref() {} });"],
    ["jsdom's", "globalThis.setTimeout = () => 1; globalThis.setImmediate = globalThis.MessageChannel = undefined;"],
  ])("is read to its end: %s", (_, fake) => {
    expect(runProgram(fake + body)).toMatchObject({ status: 0, stdout: expect.stringContaining("200000 200000") });
  });
});
