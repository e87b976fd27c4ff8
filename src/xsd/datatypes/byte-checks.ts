// Shortcuts that prove the usual value valid from its source bytes, making no string. They may pass over a valid
// value, which `SimpleType.check` then takes, but must never accept an invalid one.

import { Char } from "../../base/char.js";
import { isSpace } from "../../base/characters.js";
import { encodeUtf8, isContinuationByte } from "../../base/utf8.js";
import { BOUND_FACETS, DIGIT_FACETS, type FacetLimit, type Facets, hasLengthFacet } from "./facets.js";
import type { ValueContext } from "./primitives.js";
import type { SimpleType } from "./simple-type.js";
import type { WhiteSpace } from "./white-space.js";

export type ByteCheck = (bytes: Uint8Array, start: number, end: number) => boolean;

export const NO_CONTEXT: ValueContext = { namespaceOf: () => null };

/** Decimal numbers of this many digits keep their order, and stay distinct, as doubles. */
const EXACT_DIGITS = 15;

const always: ByteCheck = () => true;
const never: ByteCheck = () => false;

function both(first: ByteCheck, second: ByteCheck): ByteCheck {
  return (bytes, start, end) => first(bytes, start, end) && second(bytes, start, end);
}

function trimmed(check: ByteCheck): ByteCheck {
  return (bytes, from, to) => {
    let start = from;
    let end = to;
    while (start < end && bytes[start] <= Char.Space && isSpace(bytes[start])) start++;
    while (start < end && bytes[end - 1] <= Char.Space && isSpace(bytes[end - 1])) end--;
    return check(bytes, start, end);
  };
}

function hash(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) value = (Math.imul(value, 31) + bytes[i]) | 0;
  // Thirty bits make a small integer on every engine.
  return value & 0x3fffffff;
}

/** Accepts the texts, spelled just so. Of two with one hash, the second is left to the full check. */
function oneOf(texts: readonly string[]): ByteCheck {
  const byHash = new Map<number, Uint8Array>();
  for (const text of texts.toReversed()) {
    const bytes = encodeUtf8(text);
    byHash.set(hash(bytes, 0, bytes.length), bytes);
  }
  return (bytes, start, end) => {
    const known = byHash.get(hash(bytes, start, end));
    if (known?.length !== end - start) return false;
    for (let i = 0; i < known.length; i++) if (known[i] !== bytes[start + i]) return false;
    return true;
  };
}

function lengthRange({ length, minLength, maxLength }: Facets): [number, number] {
  return [(length ?? minLength)?.value ?? 0, (length ?? maxLength)?.value ?? Infinity];
}

/** Accepts a string that white space handling leaves as it is, and whose length is right. */
function normalString(facets: Facets, whiteSpace: WhiteSpace): ByteCheck {
  const [min, max] = lengthRange(facets);
  const isPreserved = whiteSpace === "preserve";
  const isCollapsed = whiteSpace === "collapse";
  return (bytes, start, end) => {
    // A character takes from one to four bytes.
    if (isPreserved && end - start <= max && end - start > (min - 1) * 4) return true;
    let length = 0;
    for (let i = start; i < end; i++) {
      const byte = bytes[i];
      if (byte <= Char.Space && !isPreserved && (byte !== Char.Space || (isCollapsed && bytes[i + 1] === byte)))
        return false;
      if (!isContinuationByte(byte)) length++;
    }
    return length >= min && length <= max;
  };
}

/** Accepts a short decimal literal that is within the bounds and the numbers of digits. */
function shortNumber(facets: Facets, allowsPoint: boolean): ByteCheck {
  // A bound too long to be exact is treated as exclusive.
  const reached = (bound: FacetLimit | undefined): number =>
    bound && bound.literal.length <= EXACT_DIGITS ? Number(bound.literal) : Number.NaN;
  const valueOr = (bound: FacetLimit | undefined, absent: number): number => (bound ? Number(bound.literal) : absent);
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = facets;
  const above = valueOr(minExclusive, -Infinity);
  const below = valueOr(maxExclusive, Infinity);
  const min = valueOr(minInclusive, -Infinity);
  const max = valueOr(maxInclusive, Infinity);
  const exactMin = reached(minInclusive);
  const exactMax = reached(maxInclusive);
  const maxDigits = Math.min(facets.totalDigits?.value ?? Infinity, EXACT_DIGITS);
  const maxScale = 10 ** (facets.fractionDigits?.value ?? Infinity);
  return (bytes, start, end) => {
    const sign = bytes[start] === Char.Hyphen ? -1 : 1;
    let digits = 0;
    let units = 0;
    let scale = 1;
    let pastPoint = false;
    for (let i = sign < 0 ? start + 1 : start; i < end; i++) {
      const byte = bytes[i];
      if (byte >= Char.Zero && byte <= Char.Nine) {
        units = units * 10 + (byte - Char.Zero);
        digits++;
        if (pastPoint) scale *= 10;
      } else if (byte === Char.Period && allowsPoint && !pastPoint) pastPoint = true;
      else return false;
    }
    if (digits === 0 || digits > maxDigits || scale > maxScale) return false;
    const value = (sign * units) / scale;
    return value > above && value < below && (value > min || value === exactMin) && (value < max || value === exactMax);
  };
}

function atomCheck(type: SimpleType): ByteCheck {
  const { facets, lexicalSpace } = type;
  const kind = type.primitive?.name;
  const checks: ByteCheck[] = [];
  if ([...BOUND_FACETS, ...DIGIT_FACETS].some((name) => facets[name])) {
    if (kind !== "decimal" && kind !== "double") return never;
    checks.push(shortNumber(facets, !type.isInteger));
  } else if (lexicalSpace) {
    checks.push((bytes, start, end) => lexicalSpace.pattern.matchesBytes(bytes, start, end));
  }
  if (hasLengthFacet(facets) && kind?.endsWith("Binary")) return never;
  if (hasLengthFacet(facets) || (facets.patterns && type.whiteSpace !== "preserve"))
    checks.push(normalString(facets, type.whiteSpace));
  for (const pattern of facets.patterns ?? [])
    checks.push((bytes, start, end) => pattern.matchesBytes(bytes, start, end));
  return checks.reduce(both);
}

function listCheck(itemType: SimpleType, facets: Facets): ByteCheck {
  const [min, max] = lengthRange(facets);
  return (bytes, start, end) => {
    let count = 0;
    for (let i = start; i < end; i++) {
      if (isSpace(bytes[i])) continue;
      const itemStart = i;
      while (i < end && !isSpace(bytes[i])) i++;
      if (!itemType.acceptsBytes(bytes, itemStart, i)) return false;
      count++;
    }
    return count >= min && count <= max;
  };
}

function unionCheck(members: readonly SimpleType[]): ByteCheck {
  return (bytes, start, end) => {
    for (const member of members) if (member.acceptsBytes(bytes, start, end)) return true;
    return false;
  };
}

export function byteCheckFor(type: SimpleType): ByteCheck {
  const { facets } = type;
  if (type.acceptsAll) return always;
  if (type.needsContext) return never;
  let check: ByteCheck;
  if (facets.enumeration) check = oneOf(facets.enumeration.literals.filter((text) => !type.check(text, NO_CONTEXT)));
  else if (type.variety === "atomic") check = atomCheck(type);
  else if (facets.patterns) return never;
  else return type.itemType ? listCheck(type.itemType, facets) : unionCheck(type.memberTypes);
  return type.whiteSpace === "collapse" ? trimmed(check) : check;
}
