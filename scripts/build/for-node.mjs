// dist/cjs: what Node runs, whether it is imported or required, so that a program has one set of classes.
import { chmodSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "rolldown";
import { FROM_SOURCE, reachedFrom, unmappedPackages, virtualModules, WITH_MAPS } from "./common.mjs";
import { coreObject, MAIN_EXPORTS } from "./core-object.mjs";
import { ENTRY_POINTS } from "./entry-points.mjs";
import { isStandIn, LOAD_ALL_UNDER_JEST, LOADED_PARTS, planLazyParts } from "./stand-ins.mjs";

const dir = "dist/cjs";
const CLI = "src/cli/main.ts";

/** Adds the entry points so that they export what their sources do, and nothing that other files need of them. */
const publicEntries = {
  name: "public-entries",
  buildStart() {
    for (const [name, id] of Object.entries(ENTRY_POINTS)) {
      this.emitFile({ type: "chunk", id, name, preserveSignature: "strict" });
    }
  },
};

/** Divides the source into the core, the lazy parts, the entry points and what some of them share, as ES modules. */
async function divide() {
  const index = resolve(ENTRY_POINTS.index);
  const lazy = planLazyParts([...Object.values(ENTRY_POINTS), CLI]);
  let core;
  function fileOf(id, graph) {
    core ??= reachedFrom(index, (each) =>
      isStandIn(each) ? [LOADED_PARTS] : (graph.getModuleInfo(each)?.importedIds ?? []),
    );
    return id !== index && core.has(id) ? "core" : (lazy.undividedPartOf(id) ?? null);
  }
  const { output } = await build({
    ...FROM_SOURCE,
    platform: "node",
    input: { ...lazy.input, cli: CLI },
    external: [...FROM_SOURCE.external, /\.cjs$/],
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "allow-extension",
    plugins: [publicEntries, lazy.plugin, virtualModules(lazy.sources), unmappedPackages],
    write: false,
    output: {
      ...WITH_MAPS,
      dir,
      format: "esm",
      entryFileNames: "[name].cjs",
      chunkFileNames: ({ name, isEntry }) => (isEntry || name === "core" ? "[name].cjs" : "[name]-[hash].cjs"),
      minifyInternalExports: false,
      polyfillRequire: false,
      topLevelVar: true,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: fileOf, debugName: "files" }] },
    },
  });
  return output.filter(({ type }) => type === "chunk");
}

/**
 * Converts each file as an entry point of its own. Asked for CommonJS at once, Rolldown would pass every name between
 * the files through a getter.
 */
async function writeAsCommonJs(chunks) {
  const byId = new Map(chunks.map((chunk) => [resolve(dir, chunk.fileName), chunk]));
  const needsCore = new Set(Object.keys(ENTRY_POINTS).filter((name) => name !== "entities"));
  const named = (name) => chunks.find((chunk) => chunk.name === name);
  const load = ({ code, map }) => ({ code, map: map?.toString() });
  const core = coreObject(named("core"), named("index"), load);
  await build({
    ...FROM_SOURCE,
    input: { ...Object.fromEntries([...byId.keys()].map((id) => [basename(id, ".cjs"), `${id}.js`])), core: core.id },
    external: (_specifier, importer) => importer !== undefined && !core.bundlesImportsOf(importer),
    makeAbsoluteExternalsRelative: false,
    plugins: [
      core.plugin,
      { name: "divided", resolveId: (id) => id, load: (id) => load(byId.get(id.slice(0, -".js".length))) },
    ],
    output: {
      ...WITH_MAPS,
      dir,
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      strict: true,
      esModule: false,
      externalLiveBindings: false,
      generatedCode: { symbols: false },
      dynamicImportInCjs: false,
      // The core must be the first to load, as under Jest it goes on to load files that the entry points share.
      intro: ({ name }) => (needsCore.has(name) ? 'require("./core.cjs");' : ""),
      footer: ({ name }) => (name === "core" ? LOAD_ALL_UNDER_JEST : ""),
      comments: false,
      // Local names are shortened, and ASCII is quicker to read. Lines stay, because Node prints the whole line of an uncaught error.
      minify: {
        compress: false,
        mangle: { toplevel: false, keepNames: true },
        codegen: { removeWhitespace: false, asciiOnly: true },
      },
    },
  });
}

/** What `import` gets: the exports of the CommonJS file. */
function writeWrapper({ name, exports }) {
  // Node scans an imported CommonJS file for its exports, which for a large one takes longer than running it.
  const entry = name === "index" ? `require("./core.cjs").${MAIN_EXPORTS}` : `require("./${name}.cjs")`;
  writeFileSync(`${dir}/${name}.link.cjs`, `exports.entry = ${entry};\n`);
  const wrapper = `import { entry } from "./${name}.link.cjs";\nexport const { ${exports.join(", ")} } = entry;\n`;
  writeFileSync(`${dir}/${name}.mjs`, wrapper);
  writeFileSync(`${dir}/${name}.d.mts`, `export * from "./${name}.cjs";\n`);
}

export async function buildForNode() {
  const chunks = await divide();
  const needed = chunks.find(({ name }) => name === "core").imports.find((file) => !file.startsWith("./"));
  if (needed) throw new Error(`The core imports a name of ${needed} that scripts/build/lazy-parts.mjs does not list`);
  await writeAsCommonJs(chunks);
  chmodSync(`${dir}/cli.cjs`, 0o755);
  for (const chunk of chunks) if (chunk.isEntry && chunk.name in ENTRY_POINTS) writeWrapper(chunk);
}
