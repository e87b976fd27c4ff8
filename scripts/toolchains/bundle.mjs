// Runs in the folder of the installed tools: node bundle.mjs <bundler> <node|browser> <entry> <output>
// An output that ends in .mjs is an ES module. Other bundles are CommonJS for Node, and a classic script for browsers.
import { createRequire } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { promisify } from "node:util";

const [bundler, target, ...files] = process.argv.slice(2);
const [entry, output] = files.map((file) => resolve(file));
const isNode = target === "node";
const format = output.endsWith(".mjs") ? "esm" : isNode ? "cjs" : "iife";

async function esbuild(options) {
  const { build } = await import("esbuild");
  await build({
    entryPoints: [entry],
    outfile: output,
    bundle: true,
    minify: true,
    platform: target,
    format,
    ...options,
  });
}

async function rollup(...plugins) {
  const { nodeResolve } = await import("@rollup/plugin-node-resolve");
  const { default: commonjs } = await import("@rollup/plugin-commonjs");
  plugins.push(nodeResolve(isNode ? { exportConditions: ["node"] } : { browser: true }), commonjs());
  const bundle = await (await import("rollup")).rollup({ input: entry, plugins });
  await bundle.write({ file: output, format, name: "program" });
}

async function vite(name) {
  const fileName = basename(output);
  const build = isNode
    ? { ssr: entry, rollupOptions: { output: { format, entryFileNames: fileName } } }
    : { lib: { entry, name: "program", formats: [format], fileName: () => fileName } };
  await (await import(name)).build({
    configFile: false,
    logLevel: "warn",
    ssr: { noExternal: true },
    // Vite 7 converts only the CommonJS files in node_modules, unless it is told of the program's own.
    build: { ...build, outDir: dirname(output), emptyOutDir: false, commonjsOptions: { include: [/\.cjs$/] } },
  });
}

async function webpack() {
  const stats = await promisify((await import("webpack")).default)({
    mode: "production",
    entry,
    target: isNode ? "node" : "web",
    output: { path: dirname(output), filename: basename(output) },
    performance: false,
    // Its minifier is slow, so one bundle stands for all.
    optimization: { minimize: !isNode && entry.endsWith(".mjs") },
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
}

const { resolve: asNodeRequires } = createRequire(import.meta.url);
const nodesBuild = { name: "node's build", resolveId: (id) => (id.startsWith("deferdom") ? asNodeRequires(id) : null) };

const BUNDLERS = {
  esbuild,
  rollup,
  webpack,
  vite: () => vite("vite"),
  "vite-7": () => vite("vite-7"),
  // With conditions of its own a bundler may lose "module", and then gets the files that are meant for Node.
  "esbuild-without-module": () => esbuild({ conditions: [] }),
  "rollup-without-module": () => rollup(nodesBuild),
  // The conditions are Wrangler's, which also leaves WebAssembly in files of its own.
  "esbuild-for-workerd": () =>
    esbuild({ conditions: ["workerd", "worker", "browser"], loader: { ".wasm": "copy" }, assetNames: "[name]" }),
};
await BUNDLERS[bundler]();
