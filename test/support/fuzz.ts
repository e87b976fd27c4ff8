const factor = Number(process.env.FUZZ_FACTOR ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** Options for `fc.assert`: quick and repeatable in `npm test`, while `npm run fuzz` multiplies the runs. */
export function fuzzOptions(runs) {
  return { numRuns: runs * factor, seed };
}
