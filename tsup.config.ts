import { defineConfig, type Options } from "tsup";

const libraries = {
  index: "src/index.ts",
  "lib-dom": "src/lib-dom.ts",
  node: "src/node/index.ts",
  xsd: "src/xsd/index.ts",
  jaxp: "src/jaxp/index.ts",
  entities: "src/entities.ts",
};

// As entry points, these get chunks of their own, which scripts/arrange-chunks.mjs then has loaded on first use.
const deferredParts = {
  "deferred-xpath": "src/xpath/program.ts",
  "deferred-selectors": "src/selectors/selector.ts",
  "deferred-serializer": "src/serializer/index.ts",
  // Edits use these too. As entry points they stay out of the chunks above, which an edit would otherwise load.
  "deferred-ids": "src/model/ids.ts",
  "deferred-entity-runs": "src/model/entity-runs.ts",
};

const shared: Options = {
  target: "es2022",
  splitting: true,
  treeshake: true,
  // Loading takes time for each byte, and twice that once a comment has a character beyond Latin-1. Names are kept, and
  // lines stay short, for the sake of stack traces.
  minifySyntax: true,
  minifyWhitespace: true,
  esbuildOptions(options) {
    options.lineLimit = 100;
  },
  removeNodeProtocol: false,
};

export default defineConfig([
  // Node runs this build whether it is imported or required, so that there is one set of classes.
  {
    ...shared,
    entry: { ...libraries, ...deferredParts, cli: "src/cli/main.ts" },
    format: "cjs",
    outDir: "dist/cjs",
    metafile: true,
    dts: process.env.SKIP_TYPES ? false : { entry: libraries },
    clean: true,
  },
  // For browsers and bundlers.
  { ...shared, entry: libraries, format: "esm", outDir: "dist/esm", clean: true },
]);
