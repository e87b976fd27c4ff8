/** Three significant digits, but every digit before the point. */
export function formatNumber(value) {
  return Math.abs(value) >= 100 ? Math.round(value).toLocaleString("en-US") : String(Number(value.toPrecision(3)));
}

function formatCell(cell) {
  return typeof cell === "number" ? formatNumber(cell) : String(cell ?? "–").replaceAll("|", "\\|");
}

/** Padded, so that it reads in a terminal too. */
export function tableMarkdown({ title, columns, rows }) {
  const lines = [columns, ...rows].map((row) => columns.map((_, i) => formatCell(row[i])));
  const widths = columns.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  const numeric = columns.map((_, i) => rows.some((row) => typeof row[i] === "number"));
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (numeric[i] ? ":" : "-"));
  const pad = (cell, i) => (numeric[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  const body = lines.toSpliced(1, 0, rule).map((line) => `| ${line.map(pad).join(" | ")} |\n`);
  return `### ${title}\n\n${body.join("")}`;
}

export function targetCells({ name, value, atLeast, atMost, unit, met }) {
  const goal = `${atLeast === undefined ? "≤" : "≥"} ${formatNumber(atLeast ?? atMost)}${unit}`;
  if (value === null) return [name, "–", goal, "not measured"];
  return [name, `${formatNumber(value)}${unit}`, goal, met ? "met" : "MISSED"];
}

export function targetsMarkdown(results) {
  const hasBaseline = results.some(({ targets }) => targets.some(({ baseline }) => Number.isFinite(baseline)));
  return tableMarkdown({
    title: "Targets",
    columns: ["Suite", "Figure", "Measured", "Target", "", ...(hasBaseline ? ["Baseline"] : [])],
    rows: results.flatMap(({ suite, targets }) =>
      targets.map((target) => [suite, ...targetCells(target), target.baseline]),
    ),
  });
}

export function resultsMarkdown(results) {
  const sections = results.flatMap(({ suite, machine, date, quick, tables, notes }) => [
    `## ${suite}\n\n${machine}; ${date}${quick ? "; a quick run, whose figures mean little" : ""}\n`,
    ...tables.map(tableMarkdown),
    ...notes.map((note) => `${note}\n`),
  ]);
  return ["# Benchmark results\n", targetsMarkdown(results), ...sections].join("\n");
}
