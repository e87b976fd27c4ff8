// Between the text of a simple type and its value in JavaScript.
import { XML_NAMESPACE } from "../../base/characters.js";
import { isDate, scalarText } from "../../objects/values.js";
import type { Components, Type } from "../components/components.js";
import type { ExpandedName } from "../components/names.js";
import { Process } from "../components/wildcard.js";
import { NO_CONTEXT } from "../datatypes/byte-checks.js";
import { parseFloating } from "../datatypes/decimal.js";
import type { SimpleType, ValueContext } from "../datatypes/index.js";
import { expandQName } from "../datatypes/primitives.js";
import { listItems } from "../datatypes/white-space.js";
import { bracedName } from "./keys.js";

export type Atom = string | number | boolean;

const SAFE_DIGITS = 15;
/** How many zeros are tried, before a number or after it, to meet a pattern. */
const MOST_PADDING = 20;

/** Null for an attribute that validation does not check. */
export function attributeTypeOf(schema: Components, owner: Type, name: ExpandedName): SimpleType | null {
  if (owner.kind === "simple") return null;
  const slot = owner.slots.get(name);
  if (slot !== undefined) return slot.type;
  const process = owner.attributes.wildcard?.process ?? Process.Skip;
  const isLeftOut = process === Process.Lax && name.namespace === XML_NAMESPACE && !schema.importsXml;
  return process === Process.Skip || isLeftOut ? null : (name.attribute?.type ?? null);
}

function isFloating({ primitive }: SimpleType): boolean {
  return primitive?.name === "float" || primitive?.name === "double";
}

function hasSafeRange({ facets }: SimpleType): boolean {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive, totalDigits, enumeration } = facets;
  if (enumeration?.literals.every((literal) => Number.isSafeInteger(Number(literal)))) return true;
  if (totalDigits !== undefined && totalDigits.value <= SAFE_DIGITS) return true;
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  const bound = (facet: { literal: string }): bigint => BigInt(facet.literal.trim().replace(/^\+|\.0*$/g, ""));
  const hasFloor =
    (minInclusive && bound(minInclusive) >= -safe) || (minExclusive && bound(minExclusive) >= -safe - 1n);
  const hasRoof = (maxInclusive && bound(maxInclusive) <= safe) || (maxExclusive && bound(maxExclusive) <= safe + 1n);
  return Boolean(hasFloor && hasRoof);
}

const SAFE_INTEGER_TYPES = new WeakMap<SimpleType, boolean>();

function isSafeInteger(type: SimpleType): boolean {
  if (type.primitive?.name !== "decimal") return false;
  if (!SAFE_INTEGER_TYPES.has(type)) SAFE_INTEGER_TYPES.set(type, type.isInteger && hasSafeRange(type));
  return SAFE_INTEGER_TYPES.get(type) as boolean;
}

export function isQNameType({ primitive }: SimpleType): boolean {
  return primitive?.name === "QName" || primitive?.name === "NOTATION";
}

/** A prefix means nothing outside its document, so a QName becomes `{uri}local`. */
function withBracedNames(type: SimpleType, text: string, context: ValueContext): string {
  const atoms: string[] = [];
  type.forEachAtom(text, context, (atomType, atom) => {
    const name = isQNameType(atomType) ? expandQName(atom, context) : null;
    atoms.push(name === null || name.namespace === null ? atom : bracedName(name.namespace, name.localName));
  });
  return atoms.join(" ");
}

function readAtom(type: SimpleType, text: string, context: ValueContext): Atom {
  if (type.needsContext) return withBracedNames(type, text, context);
  const normalized = type.normalize(text, context);
  if (type.primitive?.name === "boolean") return normalized === "true" || normalized === "1";
  if (isFloating(type)) return parseFloating(normalized);
  // An integer has no negative zero.
  return isSafeInteger(type) ? Number(normalized) + 0 : normalized;
}

/** For valid text. */
export function readValue(type: SimpleType, text: string, context: ValueContext): Atom | Atom[] {
  const { itemType } = type;
  if (itemType === null) return readAtom(type, text, context);
  return listItems(type.normalize(text, context)).map((item) => readAtom(itemType, item, context));
}

/** Other ways to write the value that `text` is the usual way for. */
function* spellings(value: number | boolean, text: string): Generator<string> {
  if (typeof value === "boolean") return yield value ? "1" : "0";
  if (!Number.isFinite(value)) return;
  const [whole, fraction = ""] = (scalarText(Math.abs(value)) as string).split(".");
  for (const sign of text.startsWith("-") ? ["-"] : ["", "+"]) {
    for (let after = 0; after <= MOST_PADDING; after++) {
      const decimals = fraction + "0".repeat(after);
      for (let before = 0; before <= MOST_PADDING; before++)
        yield `${sign}${"0".repeat(before)}${whole}${decimals && "."}${decimals}`;
    }
  }
  for (let digits = 0; digits <= MOST_PADDING; digits++) {
    const scientific = value.toExponential(digits);
    if (Number(scientific) === value) yield* [scientific, scientific.toUpperCase(), scientific.replace("e+", "E")];
  }
}

/** The text of a scalar, or undefined for anything else. Where a pattern asks for `007`, 7 is written that way. */
export function atomText(type: SimpleType | null, value: unknown): string | undefined {
  let text = scalarText(value);
  if (type === null || text === undefined || typeof value === "string") return text;
  const primitive = type.primitive?.name;
  // Any other moment is on two dates, depending on where one is.
  if (isDate(value)) return primitive === "date" ? text.replace("T00:00:00.000Z", "") : text;
  if (typeof value === "number" && isFloating(type) && Number.isFinite(value))
    text = Object.is(value, -0) ? "-0" : `${value}`;
  const isOwnKind =
    typeof value === "boolean"
      ? primitive === "boolean"
      : typeof value === "number" && (primitive === "decimal" || isFloating(type));
  if (!isOwnKind || type.facets.patterns === undefined || type.check(text, NO_CONTEXT) === null) return text;
  for (const other of spellings(value as number | boolean, text))
    if (type.check(other, NO_CONTEXT) === null) return other;
  return text;
}

/** Why the value that `readValue` gave for a text could not be written again, or null if it can. */
export function explainLoss(type: SimpleType, text: string, value: Atom | Atom[]): string | null {
  if (type.needsContext)
    return /[{}]/.test(text) ? "its type allows a QName, and so its braces would be taken for a namespace" : null;
  const atomType = type.itemType ?? type;
  if (type.facets.patterns === undefined && atomType.facets.patterns === undefined) return null;
  const atoms = [value].flat();
  if (atoms.every((atom) => typeof atom === "string")) return null;
  const written = atoms.map((atom) => atomText(atomType, atom)).join(" ");
  if (type.check(written, NO_CONTEXT) === null) return null;
  return `a pattern of ${type.label} asks for a spelling that its ${typeof atoms[0]} does not keep`;
}
