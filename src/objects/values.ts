// What the values in a user's object are written as.
import { isRestrictedChar, isXmlChar } from "../base/characters.js";
import { describeValue, formatCodePoint } from "../base/errors.js";

export type Data = Readonly<Record<string, unknown>>;

/** Whether it is an object literal, of any realm. An instance of a class can hold data that its keys do not show. */
export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

/** XML Schema Part 2 §3.2.3, §3.2.5. It has no exponent, so it suits xs:decimal as well as xs:double. */
function numberText(value: number): string {
  if (!Number.isFinite(value)) return `${value}`.replace("Infinity", "INF");
  const text = `${value}`;
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-6 && size < 1e21)) return text;
  const [mantissa, exponent] = text.split("e");
  const digits = mantissa.replace(/\D/g, "");
  const whole = Number(exponent) + 1;
  return (value < 0 ? "-" : "") + (whole > 0 ? digits.padEnd(whole, "0") : `0.${"0".repeat(-whole)}${digits}`);
}

/** XML Schema Part 2 §3.2.7, where the year before 0001 is -0001. */
function dateText(date: Date): string | undefined {
  const year = date.getUTCFullYear();
  if (Number.isNaN(year)) return undefined;
  const text = date.toISOString();
  if (year >= 1 && year <= 9999) return text;
  return (year > 0 ? `${year}` : `-${`${1 - year}`.padStart(4, "0")}`) + text.slice(text.indexOf("-", 1));
}

/** The text of a string, number, bigint, boolean or valid Date. Undefined for anything else. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  return isDate(value) ? dateText(value) : undefined;
}

/** Why a value has no text. `mayBeObject` says that it stands for an element. */
export function explainWrongKind(value: unknown, mayBeObject: boolean): string {
  if (isDate(value)) return "it is an invalid Date";
  const scalars = "a string, number, bigint, boolean or Date";
  return `it is ${describeValue(value)}; expected ${mayBeObject ? `a plain object, or ${scalars}` : scalars}`;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const DOUBTFUL = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/;

/** Why XML cannot hold the text, or null if it can. */
export function explainIllegalText(text: string, isXml11: boolean): string | null {
  if (!DOUBTFUL.test(text)) return null;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (!isXmlChar(code) && !(isXml11 && isRestrictedChar(code)))
      return `it has ${formatCodePoint(code)} at index ${index}, which XML does not allow`;
    if (code > 0xffff) index++;
  }
  return null;
}
