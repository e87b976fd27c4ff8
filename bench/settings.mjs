/** The command line of run.mjs, which reaches every process below it through the environment. */
export const { quick = false, paths = [], tables, only } = JSON.parse(process.env.DEFERDOM_BENCH ?? "{}");

/** What this process imports as deferdom: "deferdom", or "deferdom-baseline". run.mjs links both. */
export const PACKAGE = process.env.DEFERDOM_PACKAGE ?? "deferdom";
