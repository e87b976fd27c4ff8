import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = dirname(fileURLToPath(import.meta.url));
export const ROOT = dirname(BENCH);
/** Everything that is fetched, generated or compiled. Git ignores it. */
export const DATA = join(BENCH, "data");

const checkoutAt = (path) => (path ? resolve(process.env.INIT_CWD ?? "", path) : null);

/** The checkout whose dist/ is measured. */
export const BUILD = checkoutAt(process.env.DEFERDOM_BUILD) ?? ROOT;
/** A second checkout, which the users suite measures beside the first; or null. */
export const BASELINE = checkoutAt(process.env.DEFERDOM_BASELINE);
/** Another build's results do not overwrite ours. */
export const RESULTS = join(DATA, BUILD === ROOT ? "results" : `results-${basename(BUILD)}`);
