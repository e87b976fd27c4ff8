// dist/workerd: Cloudflare Workers may not compile WebAssembly from bytes, but may import it. Each entry point here
// hands the imported kernel to the ES modules, and exports what they do.
import { mkdirSync, writeFileSync } from "node:fs";
import { ENTRY_POINTS } from "./entry-points.mjs";
import { readKernel } from "./kernel.mjs";

const LOADER = `import kernel from "./kernel.wasm";
import { kernelSource } from "../esm/parser/kernel-source.js";
kernelSource.compiled = kernel;
`;

export function buildForWorkerd() {
  mkdirSync("dist/workerd");
  writeFileSync("dist/workerd/kernel.wasm", readKernel());
  writeFileSync("dist/workerd/kernel.js", LOADER);
  for (const name of Object.keys(ENTRY_POINTS)) {
    writeFileSync(`dist/workerd/${name}.js`, `import "./kernel.js";\nexport * from "../esm/${name}.js";\n`);
  }
}
