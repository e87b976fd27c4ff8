import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The path of something in the folder of public suites beside the checkout, or undefined where it is absent. */
export function sharedPath(relative) {
  const path = fileURLToPath(new URL(`../../../shared/${relative}`, import.meta.url));
  return existsSync(path) ? path : undefined;
}
