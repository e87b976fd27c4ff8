import { isDeepStrictEqual } from "node:util";
import { inFreshProcess } from "./measure.mjs";
import { agree, megabytesPerSecond, note } from "./report.mjs";

export const PARSE_TASKS = new URL("./tasks/parse.mjs", import.meta.url);

/** The contender that times nothing but `parse`. */
export const parsing =
  (library, variant = {}) =>
  (path) =>
    inFreshProcess(PARSE_TASKS, "measureParse", [library, path, variant]);

const isOurs = (contender) => /^(deferdom|baseline)/.test(contender);

/** deferdom must read what the `judges` read. Another peer that does not is named, and keeps its figures. */
function checkAgreement(file, results, judges) {
  const digests = Object.entries(results).map(([contender, { digest }]) => [contender, digest]);
  const strict = digests.filter(([name]) => isOurs(name) || judges.some((judge) => name.startsWith(judge)));
  if (strict.length === 0) return;
  agree(file.name, Object.fromEntries(strict));
  const [, expected] = strict[0];
  for (const [contender, digest] of digests) {
    if (isDeepStrictEqual(digest, expected)) continue;
    const what =
      digest.elements === expected.elements ? "other text" : `${digest.elements} elements, not ${expected.elements},`;
    note(`${contender} reads ${what} in ${file.name}.`);
  }
}

function measureFile(file, contenders, judges) {
  const results = {};
  for (const [contender, measure] of Object.entries(contenders)) {
    try {
      if (measure) results[contender] = measure(file.path);
    } catch (error) {
      if (isOurs(contender)) throw error;
      note(`${contender} fails on ${file.name}: ${(error.stderr || error.message).split("\n")[0]}`);
    }
  }
  checkAgreement(file, results, judges);
  return results;
}

/**
 * Gives each file to each contender, which is a `measure(path)` or null. All take one file before any takes the next,
 * so that a machine whose speed drifts treats them alike. Returns functions that arrange the figures for `compare`.
 */
export function contest(files, contenders, judges = ["libxml2"]) {
  const runs = files.map((file) => {
    console.log(`Measuring ${file.name} (${(file.size / 1e6).toFixed(1)} MB)`);
    return { file, results: measureFile(file, contenders, judges) };
  });
  const arrange = (valueIn, toFigure) => {
    const figures = {};
    for (const contender of Object.keys(contenders)) {
      for (const { file, results } of runs) {
        const value = results[contender] && valueIn(results[contender]);
        if (value !== undefined)
          figures[contender] = { ...figures[contender], [file.name]: toFigure(file.size, value) };
      }
    }
    return figures;
  };
  return {
    speeds: (work) => arrange((result) => result.milliseconds[work], megabytesPerSecond),
    memory: (moment) =>
      arrange(
        (result) => result.memory?.[moment],
        (size, bytes) => bytes / size,
      ),
  };
}
