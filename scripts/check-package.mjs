// Installs the package as users do, from its tarball and from a git URL, and uses each entry point.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const scratch = mkdtempSync(join(tmpdir(), "deferdom-package-"));
const fixture = resolve("fixtures/library.xml");
const tool = (name) => resolve("node_modules/.bin", name);
const run = (command, args, cwd = ".") =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const PROGRAM = `
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { Document, Node, XmlError, parse, serialize, stats } from "deferdom";
import { parseFile } from "deferdom/node";
import { compileSchema } from "deferdom/xsd";
import { DocumentBuilderFactory } from "deferdom/jaxp";
import { htmlEntities } from "deferdom/entities";
const require = createRequire(import.meta.url);

const document = await parseFile(process.argv[2]);
assert.equal(stats(document).scanner, "simd");
assert.ok(parse(serialize(document)).isEqualNode(document));
assert.ok(document instanceof Document);
assert.ok(require("deferdom/node").parseFileSync(process.argv[2]) instanceof Document);
assert.ok(DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(process.argv[2]) instanceof Document);
assert.equal(require("deferdom").XmlError, XmlError);
assert.equal(require("deferdom/lib/dom").Node, Node);
assert.equal(require("deferdom/entities").htmlEntities, htmlEntities);
assert.equal(parse("<a>&euro; &</a>", { entities: htmlEntities, repair: true }).documentElement.textContent, "€ &");
assert.throws(() => compileSchema("<not-a-schema/>"), XmlError);
`;

const TYPED_PROGRAM = `
import { parse, selectAll, type Element, type ParseOptions } from "deferdom";
import { fileResolver } from "deferdom/node";
import { compileSchema } from "deferdom/xsd";
import { DocumentBuilderFactory } from "deferdom/jaxp";
import { htmlEntities } from "deferdom/entities";
const options: ParseOptions = { entities: htmlEntities, repair: ["ampersands"], resolve: fileResolver("."), schema: compileSchema("") };
const root: Element | null = parse("<a/>", options).documentElement;
export const count: number = selectAll(DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument(), "*").length + (root?.childNodes.length ?? 0);
`;

function installAndUse(name, specifier) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", specifier], folder);
  writeFileSync(join(folder, "main.mjs"), PROGRAM);
  run(process.execPath, ["main.mjs", fixture], folder);
  assert.match(run(join(folder, "node_modules/.bin/deferdom"), ["stats", fixture], folder), /simd/);
  console.log(`ok ${name}: import, require and the command line`);
  return folder;
}

function checkTypes(folder) {
  const files = ["typed.mts", "typed.cts"];
  for (const file of files) writeFileSync(join(folder, file), TYPED_PROGRAM);
  const nodeTypes = ["--types", "node", "--typeRoots", resolve("node_modules/@types")];
  for (const flags of [
    ["--lib", "es2022,dom"],
    ["--lib", "es2022", ...nodeTypes],
  ]) {
    execFileSync(tool("tsc"), ["--noEmit", "--strict", "--module", "nodenext", ...flags, ...files], {
      cwd: folder,
      stdio: "inherit",
    });
  }
  console.log("ok types: with and without lib.dom");
}

function checkBundle(folder) {
  const stdin = { contents: 'export { parse } from "deferdom";', resolveDir: folder };
  const [{ text, contents }] = buildSync({
    stdin,
    bundle: true,
    logLevel: "error",
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  assert.doesNotMatch(text, /cvc-complex-type|apache\.org\/xml\/features/, "XSD or JAXP is in a bundle of parse alone");
  assert.doesNotMatch(text, /NotSquareSubset/, "HTML's entities are in a bundle of parse alone");
  console.log(
    `ok bundle of parse: ${Math.round(contents.length / 1000)} KB minified, ${Math.round(gzipSync(contents).length / 1000)} KB gzipped`,
  );
}

try {
  const tarball = join(
    scratch,
    run("npm", ["pack", "--silent", "--pack-destination", scratch]).trim().split("\n").at(-1),
  );
  execFileSync(tool("publint"), ["run", tarball, "--strict"], { stdio: "inherit" });
  execFileSync(tool("attw"), [tarball, "--format", "ascii"], { stdio: "inherit" });
  const folder = installAndUse("tarball", tarball);
  checkTypes(folder);
  checkBundle(folder);
  installAndUse("git", `git+${pathToFileURL(resolve("."))}#${run("git", ["rev-parse", "HEAD"]).trim()}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
