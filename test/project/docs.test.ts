import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, expect, it } from "vitest";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];

// A project that has deferdom installed, under its own name and under xmldom's.
const project = mkdtempSync(join(tmpdir(), "deferdom-docs-"));
mkdirSync(join(project, "node_modules/@xmldom"), { recursive: true });
for (const name of ["deferdom", "@xmldom/xmldom"])
  symlinkSync(resolve("."), join(project, "node_modules", name), "junction");
afterAll(() => rmSync(project, { recursive: true }));

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");

  for (const [index, [, code]] of [...text.matchAll(/^```js\n(.*?)^```/gms)].entries()) {
    it.concurrent(`example ${index + 1} runs, and prints what it says`, async () => {
      const cwd = mkdtempSync(join(project, "example-"));
      cpSync("fixtures", join(cwd, "fixtures"), { recursive: true });
      writeFileSync(join(cwd, "example.mjs"), code);
      const { stdout } = await promisify(execFile)(process.execPath, ["example.mjs"], {
        cwd,
        env: { ...process.env, FORCE_COLOR: "0" },
      });
      const promised = Array.from(code.matchAll(/\/\/ => (.*)/g), (match) => match[1].trim());
      const missing = [...promised];
      for (const line of stdout.split("\n")) if (line.trim() === missing[0]) missing.shift();
      expect(missing, stdout).toEqual([]);
    });
  }

  it("links only to files that exist", () => {
    const links = Array.from(
      text.replace(/```.*?```|`.*?`/gs, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      (match) => match[1],
    );
    expect(links.filter((link) => !existsSync(join(dirname(page), link)))).toEqual([]);
  });
});

it("the docs name every error code of the parser", () => {
  const manual = pages.map((page) => readFileSync(page, "utf8")).join("");
  const sources = readdirSync("src", { recursive: true })
    .filter((file) => /^(parser|dtd|stream|serializer).*\.ts$/.test(file))
    .map((file) => readFileSync(join("src", file), "utf8"));
  const codes = Array.from(
    sources.join("").matchAll(/(?:fail|invalid|report|XmlError)\(\s*"([a-z-]+)"/g),
    (match) => match[1],
  );
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
