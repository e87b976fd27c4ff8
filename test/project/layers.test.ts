import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, it } from "vitest";

// A folder of src may import the files at the top of src (errors and characters), itself, and what is listed here.
const PARSING = ["deferred", "encodings", "parser", "dtd"];
const ON_ROWS = [...PARSING, "serializer", "xpath", "selectors", "stream"];
const ALLOWED = {
  deferred: [],
  encodings: PARSING,
  parser: PARSING,
  dtd: PARSING,
  serializer: PARSING,
  stream: PARSING,
  xpath: ["deferred"],
  selectors: ["deferred", "xpath", "css-what"],
  xsd: PARSING,
  dom: ON_ROWS,
  api: [...ON_ROWS, "dom"],
  node: [...ON_ROWS, "dom", "api", "node:"],
  jaxp: [...ON_ROWS, "dom", "api", "xsd", "node", "node:"],
  cli: [...ON_ROWS, "dom", "api", "index.js", "xsd", "node", "node:", "commander", ".."],
};
const BASICS = ["errors.js", "char.js", "characters.js"];
const ENTRY_POINTS = ["index.ts", "lib-dom.ts", join("xsd", "index.ts")];

it("imports follow the layers", () => {
  const files = readdirSync("src", { recursive: true }).filter(
    (file) => file.endsWith(".ts") && !ENTRY_POINTS.includes(file),
  );
  const strays = files.flatMap((file) => {
    const [layer] = file.split(sep);
    const specifiers = Array.from(
      readFileSync(join("src", file), "utf8").matchAll(/(?:from |import\(|^import )"([^"]+)"/gm),
      (match) => match[1],
    );
    return specifiers
      .filter((specifier) => {
        const target = specifier.startsWith(".")
          ? relative("src", join("src", dirname(file), specifier)).split(sep)[0]
          : specifier.replace(/:.*/, ":");
        return ![layer, ...BASICS, "char", ...(ALLOWED[layer] ?? [])].includes(target);
      })
      .map((specifier) => `${file} imports ${specifier}`);
  });
  expect(files.length).toBeGreaterThan(100);
  expect(strays).toEqual([]);
});
