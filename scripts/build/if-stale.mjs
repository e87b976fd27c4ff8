import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Builds, without the declarations, if the source or the build's scripts have changed. */
export function buildIfStale() {
  const built = modified("dist/cjs/index.mjs");
  const hasChanged = (folder) =>
    readdirSync(folder, { recursive: true }).some((file) => modified(join(folder, file)) > built);
  if (!["src", "scripts/build"].some(hasChanged)) return;
  const env = { ...process.env, SKIP_TYPES: "1" };
  execFileSync(process.execPath, ["scripts/build/index.mjs"], { stdio: "inherit", env });
}
