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
  writeFileSync(wrapper, `import entry from "${target}";\nexport const { ${names} } = entry;\n`);
  writeFileSync(entryPoint.import.types, `export * from "${target}";\n`);
}
