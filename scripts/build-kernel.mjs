// Compiles the AssemblyScript kernel, and inlines it in a module that the parser imports.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

const OUTPUT = "src/parser/generated/kernel-binary.ts";
const sources = [
  "scripts/build-kernel.mjs",
  "src/base/char.ts",
  "src/deferred/layout.ts",
  "src/deferred/row.ts",
  "src/parser/kernel-protocol.ts",
  ...readdirSync("src/parser/kernel").map((file) => `src/parser/kernel/${file}`),
];
const built = statSync(OUTPUT, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (sources.every((file) => statSync(file).mtimeMs < built)) process.exit(0);

const { default: asc } = await import("assemblyscript/asc");
const PAGES = "5";
const flags = [
  "-O3",
  "--noAssert",
  "--runtime",
  "stub",
  "--enable",
  "simd",
  "--use",
  "abort=",
  "--initialMemory",
  PAGES,
  "--maximumMemory",
  PAGES,
];

let binary;
const { error, stderr } = await asc.main(["src/parser/kernel/index.ts", "--outFile", "kernel.wasm", ...flags], {
  // A decorator on a function is not TypeScript, so the source has it as a comment and stays open to Biome.
  readFile: (name) => (existsSync(name) ? readFileSync(name, "utf8").replaceAll("// @inline", "@inline") : null),
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
mkdirSync("src/parser/generated", { recursive: true });
writeFileSync(OUTPUT, `export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`);
