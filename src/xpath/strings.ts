// XPath 1.0 §4.2. A character is a code point, where a JavaScript string counts UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;

function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

export function stringLength(text: string): number {
  return charactersOf(text).length;
}

export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  const from = Math.max(first, 1);
  // NaN fails this test too.
  if (!(from < end)) return "";
  const part = charactersOf(text).slice(from - 1, end - 1);
  return typeof part === "string" ? part : part.join("");
}

export function substringBefore(text: string, separator: string): string {
  return text.slice(0, Math.max(text.indexOf(separator), 0));
}

export function substringAfter(text: string, separator: string): string {
  const index = text.indexOf(separator);
  return index < 0 ? "" : text.slice(index + separator.length);
}

export function tokensOf(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

/** Returns a `translate` that keeps its table while `from` and `to` stay the same, as they nearly always do. */
export function translator(): (text: string, from: string, to: string) => string {
  let latest = { from: "", to: "", table: new Map<string, string>() };
  return (text, from, to) => {
    if (latest.from !== from || latest.to !== to) {
      const replacements = Array.from(to);
      const entries = Array.from(from, (char, index) => [char, replacements[index] ?? ""] as const);
      // The first occurrence of a character decides.
      latest = { from, to, table: new Map(entries.reverse()) };
    }
    let result = "";
    for (const char of text) result += latest.table.get(char) ?? char;
    return result;
  };
}
