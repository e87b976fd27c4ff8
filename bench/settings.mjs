/** The command line of run.mjs, which reaches every process below it through the environment. */
export const { quick = false, paths = [] } = JSON.parse(process.env.DEFERDOM_BENCH ?? "{}");
