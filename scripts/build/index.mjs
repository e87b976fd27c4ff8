// Builds dist/ and the viewer. SKIP_TYPES=1 leaves out what needs the type checker, which takes most of the time: the
// declarations, and the short names in dist/esm.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "rolldown";
import { buildForBundlers } from "./for-bundlers.mjs";
import { buildForNode } from "./for-node.mjs";
import { buildForWorkerd } from "./for-workerd.mjs";
import { buildKernel } from "./kernel.mjs";

await buildKernel();
rmSync("dist", { recursive: true, force: true });

const plugins = [];
if (!process.env.SKIP_TYPES) {
  execFileSync(process.execPath, ["node_modules/tsup/dist/cli-default.js", "--silent"], { stdio: "inherit" });
  plugins.push((await import("./short-names.mjs")).shortNames());
}

await Promise.all([buildForNode(), buildForBundlers(plugins)]);
buildForWorkerd();

// A classic script, because a page that is opened as a file may not load modules.
await build({
  input: "examples/viewer/viewer.js",
  output: { file: "examples/viewer/dist/viewer.js", format: "iife", minify: true },
});
