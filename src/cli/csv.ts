/** What a spreadsheet takes for the start of a formula, in ASCII or in full width. Some trim a cell first. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@\uff0d\uff1d\uff0b\uff20])/;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export const CSV_LINE_END = "\r\n";

function guarded(cell: string): string {
  return FORMULA.test(cell) && !NUMBER.test(cell.trim()) ? `'${cell}` : cell;
}

// RFC 4180 §2
function quoted(cell: string): string {
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export function csvLine(cells: readonly string[], guardsFormulas: boolean): string {
  // Readers pass over an empty line, so a lone empty cell has quotes.
  return cells.map((cell) => quoted(guardsFormulas ? guarded(cell) : cell)).join(",") || '""';
}
