import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "deferdom";
import { fileResolver, parseFile, parseFileSync } from "deferdom/node";
import { afterAll, describe, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "deferdom-"));
const root = join(folder, "root");
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  const path = join(folder, name);
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const including = (systemId) => `<!DOCTYPE a [<!ENTITY e SYSTEM "${systemId}">]><a>&e;</a>`;

describe.each([
  ["parseFile", parseFile],
  ["parseFileSync", async (path, options?) => parseFileSync(path, options)],
])("%s", (_, read) => {
  it("reads a path or a URL, in any encoding", async () => {
    const path = file("a #1%.xml", Buffer.from("\ufeff<a>é</a>", "utf16le"));
    for (const location of [path, pathToFileURL(path)]) {
      const document = await read(location);
      expect([document.documentElement.textContent, document.documentURI]).toEqual(["é", pathToFileURL(path).href]);
    }
  });

  it("names the file in an error", async () => {
    const path = file("empty.xml", "");
    await expect(read(path)).rejects.toMatchObject({ code: "empty-input", systemId: pathToFileURL(path).href });
    await expect(read(join(folder, "missing.xml"))).rejects.toMatchObject({ code: "ENOENT" });
  });

  it("refuses a file that is too large, and points to records", async () => {
    await expect(read(file("large.xml", "<a>12345</a>"), { limits: { maxBytes: 10 } })).rejects.toThrow(/records/);
  });

  it("reads what the file refers to only through resolve, each relative to its own file", async () => {
    const path = file("root/doc/a.xml", '<!DOCTYPE a SYSTEM "../dtd/a b.dtd"><a>&e;</a>');
    file("root/dtd/a b.dtd", '<!ENTITY e SYSTEM "e.txt">');
    file("root/dtd/e.txt", "text");
    await expect(read(path)).rejects.toMatchObject({ code: "unread-entity" });
    expect((await read(path, { resolve: fileResolver(root) })).documentElement.textContent).toBe("text");
  });
});

describe("parseFile", () => {
  it("reports progress against the file's size, and can be aborted", async () => {
    const path = file("long.xml", `<a>${"<b/>".repeat(50_000)}</a>`);
    const progress = [];
    await parseFile(path, { onProgress: (each) => progress.push(each) });
    expect(progress.length).toBeGreaterThan(1);
    expect(progress.at(-1)).toEqual({ bytes: 200_007, totalBytes: 200_007 });
    await expect(parseFile(path, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
  });
});

describe("fileResolver", () => {
  const inside = file("root/..inside.txt", "inside");
  const outside = file("root-beside/outside.txt", "outside");
  symlinkSync(join(outside, ".."), join(root, "link"), "junction");
  const resolve = fileResolver(root);

  it.each(["..inside.txt", "./x/../..inside.txt", inside, pathToFileURL(inside).href])("reads %s", (systemId) => {
    expect(parse(including(systemId), { resolve }).documentElement.textContent).toBe("inside");
  });

  it.each([
    "../root-beside/outside.txt",
    "%2e%2e/root-beside/outside.txt",
    "..%2froot-beside%2foutside.txt",
    "..\\root-beside\\outside.txt",
    "link/outside.txt",
    outside,
    pathToFileURL(outside).href,
    "data:,text",
    "missing.txt",
    ".",
  ])("declines %s", (systemId) => {
    expect(() => parse(including(systemId), { resolve })).toThrow(expect.objectContaining({ code: "unread-entity" }));
  });

  it("needs a folder", () => {
    expect(() => fileResolver(inside)).toThrow(/folder/);
  });
});
