import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const built = (name: string): string => fileURLToPath(new URL(`dist/cjs/${name}.mjs`, import.meta.url));

// Tests import the built package, as users do. Run through vitest's own transform it would be several times slower.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^deferdom$/, replacement: built("index") },
      { find: /^deferdom\/(node|xsd|jaxp|xmldom|entities)$/, replacement: built("$1") },
    ],
  },
  test: {
    include: ["test/**/*.test.{ts,js}"],
    globalSetup: "test/support/build-if-stale.ts",
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    execArgv: ["--expose-gc"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
