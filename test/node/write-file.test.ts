import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "deferdom";
import { writeFile, writeFileSync } from "deferdom/node";
import { afterEach, beforeEach, describe, expect, it } from "vitest";

describe.each([
  ["writeFile", writeFile],
  ["writeFileSync", async (...args) => writeFileSync(...args)],
])("%s", (_, write) => {
  let folder = "";
  let path = "";
  const read = (file = path) => fs.readFileSync(file, "latin1");

  beforeEach(() => {
    folder = fs.mkdtempSync(join(tmpdir(), "deferdom-"));
    path = join(folder, "a.xml");
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  it("writes a new file with the options, by path or URL", async () => {
    await write(pathToFileURL(path), parse("<a>é</a>"), { encoding: "latin1" });
    expect(read()).toBe('<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é</a>');
    const long = `<a>${"<b/>".repeat(100_000)}</a>`;
    await write(path, parse(long));
    expect(read()).toBe(long);
    expect(fs.readdirSync(folder)).toEqual(["a.xml"]);
  });

  it.each([0o600, 0o666, 0o751])("replaces the file in one step and keeps the mode %d", async (mode) => {
    fs.writeFileSync(path, "old");
    fs.chmodSync(path, mode);
    const reader = fs.openSync(path);
    await write(path, parse("<a/>"));
    expect([read(reader), read(), fs.statSync(path).mode & 0o777]).toEqual(["old", "<a/>", mode]);
    fs.closeSync(reader);
  });

  it("follows links, also to a file that is not there yet", async () => {
    const link = join(folder, "link.xml");
    fs.symlinkSync("a.xml", join(folder, "middle.xml"));
    fs.symlinkSync("middle.xml", link);
    for (const xml of ["<a/>", "<b/>"]) {
      await write(link, parse(xml));
      expect([read(), fs.lstatSync(link).isSymbolicLink()]).toEqual([xml, true]);
    }
  });

  it("leaves the old file, and nothing else, after a fault late in the document", async () => {
    fs.writeFileSync(path, "old");
    const document = parse(`<a>${"<b/>".repeat(100_000)}<!--€--></a>`);
    await expect(write(path, document, { encoding: "ascii" })).rejects.toThrow("comment");
    expect([read(), fs.readdirSync(folder)]).toEqual(["old", ["a.xml"]]);
  });

  it("passes on the system's errors", async () => {
    await expect(write(join(folder, "missing/a.xml"), parse("<a/>"))).rejects.toMatchObject({ code: "ENOENT" });
    await expect(write(folder, parse("<a/>"))).rejects.toMatchObject({ code: "EISDIR" });
  });
});
