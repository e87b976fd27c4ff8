// A misspelt option must not pass in silence. But programs do pass extra keys, so it must not stop them either.
import { abridge } from "./errors.js";

/** Every key of an options type. As a type it makes the compiler notice a key that the table lacks. */
export type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

/** What other libraries call an option of ours, where the spelling gives no clue. */
const FOREIGN_NAMES: [RegExp, string][] = [
  [/^(?:pretty|format|beautify|spaces?$)/, "indent"],
  [/^(?:recover|tolerant|lenient|forgiving)/, "repair"],
  [/^charset/, "encoding"],
  [/^errorhandler/, "onError"],
  [/^(?:noblanks|trim)/, "ignoreBlankText"],
  [/^(?:isarray|forcearray|explicitarray)/, "alwaysArray"],
];

let hasWarned = false;

/** How many letters have to be added, removed or changed to turn one word into the other. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const costs = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const change = above[column] + (from[line] === to[column] ? 0 : 1);
      costs.push(Math.min(change, above[column + 1] + 1, costs[column] + 1));
    }
    above = costs;
  }
  return above[to.length];
}

function nearestName(key: string, names: readonly string[]): string | undefined {
  const given = key.toLowerCase();
  let nearest: string | undefined;
  // Beyond this, two words have too little in common.
  let least = Math.floor(given.length / 3) + 1;
  for (const name of names) {
    const lower = name.toLowerCase();
    const overlaps = given.length > 3 && (lower.includes(given) || given.includes(lower));
    const distance = Math.min(editDistance(given, lower), overlaps ? 1.5 : Infinity);
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest ?? FOREIGN_NAMES.find(([pattern, name]) => pattern.test(given) && names.includes(name))?.[1];
}

function warn(caller: string, key: string, names: readonly string[]): void {
  hasWarned = true;
  const nearest = nearestName(key, names);
  const advice = nearest === undefined ? `Its options are ${names.join(", ")}.` : `Did you mean "${nearest}"?`;
  globalThis.console?.warn(`deferdom: ${caller} has no option "${key}", and ignores it. ${advice}`);
}

/**
 * Warns on the console of the first unknown option that the process meets. Call it only where a user's own object
 * enters a public function, with that function's name as `caller`. A key that is false in `known` is accepted, but never
 * suggested.
 */
export function warnOfUnknownOptions(caller: string, options: unknown, known: Readonly<Record<string, boolean>>): void {
  if (typeof options !== "object" || hasWarned || Array.isArray(options)) return;
  for (const key in options) {
    if (typeof known[key] === "boolean" || (options as Record<string, unknown>)[key] === undefined) continue;
    warn(
      caller,
      abridge(key),
      Object.keys(known).filter((name) => known[name]),
    );
    return;
  }
}
