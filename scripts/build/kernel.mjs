// Compiles the AssemblyScript kernel, and inlines it in a module that the parser imports.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

const OUTPUT = "src/parser/generated/kernel-binary.ts";
const PAGES = "5";
const FLAGS = [
  ...["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="],
  ...["--initialMemory", PAGES, "--maximumMemory", PAGES],
];

function isUpToDate() {
  const sources = [
    "scripts/build/kernel.mjs",
    "src/base/char.ts",
    "src/deferred/layout.ts",
    "src/deferred/row.ts",
    "src/parser/kernel-protocol.ts",
    ...readdirSync("src/parser/kernel").map((file) => `src/parser/kernel/${file}`),
  ];
  const built = statSync(OUTPUT, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return sources.every((file) => statSync(file).mtimeMs < built);
}

export async function buildKernel() {
  if (isUpToDate()) return;
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(["src/parser/kernel/index.ts", "--outFile", "kernel.wasm", ...FLAGS], {
    // A decorator on a function is not TypeScript, so the source has it as a comment and stays open to Biome.
    readFile: (name) => (existsSync(name) ? readFileSync(name, "utf8").replaceAll("// @inline", "@inline") : null),
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  mkdirSync("src/parser/generated", { recursive: true });
  // Gzipped, hexadecimal is a third smaller than Base64, in which equal bytes are spelt in different ways.
  writeFileSync(OUTPUT, `export const KERNEL_HEX: string = "${Buffer.from(binary).toString("hex")}";\n`);
}

/** The bytes of the kernel that was built last. */
export function readKernel() {
  return Buffer.from(readFileSync(OUTPUT, "utf8").split('"')[1], "hex");
}
