// The entry of core.cjs: one object literal with all of the core's exports, which loads a millisecond sooner than
// hundreds of assignments to `exports`.
import { resolve } from "node:path";

const CORE_OBJECT = "\0core-object";
// Rolldown drops the source map of a module whose name marks it as virtual.
const CORE = resolve("dist/cjs/core-in-object.js");
const INDEX = resolve("dist/cjs/index-in-object.js");

/** The core's property with the main entry point's exports. Through it `import` has one file fewer to load. */
export const MAIN_EXPORTS = "mainExports";

/** `core` and `index` are chunks in the form of ES modules; `load` gives the code and map of one. */
export function coreObject(core, index, load) {
  const code = `
    import { ${core.exports} } from ${JSON.stringify(CORE)};
    import * as index from ${JSON.stringify(INDEX)};
    export default { ${core.exports}, ${MAIN_EXPORTS}: { ${index.exports.map((name) => `${name}: index.${name}`)} } };`;
  const modules = { [CORE_OBJECT]: code, [CORE]: load(core), [INDEX]: load(index) };
  return {
    id: CORE_OBJECT,
    bundlesImportsOf: (importer) => importer === CORE_OBJECT || importer === INDEX,
    plugin: {
      name: "core-object",
      resolveId: (specifier, importer) => (importer === INDEX && specifier === `./${core.fileName}` ? CORE : null),
      load: (id) => modules[id],
    },
  };
}
