import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = dirname(fileURLToPath(import.meta.url));
export const ROOT = dirname(BENCH);
/** Everything that is fetched, generated or compiled. Git ignores it. */
export const DATA = join(BENCH, "data");
export const RESULTS = join(DATA, "results");
