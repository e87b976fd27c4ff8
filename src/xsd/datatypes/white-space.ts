// Datatypes §4.3.6
export type WhiteSpace = "preserve" | "replace" | "collapse";

const NOT_COLLAPSED = /[\t\n\r]|^ | $| {2}/;

export function collapse(text: string): string {
  if (!NOT_COLLAPSED.test(text)) return text;
  const spaced = text.replace(/[ \t\n\r]+/g, " ");
  return spaced.slice(spaced.startsWith(" ") ? 1 : 0, spaced.endsWith(" ") ? -1 : undefined);
}

export function applyWhiteSpace(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === "preserve") return text;
  return whiteSpace === "collapse" ? collapse(text) : text.replace(/[\t\n\r]/g, " ");
}

/** The items of a list whose white space is collapsed. */
export function listItems(value: string): string[] {
  return value === "" ? [] : value.split(" ");
}
