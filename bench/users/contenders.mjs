// Who takes part in a table: our build, the baseline beside it, and the peers, less those that `--only` leaves out.
import { contest } from "../contest.mjs";
import { BASELINE } from "../folders.mjs";
import { inFreshProcess } from "../measure.mjs";
import { note, target } from "../report.mjs";
import { only } from "../settings.mjs";

/** The contender that calls an export of a module in ../tasks, with the arguments that `argumentsFor(path)` gives. */
export const task = (module, name, argumentsFor, options) => (path, build) =>
  inFreshProcess(new URL(`../tasks/${module}.mjs`, import.meta.url), name, argumentsFor(path), {
    ...options,
    ...build,
  });

const matches = (name, pattern) => (pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern);

function withBaseline([name, measure]) {
  if (!BASELINE || !measure || !name.startsWith("deferdom")) return [[name, measure]];
  return [
    [name, measure],
    [name.replace("deferdom", "baseline"), (path) => measure(path, { baseline: true })],
  ];
}

/** `contest`, among those that were asked for. */
export function chosenContest(files, contenders, judges) {
  const all = Object.entries(contenders).flatMap(withBaseline);
  const chosen = all.filter(([name]) => only?.some((pattern) => matches(name, pattern)) ?? true);
  if (chosen.length === 0) note(`--only names none of: ${all.map(([name]) => name).join("; ")}.`);
  return contest(chosen.length > 0 ? files : [], Object.fromEntries(chosen), judges);
}

/** A `target` for `figureOf("deferdom")`, with the baseline's figure beside it. */
export function targetOf(name, figureOf, goal) {
  target(name, figureOf("deferdom"), { ...goal, baseline: figureOf("baseline") });
}
