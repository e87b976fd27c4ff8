import { Char } from "../../base/char.js";
import { isNameChar, isNameStartChar, isSpace } from "../../base/characters.js";
import { spend } from "../work.js";
import { blockRanges } from "./blocks.js";

/** A set of code points. The automaton remembers the answers, so a set need not be quick. */
export type CharSet = (code: number) => boolean;

export function range(first: number, last = first): CharSet {
  return (code) => code >= first && code <= last;
}

export function union(sets: readonly CharSet[]): CharSet {
  return (code) => {
    spend(sets.length >> 2);
    return sets.some((set) => set(code));
  };
}

export function complement(set: CharSet): CharSet {
  return (code) => !set(code);
}

export function difference(set: CharSet, without: CharSet): CharSet {
  return (code) => set(code) && !without(code);
}

// Datatypes §F.1.1 [37a] WildcardEsc
export function isWildcardChar(code: number): boolean {
  return code !== Char.LineFeed && code !== Char.CarriageReturn;
}

function category(name: string): CharSet {
  const expression = new RegExp(`\\p{${name}}`, "u");
  return (code) => expression.test(String.fromCodePoint(code));
}

// Datatypes §F.1.1 [28] IsCategory
const CATEGORY_NAME = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

// Datatypes §F.1.1 [27] charProp
export function propertySet(name: string): CharSet | undefined {
  if (CATEGORY_NAME.test(name)) return category(name);
  const ranges = name.startsWith("Is") ? blockRanges(name.slice(2)) : [];
  return ranges.length > 0 ? union(ranges.map(([first, last]) => range(first, last))) : undefined;
}

// Datatypes §F.1.1 [37] MultiCharEsc
export function multiCharSet(letter: string): CharSet | undefined {
  switch (letter) {
    case "s":
      return isSpace;
    case "i":
      return isNameStartChar;
    case "c":
      return isNameChar;
    case "d":
      return category("Nd");
    case "w":
      return complement(union(["P", "Z", "C"].map(category)));
    case "S":
    case "I":
    case "C":
    case "D":
    case "W":
      return complement(multiCharSet(letter.toLowerCase()) as CharSet);
    default:
      return undefined;
  }
}
