// Each case gives the form of the program, and a function that runs it and returns what it printed.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const STYLES = ["import", "require"];
const RUN = "main();";

/** A realm with the language's own globals, WebAssembly, and a way to print. */
const IN_BARE_REALM = `vm.runInNewContext(fs.readFileSync(process.argv[1], "utf8"), { console: { log: console.log } })`;

/** `workerd test` opens no socket, and the worker's own fetching may reach no address. */
const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "internet", network = (allow = [])),
  (name = "main", worker = (compatibilityDate = "2025-01-01", modules = [
    (name = "worker.mjs", esModule = embed "worker.mjs"),
    (name = "kernel.wasm", wasm = embed "kernel.wasm"),
  ])),
]);
`;

/** `run` starts a command in `folder`, where the tools and deferdom are installed. */
export function casesIn(folder, run) {
  const node = (...args) => run(process.execPath, args);

  /** Install scripts do not run, so a program is taken from the package for this platform. */
  function binary(scope, file) {
    const packages = join(folder, "node_modules", scope);
    const paths = readdirSync(packages).map((name) => join(packages, name, file));
    return paths.find((path) => existsSync(path) && !path.includes("musl"));
  }

  const bundled = (bundler, target, style, extension = "cjs") => ({
    name: `${bundler} for ${target} from ${style}${extension === "mjs" ? " to an ES module" : ""}`,
    form: { style, hasFiles: target === "node", ending: RUN },
    async start(program) {
      const output = `bundles/${program}.${extension}`;
      await node("bundle.mjs", bundler, target, program, output);
      return target === "node" ? node(output) : node("--eval", IN_BARE_REALM, output);
    },
  });

  const direct = (name, style, start) => ({
    name: `${name} from ${style}`,
    form: { style, hasFiles: true, ending: RUN },
    start,
  });

  const underJest = (environment, style) => ({
    name: `Jest in ${environment} from ${style}`,
    form: {
      style,
      hasFiles: true,
      // There `import` gets the ES modules, as a browser does, and `require` gets the build for Node.
      alsoRequires: environment !== "jsdom" || style === "require",
      // After this, a part of the library that loaded late would meet a second copy of the rest.
      ending: `${style === "require" ? "jest.resetModules();" : ""}test("the program", main, 60_000);`,
    },
    start(program) {
      const config = {
        testEnvironment: environment,
        testMatch: [`**/${program}`],
        transform: {},
        cacheDirectory: "cache",
      };
      const flags = ["--config", JSON.stringify(config), "--no-watchman", "--runInBand"];
      return node("--experimental-vm-modules", "node_modules/jest/bin/jest.js", ...flags);
    },
  });

  const onWorkerd = (style) => ({
    name: `workerd from ${style}`,
    form: {
      style,
      hasFiles: false,
      ending: `${style === "import" ? "export default" : "module.exports ="} { test: main };`,
    },
    async start(program) {
      const config = `workerd-${style}/config.capnp`;
      await node("bundle.mjs", "esbuild-for-workerd", "browser", program, `workerd-${style}/worker.mjs`);
      writeFileSync(join(folder, config), WORKERD_CONFIG);
      return run(createRequire(join(folder, "bundle.mjs"))("workerd").default, ["test", config]);
    },
  });

  const oldestNode = join(folder, `node_modules/node-linux-${process.arch}/bin/node`);
  const denoFlags = ["--cached-only", "--no-code-cache", "--allow-read", "--allow-write", "--allow-env", "--allow-sys"];
  return STYLES.flatMap((style) => [
    ...["webpack", "rollup", "vite-7", "vite", "esbuild"].flatMap((bundler) =>
      ["browser", "node"].map((target) => bundled(bundler, target, style)),
    ),
    bundled("esbuild", "node", style, "mjs"),
    bundled("esbuild-without-module", "node", style),
    ...(style === "require" ? [bundled("rollup-without-module", "node", style)] : []),
    ...["node", "jsdom"].map((environment) => underJest(environment, style)),
    direct(`Node ${process.versions.node}`, style, node),
    ...(process.platform === "linux" ? [direct("Node 20.0.0", style, (program) => run(oldestNode, [program]))] : []),
    direct("Bun", style, (program) => run(binary("@oven", "bin/bun"), ["--no-install", program])),
    direct("Deno", style, (program) => run(binary("@deno", "deno"), ["run", ...denoFlags, program])),
    onWorkerd(style),
  ]);
}
