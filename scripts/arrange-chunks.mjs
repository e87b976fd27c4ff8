// An import costs time for each file and each byte. So in the Node build, queries and the serializer are loaded on
// first use, and the chunks that every program needs become one file.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const FOLDER = "dist/cjs";
const DEFERRED_SOURCES = ["src/xpath/program.ts", "src/selectors/selector.ts", "src/serializer/index.ts"];
const CHUNK_IMPORT = /^var (\w+) = require\('\.\/(chunk-\w+\.cjs)'\);$/gm;
// No module has side effects, so a chunk of which nothing is used need not be loaded.
const UNUSED_IMPORT = /^require\('\.\/chunk-\w+\.cjs'\);\n/gm;

/** Reads a built file and removes it. */
function take(name) {
  const text = readFileSync(join(FOLDER, name), "utf8");
  rmSync(join(FOLDER, name));
  return text;
}

const files = new Map();
const deferred = new Set();
for (const [path, { inputs }] of Object.entries(JSON.parse(take("metafile-cjs.json")).outputs)) {
  const name = basename(path);
  const code = take(name).replace(UNUSED_IMPORT, "");
  if (!name.startsWith("deferred-")) files.set(name, code);
  if (DEFERRED_SOURCES.some((source) => source in inputs)) deferred.add(name);
}

/** Each after those that it imports. */
const core = new Set();
function addImportsToCore(name) {
  for (const [, , chunk] of files.get(name).matchAll(CHUNK_IMPORT)) {
    if (deferred.has(chunk) || core.has(chunk)) continue;
    addImportsToCore(chunk);
    core.add(chunk);
  }
}
addImportsToCore("index.cjs");
if (core.size === 0) throw new Error("No chunk was found: the bundler's output has changed its form");

function relinked(name) {
  const coreExports = core.has(name) ? "module.exports" : "require('./core.cjs')";
  return files.get(name).replace(CHUNK_IMPORT, (line, variable, chunk) => {
    if (core.has(chunk)) return `var ${variable} = ${coreExports}['${chunk}'];`;
    if (!deferred.has(chunk)) return line;
    // The first read of an export replaces the stand-in with the chunk itself.
    return `var ${variable} = new Proxy({}, { get: (_, name) => (${variable} = require('./${chunk}'))[name] });`;
  });
}

const parts = [...core].map((name) => `(function (exports) {\n${relinked(name)}})(exports['${name}'] = {});\n`);
writeFileSync(join(FOLDER, "core.cjs"), parts.join(""));
for (const name of files.keys()) {
  if (core.has(name)) continue;
  const code = relinked(name);
  writeFileSync(join(FOLDER, name), code, { mode: code.startsWith("#!") ? 0o755 : 0o644 });
}
