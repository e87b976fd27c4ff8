// Prints a suite's findings as they come, and keeps them in bench/data/results/<suite>.json.
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { RESULTS } from "./folders.mjs";
import { tableMarkdown, targetCells } from "./markdown.mjs";
import { quick } from "./settings.mjs";

const results = {
  suite: basename(process.argv[1], ".mjs"),
  machine: `${cpus()[0]?.model}, ${cpus().length} cores, ${process.platform}, Node ${process.versions.node}`,
  date: new Date().toISOString().slice(0, 10),
  quick,
  tables: [],
  targets: [],
  notes: [],
};

function save() {
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(join(RESULTS, `${results.suite}.json`), JSON.stringify(results, null, 1));
}

export const megabytesPerSecond = (bytes, milliseconds) => bytes / 1000 / milliseconds;

/** Of the values that were measured; null if none was. */
export function geometricMean(values) {
  const known = values.filter(Number.isFinite);
  return known.length === 0 ? null : Math.exp(known.reduce((sum, value) => sum + Math.log(value), 0) / known.length);
}

/** `rows` are arrays of strings and numbers. */
export function table(title, columns, rows) {
  results.tables.push({ title, columns, rows });
  console.log(`\n${tableMarkdown({ title, columns, rows })}`);
  save();
}

export function note(text) {
  results.notes.push(text);
  console.log(text);
  save();
}

/**
 * Sets a figure beside its target, `atLeast` or `atMost`. A miss is reported, but does not fail the run.
 * `baseline` is the same figure for the baseline build.
 */
export function target(name, measured, { atLeast, atMost, unit = "×", baseline }) {
  const value = Number.isFinite(measured) ? measured : null;
  const met = value !== null && (atLeast === undefined ? value <= atMost : value >= atLeast);
  const entry = { name, value, atLeast, atMost, unit, met, baseline };
  results.targets.push(entry);
  const [, figure, goal, verdict] = targetCells(entry);
  console.log(`${name}: ${figure} (target ${goal}) ${verdict}`);
  save();
}

/** Throws unless every library gave the same answer. `answers` is keyed by library. */
export function agree(subject, answers) {
  const [first, ...others] = Object.values(answers);
  if (!others.every((other) => isDeepStrictEqual(other, first))) {
    throw new Error(`The libraries disagree on ${subject}: ${JSON.stringify(answers).slice(0, 1000)}`);
  }
}

/**
 * Prints `figures`, which is `{ contender: { input: number } }`, with each contender's geometric mean and the first
 * contender's ratio to it. Returns `mean(a)`, and `ratio(a, b)`: a ÷ b over the inputs that both have a figure for.
 */
export function compare(title, figures) {
  const contenders = Object.keys(figures);
  const inputs = [...new Set(contenders.flatMap((name) => Object.keys(figures[name])))];
  const row = (name) => inputs.map((input) => figures[name]?.[input]);
  const mean = (name) => geometricMean(row(name));
  const ratio = (a, b) =>
    geometricMean(inputs.map((input) => (figures[a]?.[input] ?? NaN) / (figures[b]?.[input] ?? NaN)));
  table(
    title,
    ["", ...inputs, "Geometric mean", `${contenders[0]} ÷ this`],
    contenders.map((name) => [name, ...row(name), mean(name), ratio(contenders[0], name)]),
  );
  return { mean, ratio };
}
