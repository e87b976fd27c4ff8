// dist/esm: a file for each source file. A bundler leaves out whole files far more surely than parts of one.
import { copyFileSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "rolldown";
import { FROM_SOURCE, packageOf, pathOf, reachedFrom, unmappedPackages, WITH_MAPS } from "./common.mjs";
import { ENTRY_POINTS } from "./entry-points.mjs";

/**
 * facade.ts makes nodes of the classes that document.ts gives it as it loads. A bundler cannot see that need, and would
 * drop document.ts from a program that imports only `Text`. So the modules between the two share one file.
 */
function nodeModules(importsOf) {
  const facade = resolve("src/dom/facade.ts");
  const candidates = reachedFrom(resolve("src/dom/document.ts"), importsOf);
  return new Set([...candidates].filter((id) => reachedFrom(id, importsOf).has(facade)));
}

function copyLicense(packageName) {
  const folder = `node_modules/${packageName}`;
  const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
  copyFileSync(`${folder}/${file}`, `dist/LICENSE-${packageName}`);
}

export async function buildForBundlers(plugins) {
  let nodes;
  function fileOf(id, graph) {
    nodes ??= nodeModules((each) => graph.getModuleInfo(each)?.importedIds ?? []);
    const path = pathOf(id);
    if (Object.values(ENTRY_POINTS).includes(path)) return null;
    if (nodes.has(id)) return "dom/nodes";
    if (packageOf(id)) return `vendor/${packageOf(id)}`;
    return path.startsWith("src/") ? path.slice("src/".length, -".ts".length) : null;
  }
  const { output } = await build({
    ...FROM_SOURCE,
    input: ENTRY_POINTS,
    preserveEntrySignatures: "allow-extension",
    optimization: { inlineConst: false },
    plugins: [...plugins, unmappedPackages],
    output: {
      ...WITH_MAPS,
      dir: "dist/esm",
      format: "esm",
      chunkFileNames: "[name].js",
      minifyInternalExports: false,
      comments: { annotation: true, jsdoc: false },
      // This pass finds savings that esbuild's minifier misses. Names and line breaks stay.
      minify: {
        compress: { keepNames: { function: true, class: true } },
        mangle: false,
        codegen: { removeWhitespace: false },
      },
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: fileOf, debugName: "files" }] },
    },
  });
  const vendored = output.filter(({ type, name }) => type === "chunk" && name.startsWith("vendor/"));
  for (const { name } of vendored) copyLicense(name.slice("vendor/".length));
}
