// The file operations that the suites' converters share.
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const copy = (from, to) => cpSync(from, to, { recursive: true, dereference: true });

export function writeJson(path, value) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(value, null, 1));
}

/** A case that expects an error would pass for the wrong reason if its input were absent. */
export function requireFiles(folder, paths) {
  const absent = paths.find((path) => !existsSync(join(folder, path)));
  if (absent) throw new Error(`A case needs ${absent}, which the checkout lacks`);
}
