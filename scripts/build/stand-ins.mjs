// Code that loads at once does not import a lazy part. It gets a stand-in for each way in, which loads the part when it
// is first called. The parts import each other directly.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathOf, reachedFrom } from "./common.mjs";
import { LAZY_PARTS, UNDIVIDED_PARTS } from "./lazy-parts.mjs";

const STAND_IN = "\0stand-in:";
export const LOADED_PARTS = "\0loaded-parts";

export const isStandIn = (id) => id.startsWith(STAND_IN);
const isClass = (name) => /^[A-Z]/.test(name);
const exportOf = (name) => name.split(".")[0];
const codeOf = (file) => readFileSync(file, "utf8");
const sourceOf = (specifier, importer) => resolve(dirname(importer), specifier).replace(/\.js$/, ".ts");
const loading = (part) => `loadedParts["${part}"] ??= require("./${part}.cjs")`;

function functionsOf(file) {
  return Array.from(codeOf(file).matchAll(/^export (?:async )?function\*? (\w+)/gm), ([, name]) => name);
}

function importsOf(file) {
  const imports = codeOf(file).matchAll(/(?:^(?:import|export) [{*][^;]*? from |\bimport\()"(\.[^"]+\.js)"/gm);
  return Array.from(imports, ([, specifier]) => sourceOf(specifier, file));
}

function standInCode(part, file, names) {
  const standIns = names.map((name) => {
    const call = `(${loading(part)}).${name}(...args)`;
    const [owner, method] = name.split(".");
    if (method) return `export const ${owner} = { ${method}: (...args) => ${call} };`;
    return `export function ${name}(...args) { return ${isClass(name) ? "new " : ""}${call}; }`;
  });
  const imports = `import { loadedParts } from ${JSON.stringify(LOADED_PARTS)};`;
  return [imports, `export * from ${JSON.stringify(file)};`, ...standIns].join("\n");
}

function checkUses(importer, names) {
  const code = codeOf(importer).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  for (const name of names.filter(isClass)) {
    const uses = code.match(
      new RegExp(`\\b(?:instanceof|extends) ${exportOf(name)}\\b|\\b${exportOf(name)}\\.\\w+`, "g"),
    );
    const use = uses?.find((each) => each !== name);
    if (use) throw new Error(`${pathOf(importer)} has "${use}", which the stand-in of a lazy class cannot serve`);
  }
}

/** The parts as entry points, the code of those and of the stand-ins, and a plugin that puts the stand-ins in place. */
export function planLazyParts(entryPoints) {
  const input = {};
  const sources = new Map([[LOADED_PARTS, "export const loadedParts = {};"]]);
  const entrances = new Map();
  for (const [part, modules] of Object.entries(LAZY_PARTS)) {
    const lines = Object.entries(modules).map(([module, listed]) => {
      const file = resolve(`src/${module}.ts`);
      const names = [...new Set([...functionsOf(file), ...listed])];
      entrances.set(file, { part, names, standIn: STAND_IN + module });
      sources.set(STAND_IN + module, standInCode(part, file, names));
      return `export { ${names.map(exportOf).join(", ")} } from ${JSON.stringify(file)};`;
    });
    input[part] = `\0part:${part}`;
    sources.set(input[part], lines.join("\n"));
  }

  const eagerImportsOf = (file) => importsOf(file).filter((imported) => !entrances.has(imported));
  const eager = reachedFrom(null, (file) => (file ? eagerImportsOf(file) : entryPoints.map((path) => resolve(path))));
  function handler(specifier, importer) {
    const entrance = eager.has(importer) && entrances.get(sourceOf(specifier, importer));
    if (!entrance) return null;
    checkUses(importer, entrance.names);
    return entrance.standIn;
  }
  const undividedPartOf = (file) => UNDIVIDED_PARTS.find((part) => part === entrances.get(file)?.part);
  return {
    input,
    sources,
    undividedPartOf,
    plugin: { name: "stand-ins", resolveId: { filter: { id: /^\./ }, handler } },
  };
}

/**
 * The end of the core. Jest can forget its modules at any time (`resetModules`, `isolateModules`), and a part that loaded
 * after that would be bound to a second core. So there all load at once.
 */
export const LOAD_ALL_UNDER_JEST = `if (typeof jest === "object") { ${Object.keys(LAZY_PARTS).map(loading).join("; ")}; }`;
