import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export default function buildIfStale() {
  const built = modified("dist/cjs/index.mjs");
  if (readdirSync("src", { recursive: true }).some((file) => modified(join("src", file)) > built)) {
    execSync("npm run build", { stdio: "inherit", env: { ...process.env, SKIP_TYPES: "1" } });
  }
}
