import { defineConfig, type Options } from "tsup";

const libraries = {
  index: "src/index.ts",
  "lib-dom": "src/lib-dom.ts",
  node: "src/node/index.ts",
  xsd: "src/xsd/index.ts",
  jaxp: "src/jaxp/index.ts",
};

const shared: Options = {
  target: "es2022",
  splitting: true,
  treeshake: true,
  minifySyntax: true,
  removeNodeProtocol: false,
};

export default defineConfig([
  // Node runs this build whether it is imported or required, so that there is one set of classes.
  {
    ...shared,
    entry: { ...libraries, cli: "src/cli/main.ts" },
    format: "cjs",
    outDir: "dist/cjs",
    dts: process.env.SKIP_TYPES ? false : { entry: libraries },
    clean: true,
  },
  // For browsers and bundlers.
  { ...shared, entry: libraries, format: "esm", outDir: "dist/esm", clean: true },
]);
