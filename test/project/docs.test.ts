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
import { basename, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { afterAll, describe, expect, it } from "vitest";
import { hasDeclarations } from "../support/types.js";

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

const examplesOf = (text) => Array.from(text.matchAll(/^```js\n(.*?)^```/gms), (match) => match[1]);
const withoutBlocks = (text) => text.replace(/^```.*?^```/gms, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  Array.from(withoutBlocks(readFileSync(page, "utf8")).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");

  for (const [index, code] of examplesOf(text).entries()) {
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

  it("links only to files and headings that exist", () => {
    const links = Array.from(
      withoutBlocks(text)
        .replace(/`.*?`/gs, "")
        .matchAll(/\]\((?!https?:)([^)]+)\)/g),
      (match) => match[1],
    );
    const broken = links.filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file === "" ? page : join(dirname(page), file);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});

it.skipIf(!hasDeclarations)("the examples pass the compiler", () => {
  const files = pages.flatMap((page) =>
    examplesOf(readFileSync(page, "utf8")).map((code, index) => {
      const path = join(project, `${basename(page, ".md")}-${index + 1}.mjs`);
      writeFileSync(path, code);
      return path;
    }),
  );
  // They are JavaScript: they have no annotations, and take for granted that a node they know of is there.
  const program = ts.createProgram(files, {
    checkJs: true,
    allowJs: true,
    noEmit: true,
    strict: true,
    noImplicitAny: false,
    strictNullChecks: false,
    useUnknownInCatchVariables: false,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
    typeRoots: [resolve("node_modules/@types")],
    skipLibCheck: true,
  });
  const complaints = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${basename(file?.fileName ?? "")}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  expect(files.length).toBeGreaterThan(50);
  expect(complaints).toEqual([]);
});

it("the docs name every error code, but those that are XML Schema's own", () => {
  const manual = pages.map((page) => readFileSync(page, "utf8")).join("");
  const [ours] = readFileSync("src/base/error-codes.ts", "utf8").split("type ValidationCode");
  const codes = Array.from(ours.matchAll(/"([a-z-]+)"/g), (match) => match[1]);
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
