import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { hasDeclarations } from "../support/types.js";

function bundleOf(names, from = "deferdom") {
  const stdin = { contents: `export { ${names} } from "${from}";`, resolveDir: "." };
  const options = { stdin, bundle: true, minify: true, globalName: "bundle", write: false, logLevel: "error" };
  return buildSync(options).outputFiles[0].text;
}

// A build without declarations has no short names either.
it.skipIf(!hasDeclarations).each([
  ["XmlError", 3],
  ["SaxParser", 55],
  ["parse", 110],
])("a bundle of %s is under %i KB gzipped", (name, kilobytes) => {
  expect(gzipSync(bundleOf(name)).length).toBeLessThan(kilobytes * 1000);
});

it.each([
  ["Text", 'new Text("a").ownerDocument.createElement("b").outerHTML', "<b/>"],
  ["Range", "new Range().startContainer.nodeName", "#document"],
  ["DOMImplementation", 'String(new DOMImplementation().createDocument(null, "a"))', "<a/>"],
  ["fromObject", "String(fromObject({ a: 1 }))", "<a>1</a>"],
])("a bundle of %s alone holds what it needs", (name, expression, expected) => {
  expect(runInNewContext(`${bundleOf(name)}; const { ${name} } = bundle; ${expression}`)).toBe(expected);
});

it("every class keeps its name under a minifier", () => {
  const everything = ["deferdom", "deferdom/xsd", "deferdom/jaxp", "deferdom/xmldom"];
  const contents = everything.map((from, i) => `export * as entry${i} from "${from}";`).join("");
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    platform: "node",
    write: false,
  }).outputFiles;
  const module = { exports: {} };
  new Function("module", "require", text)(module, createRequire(import.meta.url));
  const classes = Object.values(module.exports)
    .flatMap(Object.entries)
    .filter(([, value]) => typeof value === "function" && String(value).startsWith("class"));
  expect(classes.length).toBeGreaterThan(100);
  // LiveNodeList is xmldom's second name for HTMLCollection.
  const renamed = classes.filter(([name, Class]) => Class.name !== name && name !== "LiveNodeList");
  expect(renamed.map(([name]) => name)).toEqual([]);
});
