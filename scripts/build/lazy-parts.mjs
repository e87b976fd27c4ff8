// Loading takes time for each byte, so Node's build has these parts in files of their own, which load on first use.
// Other modules get a stand-in for each name that is listed here. A stand-in can be called or constructed, and no more:
// `instanceof`, `extends` and static members need the class itself.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathOf } from "./common.mjs";

/** For each part, the modules through which it is entered, and the functions and classes by which. */
const LAZY_PARTS = {
  xpath: { "xpath/program": ["programOf"] },
  selectors: { "selectors/selector": ["selectorOf"] },
  serializer: {
    "serializer/index": [
      "serializeRow",
      "serializeChildren",
      "serializeRowToChunks",
      "serializeRowToBytes",
      "canonicalChunks",
      "canonicalBytes",
      "RecordSource",
      "RecordWriter",
    ],
  },
  dtd: { "parser/dtd/doctype": ["DoctypeScanner"] },
  "dtd-validator": { "parser/dtd/validator": ["DtdValidator"] },
  repairs: { "parser/repairer": ["Repairer", "takePatches", "copyPatches"] },
  streams: {
    "stream/ancestor-store": ["ancestorStore"],
    "stream/record-path": ["RecordMatch"],
    "stream/record-stream": ["RecordStream"],
    "stream/sax-content": ["ContentEvents", "wantsRows"],
    "stream/sax-dtd": ["dtdEvents"],
    "stream/sax-locator": ["EventLocator"],
    "stream/sax-validation": ["ValidatedEvents"],
    "stream/sliding-scanner": ["SlidingScanner"],
    "stream/stream-store": ["streamStore"],
  },
  objects: { "objects/from-object": ["ObjectBuilder"], "objects/to-object": ["rowToObject"] },
  xinclude: { "xinclude/planner": ["Planner"], "xinclude/replace": ["replaceIncludes"] },
  ranges: { "dom/ranges/live-range": ["LiveRange"], "dom/ranges/contents": ["textBetween"] },
};

const STAND_IN = "\0stand-in:";
const isClass = (name) => /^[A-Z]/.test(name);

export const isStandIn = (id) => id.startsWith(STAND_IN);

function standInCode(part, file, names) {
  const standIns = names.map((name) => {
    const call = `(loaded ??= require("./${part}.cjs")).${name}(...args)`;
    return `export function ${name}(...args) { return ${isClass(name) ? "new " : ""}${call}; }`;
  });
  return [`export * from ${JSON.stringify(file)};`, "let loaded;", ...standIns].join("\n");
}

/** The parts as entry points, and the code of those entry points and of the stand-ins. */
export const partEntries = {};
export const partSources = new Map();
const entrances = new Map();
for (const [part, modules] of Object.entries(LAZY_PARTS)) {
  const lines = Object.entries(modules).map(([module, names]) => {
    const file = resolve(`src/${module}.ts`);
    entrances.set(file, { part, names, standIn: STAND_IN + module });
    partSources.set(STAND_IN + module, standInCode(part, file, names));
    return `export { ${names.join(", ")} } from ${JSON.stringify(file)};`;
  });
  partEntries[part] = `\0part:${part}`;
  partSources.set(partEntries[part], lines.join("\n"));
}

function checkUses(importer, names) {
  const code = readFileSync(importer, "utf8").replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  for (const name of names.filter(isClass)) {
    const use = new RegExp(`\\b(?:instanceof|extends) ${name}\\b|\\b${name}\\.\\w`).exec(code);
    if (use) throw new Error(`${pathOf(importer)} has "${use[0]}", which the stand-in of a lazy class cannot serve`);
  }
}

export const standIns = {
  name: "stand-ins",
  resolveId: {
    filter: { id: /^\./ },
    handler(specifier, importer) {
      const entrance = entrances.get(resolve(dirname(importer), specifier).replace(/\.js$/, ".ts"));
      if (entrance === undefined || entrances.get(importer)?.part === entrance.part) return null;
      checkUses(importer, entrance.names);
      return entrance.standIn;
    },
  },
};
