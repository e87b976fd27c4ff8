import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

// Lowest first. A folder of src may import itself, the layers before its own, and what BESIDE gives it.
const LAYERS = [
  ["base"],
  ["deferred"],
  ["model"],
  ["encodings"],
  ["parser"],
  ["xpath", "selectors", "xsd", "stream", "serializer", "objects", "xinclude"],
  ["dom"],
  ["api"],
  ["index", "lib-dom", "entities"],
  ["node", "jaxp", "cli", "xmldom"],
];
const BESIDE = {
  xsd: ["objects", "dom"],
  entities: ["character-entities"],
  xmldom: ["htmlparser2"],
  serializer: ["objects"],
  selectors: ["xpath"],
  node: ["node:"],
  jaxp: ["node", "node:"],
  cli: ["node", "node:", "commander", ".."],
};
// A program that imports only "deferdom" must not load the schema validator.
const XSD_USERS = ["xsd", "jaxp", "cli"];

const layerOf = (path) => path.split("/")[0].replace(/\.[jt]s$/, "");
const rankOf = (layer) => LAYERS.findIndex((names) => names.includes(layer));

const sources = readdirSync("src", { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(`src/${file}`, "utf8") }));

/** What a file imports, types included: paths from src, or the names of packages. */
function importsOf({ file, text }) {
  return Array.from(text.matchAll(/(?:from |import\(|^import )"([^"]+)"/gm), ([, specifier]) =>
    specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : specifier.replace(/:.*/, ":"),
  );
}

function mayImport(layer, target) {
  if (target === "xsd") return XSD_USERS.includes(layer);
  return target === layer || BESIDE[layer]?.includes(target) || (rankOf(target) >= 0 && rankOf(target) < rankOf(layer));
}

function strayImports(source) {
  return importsOf(source)
    .filter((path) => !mayImport(layerOf(source.file), layerOf(path)))
    .map((path) => `${source.file} imports ${path}`);
}

const FORMAT_MODULES = /^deferred\/(?:layout|tables|row-copy|far-links|value-pool)\b/;
const FORMAT_USES = [
  /\b(?:Field|Flag|Layout|Link)\.[A-Z]\w*/g,
  /\.chunks\b(?!\()|\{[^{}]*\bchunks\b[^{}]*\} = (?:this\.)?store/g,
  /\b(?:store|from|to|home|old|record)\.(?:pool|firstFree|freeCount|allocated|attachments|sideTables)\b/g,
  /\.(?:head|field|setField|hasFlag|setFlag|clearFlag|extent|setExtent|addRows?|writeRow|truncate)\(/g,
  /\.(?:setParent\w*|addSibling|setPrevious|setNext|setLastChild|setFirstAttribute|closeRing|firstOfRing|replaceLastChunk|extendTo|appendIfNear)\(/g,
  /\b(?:store|from|to|home)\.(?:rowCount|version|shapeVersion|editCount|ordered)(?:\+\+|--| [-+]?= )/g,
];
const knowsFormat = ({ file }) => /^(?:deferred\/|parser\/kernel\/|parser\/kernel-driver)/.test(file);

function formatLeaks(source) {
  return [
    ...importsOf(source).filter((path) => FORMAT_MODULES.test(path)),
    ...FORMAT_USES.flatMap((pattern) => source.text.match(pattern) ?? []),
  ].map((use) => `${source.file} uses ${use}`);
}

it("imports go down the layers", () => {
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.flatMap(strayImports)).toEqual([]);
});

it("only src/deferred and the kernel know the row format", () => {
  expect(sources.filter((source) => !knowsFormat(source)).flatMap(formatLeaks)).toEqual([]);
});

it("the tables and the model have no field of type object, by which a higher layer could get in", () => {
  const untyped = sources.filter(({ file, text }) => /^(?:deferred|model)\//.test(file) && /: object\b/.test(text));
  expect(untyped.map(({ file }) => file)).toEqual([]);
});

it.each([
  ["model/a.ts", 'import type { Node } from "../dom/node.js";', strayImports],
  ["encodings/a.ts", 'import { Reader } from "../parser/reader.js";', strayImports],
  ["api/a.ts", 'export * from "../xsd/index.js";', strayImports],
  ["dom/a.ts", 'import { readFileSync } from "node:fs";', strayImports],
  ["xpath/a.ts", 'import type { Flag } from "../deferred/layout.js";', formatLeaks],
  ["xpath/a.ts", "store.chunks[0]", formatLeaks],
  ["xpath/a.ts", "const { source, chunks } = store;", formatLeaks],
  ["xpath/a.ts", "store.head(row) & 15", formatLeaks],
  ["dom/a.ts", "store.version++", formatLeaks],
])("notices in %s: %s", (file, text, check) => {
  expect(check({ file, text })).toHaveLength(1);
});
