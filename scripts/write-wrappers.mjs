// Gives each CommonJS entry point an ES module that re-exports it, so `import` and `require` share their classes.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { exports: entryPoints } = JSON.parse(readFileSync("package.json", "utf8"));

for (const entryPoint of Object.values(entryPoints)) {
  if (typeof entryPoint === "string") continue;
  const wrapper = entryPoint.import.node;
  const target = wrapper.replace(/^.*\/(.*)\.mjs$/, "./$1.cjs");
  const names = Object.keys(require(`../${entryPoint.require.default}`)).join(", ");
  // Node scans an imported CommonJS file for its exports, which for a large one takes longer than running it.
  const link = target.replace(/cjs$/, "link.cjs");
  writeFileSync(wrapper.replace(/mjs$/, "link.cjs"), `exports.entry = require("${target}");\n`);
  writeFileSync(wrapper, `import { entry } from "${link}";\nexport const { ${names} } = entry;\n`);
  writeFileSync(entryPoint.import.types, `export * from "${target}";\n`);
}
