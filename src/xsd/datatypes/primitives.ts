import { XML_NAMESPACE } from "../../base/characters.js";
import {
  compareDurations,
  compareMoments,
  durationKey,
  momentKey,
  parseDuration,
  parseMoment,
  timeOfDayKey,
} from "./calendar.js";
import { compareDecimals, compareValues, decimalKey, parseDecimal, parseFloating } from "./decimal.js";

/** What a value's meaning depends on, besides its text. */
export interface ValueContext {
  /** The empty prefix asks for the default namespace. Null if there is no binding. */
  namespaceOf(prefix: string): string | null;
  /** What stands for a bound prefix's namespace in a key, and is short. Without this, the namespace itself does. */
  namespaceKeyOf?(prefix: string): string | null;
  /** Without this, any name will do for an ENTITY. */
  isUnparsedEntity?(name: string): boolean;
  /** Without this, any name will do for a NOTATION. */
  isNotation?(namespace: string | null, localName: string): boolean;
}

/** Negative if the literal's value is the lesser, zero if equal, positive if greater, and NaN if there is no order. */
export type Comparison = (literal: string) => number;

/** The value space of a primitive type. Its functions take valid, normalised literals. */
export interface Primitive {
  readonly name: string;
  /** The same for two literals if, and only if, they have one value. */
  key(literal: string, context: ValueContext): string;
  /** Present if the bounds apply. */
  comparisonWith?(bound: string): Comparison;
  /** Present if the length facets apply. A QName has no length: NaN passes them all. */
  length?(literal: string): number;
}

type ValueSpace = Omit<Primitive, "name">;

export interface QNameValue {
  readonly prefix: string;
  readonly namespace: string | null;
  readonly localName: string;
}

export function expandQName(literal: string, context: ValueContext): QNameValue {
  const colon = literal.indexOf(":");
  const prefix = colon < 0 ? "" : literal.slice(0, colon);
  const namespace = prefix === "xml" ? XML_NAMESPACE : context.namespaceOf(prefix) || null;
  return { prefix, namespace, localName: literal.slice(colon + 1) };
}

function countCodePoints(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xdc00) count--;
  return count;
}

function ordered<V>(
  parse: (literal: string) => V,
  compare: (a: V, b: V) => number,
  key: (value: V) => string,
): ValueSpace {
  return {
    key: (literal) => key(parse(literal)),
    comparisonWith(bound) {
      const limit = parse(bound);
      return (literal) => compare(parse(literal), limit);
    },
  };
}

// Datatypes §3.2.4: NaN equals itself, and has no order with anything else
function floating(round: (value: number) => number): ValueSpace {
  return ordered(
    (literal) => round(parseFloating(literal)),
    (a, b) => (Number.isNaN(a) === Number.isNaN(b) ? compareValues(a, b) : Number.NaN),
    String,
  );
}

/** The missing fields come from December 1972, which has every day, in a leap year. */
function moment(prefix: string, suffix: string): ValueSpace {
  return ordered((literal) => parseMoment(literal, prefix, suffix), compareMoments, momentKey);
}

function valueSpaceOf(name: string): ValueSpace | undefined {
  const midnight = "T00:00:00";
  switch (name) {
    case "string":
    case "anyURI":
      return { key: (literal) => literal, length: countCodePoints };
    case "boolean":
      return { key: (literal) => String(literal === "true" || literal === "1") };
    case "decimal":
      return ordered(parseDecimal, compareDecimals, decimalKey);
    case "float":
      return floating(Math.fround);
    case "double":
      return floating(Number);
    case "duration":
      return ordered(parseDuration, compareDurations, durationKey);
    case "dateTime":
      return moment("", "");
    case "time":
      return ordered((literal) => parseMoment(literal, "1972-12-31T", ""), compareMoments, timeOfDayKey);
    case "date":
      return moment("", midnight);
    case "gYearMonth":
      return moment("", `-01${midnight}`);
    case "gYear":
      return moment("", `-01-01${midnight}`);
    case "gMonthDay":
      return moment("1972", midnight);
    case "gDay":
      return moment("1972-12", midnight);
    case "gMonth":
      return moment("1972", `-01${midnight}`);
    case "hexBinary":
      return { key: (literal) => literal.toUpperCase(), length: (literal) => literal.length / 2 };
    case "base64Binary":
      return {
        key: (literal) => literal.replaceAll(" ", ""),
        length: (literal) => Math.floor(literal.replace(/[ =]/g, "").length * 0.75),
      };
    case "QName":
    case "NOTATION":
      return {
        key(literal, context) {
          const { prefix, namespace, localName } = expandQName(literal, context);
          return JSON.stringify([context.namespaceKeyOf?.(prefix) ?? namespace, localName]);
        },
        length: () => Number.NaN,
      };
    default:
      return undefined;
  }
}

export function primitiveNamed(name: string): Primitive | undefined {
  const space = valueSpaceOf(name);
  return space && { name, ...space };
}
