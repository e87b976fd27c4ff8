import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { expect, it } from "vitest";

const run = (code, ...flags) => execFileSync(process.execPath, [...flags, "--eval", code], { encoding: "utf8" }).trim();

const filesLoadedBy = (code) =>
  run(`
    const document = require("deferdom").parse('<?xml version="1.0"?><a xmlns="u" b="1"><c>&amp;</c></a>');
    ${code}
    console.log(Object.keys(require.cache).map((file) => path.basename(file)).sort().join());`);

it("a first parse and first reads load only the core", () => {
  const loaded = filesLoadedBy(`
    const root = document.documentElement;
    const values = [root.getAttribute("b"), root.attributes[1].value, root.childNodes[0].firstChild.data];
    values.push(document.getElementsByTagName("c")[0].textContent);`);
  expect(loaded).toBe("core.cjs,index.cjs");
});

it("an import goes straight to the core, and gives what require gives", () => {
  const report = run(`import("deferdom").then((imported) => {
    const files = Object.keys(require.cache).map((file) => path.basename(file)).sort();
    const required = require("deferdom");
    const differing = Object.keys({ ...imported, ...required }).filter((name) => imported[name] !== required[name]);
    console.log(JSON.stringify({ files, differing }));
  })`);
  expect(JSON.parse(report)).toEqual({ files: ["core.cjs", "index.link.cjs"], differing: [] });
});

it("no module exports a variable that can change, as the core hands its exports over once", () => {
  const sources = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const bundled = sources.filter((name) => basename(dirname(name)) !== "kernel");
  expect(bundled.filter((name) => /^export (let|var) /m.test(readFileSync(`src/${name}`, "utf8")))).toEqual([]);
});

it("first edits load no other part than their own", () => {
  const loaded = filesLoadedBy(`
    const element = document.documentElement.appendChild(document.createElement("d"));
    element.setAttribute("e", "f");
    element.textContent = "g";
    element.cloneNode(true);
    element.remove();`);
  expect(loaded).toMatch(/^core\.cjs,edits-.{8}\.cjs,edits\.cjs,entity-runs-.{8}\.cjs,index\.cjs$/);
});

it("calls between the files go through plain properties of objects in V8's fast mode", () => {
  const files = readdirSync("dist/cjs").filter((name) => /(?<!link)\.cjs$/.test(name) && !name.startsWith("rolldown"));
  const withGetters = files.filter((name) =>
    readFileSync(`dist/cjs/${name}`, "utf8").includes("defineProperty(exports"),
  );
  expect(withGetters).toEqual([]);
  expect(run('console.log(%HasFastProperties(require("./dist/cjs/core.cjs")))', "--allow-natives-syntax")).toMatch(
    /true/,
  );
});

it("the source maps lead to src", () => {
  const stack = run(
    'try { require("deferdom").parse("<a>") } catch ({ stack }) { console.log(stack) }',
    "--enable-source-maps",
  );
  const [, file, line] = /\((.*src.parser.reader\.ts):(\d+):/.exec(stack);
  expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("new XmlError");
});
