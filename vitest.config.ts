import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** `BUILD=esm` tests the modules that bundlers get, in place of Node's. */
const fileOf = (name: string): string => (process.env.BUILD === "esm" ? `esm/${name}.js` : `cjs/${name}.mjs`);
const built = (name: string): string => fileURLToPath(new URL(`dist/${fileOf(name)}`, import.meta.url));

/** For the folders of src that have no folder of the same name in test. */
const TESTED_IN: Record<string, string> = { api: "dom", base: "parser" };

/**
 * Tests reach the source only through dist, so Vitest cannot tell which depend on a file. These are the tests in the
 * nearest folder of the same name, or only those that are named like the file, if there are any.
 */
function testsOf(_file: string, [, folder = "", name]: RegExpMatchArray): string[] {
  const all = readdirSync("test", { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /\.test\.[jt]s$/.test(file));
  const [top, ...below] = folder.split("/");
  const home = TESTED_IN[top] ?? top;
  const places = [[...below, name].join("/"), name, name.split("-")[0], below[0] ?? "", ""];
  const prefixes = places.map((place) => `${home}/${place}`);
  const nearest = prefixes.find((prefix) => all.some((file) => file.startsWith(prefix))) ?? "build/";
  return all.filter((file) => file.startsWith(nearest)).map((file) => `test/${file}`);
}

// Tests import the built package, as users do. Run through vitest's own transform it would be several times slower.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^deferdom$/, replacement: built("index") },
      { find: /^deferdom\/(node|xsd|jaxp|xmldom|entities)$/, replacement: built("$1") },
    ],
  },
  server: { watch: { ignored: ["**/dist/**", "**/src/parser/generated/**"] } },
  test: {
    include: ["test/**/*.test.{ts,js}"],
    globalSetup: "test/support/build-if-stale.ts",
    watchTriggerPatterns: [{ pattern: /.*\/src\/(?:(.*)\/)?([^/]+)\.ts$/, testsToRun: testsOf }],
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    // By default a machine with two cores would use only one.
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    execArgv: ["--expose-gc"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
