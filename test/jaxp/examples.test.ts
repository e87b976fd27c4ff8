import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const FOLDER = fileURLToPath(new URL("../../examples/", import.meta.url));
const EXAMPLES = readdirSync(FOLDER).filter((name) => name.endsWith(".mjs"));

it.each(EXAMPLES)("%s prints what it is meant to", async (name) => {
  const output = execFileSync(process.execPath, [FOLDER + name], { encoding: "utf8" });
  await expect(output).toMatchFileSnapshot(`example-output/${name.replace(".mjs", ".txt")}`);
});
