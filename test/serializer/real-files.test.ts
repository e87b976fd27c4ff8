import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { canonicalize, parse, serializeToBytes } from "deferdom";
import { describe, expect, it } from "vitest";
import { canonicalByLibxml2 } from "./support.js";

// Set REAL_FILES to the benchmark's folder of files to check those too.
const folders = ["fixtures", process.env.REAL_FILES].filter((folder) => folder && existsSync(folder));
const files = folders.flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => (folder === "fixtures" ? name === "library.xml" : /\.(?:xml|gir)$/.test(name)))
    .map((name) => join(folder, name)),
);

describe.each(files)("%s", (path) => {
  it("keeps its canonical form, by libxml2", () => {
    const bytes = readFileSync(path);
    expect(canonicalByLibxml2(serializeToBytes(parse(bytes))) === canonicalByLibxml2(bytes)).toBe(true);
  });

  it.each(["1.0", "1.1", "exclusive"])("has the canonical form that libxml2 gives it by the method %s", (method) => {
    const bytes = readFileSync(path);
    const ours = Buffer.from(canonicalize(parse(bytes), { method, comments: true })).toString();
    expect(ours === canonicalByLibxml2(bytes, { method })).toBe(true);
  });

  it("gains only the attribute that was set, with preserve", () => {
    const bytes = readFileSync(path);
    const document = parse(bytes);
    document.documentElement.lastElementChild.setAttribute("added", "1");
    const written = Buffer.from(serializeToBytes(document, { preserve: true }));
    const at = written.indexOf(' added="1"');
    expect(Buffer.concat([written.subarray(0, at), written.subarray(at + 10)]).equals(bytes)).toBe(true);
  });
});
