import { readFileSync } from "node:fs";
import { relative } from "node:path";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** Rolldown's options for reading the source. */
export const FROM_SOURCE = {
  platform: "neutral",
  external: [/^node:/, ...Object.keys(dependencies)],
  transform: { target: "es2022" },
  treeshake: { moduleSideEffects: false },
  experimental: { attachDebugInfo: "none" },
  checks: { pluginTimings: false },
  onLog(level, log, report) {
    report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
  },
};

/** The package holds src, so the maps need no copy of it. */
export const WITH_MAPS = { sourcemap: true, sourcemapExcludeSources: true };

/** A module's path from the top of the checkout, the same on every system. */
export function pathOf(id) {
  return relative(".", id).replaceAll("\\", "/");
}

/** The module and all that it imports, directly or not. */
export function reachedFrom(id, importsOf) {
  const reached = new Set([id]);
  for (const each of reached) for (const imported of importsOf(each)) reached.add(imported);
  return reached;
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** A plugin for modules that the build writes itself. `sources` has the code of each by its id, which starts with \0. */
export function virtualModules(sources) {
  return {
    name: "virtual-modules",
    resolveId: { filter: { id: /^\0/ }, handler: (id) => (sources.has(id) ? id : null) },
    load: { filter: { id: /^\0/ }, handler: (id) => sources.get(id) },
  };
}

/** The name of the package that a module is from, if it is not ours. */
export function packageOf(id) {
  return /.*node_modules\/([^/]+)/.exec(pathOf(id))?.[1];
}

/** Code from dev dependencies is copied in. Users do not have those packages, so the maps must not point into them. */
export const unmappedPackages = {
  name: "unmapped-packages",
  transform: { filter: { id: /node_modules/ }, handler: (code) => ({ code, map: { mappings: "" } }) },
};
