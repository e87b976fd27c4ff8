import { splitZone } from "./calendar.js";
import { parseDecimal, parseFloating, withoutTrailingZeros } from "./decimal.js";
import type { ValueContext } from "./primitives.js";
import type { SimpleType } from "./simple-type.js";

// Datatypes §3.2.3.2, §3.3.13.2
function canonicalDecimal(literal: string, hasPoint: boolean): string {
  const { negative, whole, fraction } = parseDecimal(literal);
  return `${negative ? "-" : ""}${whole || "0"}${hasPoint ? `.${fraction || "0"}` : ""}`;
}

// Datatypes §3.2.4.2, with the fewest digits that give the value back
function canonicalFloating(literal: string, round: (value: number) => number): string {
  const value = round(parseFloating(literal));
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  let digits = 1;
  while (round(Number(value.toExponential(digits))) !== value) digits++;
  return value.toExponential(digits).replace(/e\+?/, "E");
}

// Datatypes §3.2.7.2: in UTC, without 24:00 and without trailing zeros
function canonicalDateTime(literal: string): string {
  const { local, offset } = splitZone(literal);
  const [, year, rest, decimals] = /^(-?\d+)([^.]*)\.?(\d*)$/.exec(local) as string[];
  // The calendar repeats every 400 years, which brings any year within reach of Date.
  const likeYear = 2000 + Number(BigInt(year) % 400n);
  const utc = new Date(Date.parse(`${likeYear}${rest}Z`) - (offset ?? 0) * 60_000);
  const step = BigInt(utc.getUTCFullYear() - likeYear);
  // There is no year 0.
  const utcYear = String(BigInt(year) + step || step).replace(/\d+/, (digits) => digits.padStart(4, "0"));
  const fraction = withoutTrailingZeros(decimals);
  return `${utcYear}${utc.toISOString().slice(4, 19)}${fraction && `.${fraction}`}${offset === null ? "" : "Z"}`;
}

// Datatypes §3.2.9.2: the zone is from -11:59 to +12:00
function canonicalDate(literal: string): string {
  const { local, offset } = splitZone(literal);
  if (offset === null) return literal;
  const noon = canonicalDateTime(`${local}T12:00:00${literal.slice(local.length)}`);
  const minutes = 720 - (Number(noon.slice(-9, -7)) * 60 + Number(noon.slice(-6, -4)));
  const size = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return noon.slice(0, noon.indexOf("T")) + (minutes === 0 ? "Z" : `${minutes < 0 ? "-" : "+"}${size}`);
}

function canonicalAtom(type: SimpleType, literal: string): string {
  switch (type.primitive?.name) {
    case "boolean":
      return String(literal === "true" || literal === "1");
    case "decimal":
      return canonicalDecimal(literal, !type.isInteger);
    case "float":
      return canonicalFloating(literal, Math.fround);
    case "double":
      return canonicalFloating(literal, Number);
    case "dateTime":
      return canonicalDateTime(literal);
    case "time":
      return canonicalDateTime(`2000-01-02T${literal}`).split("T")[1];
    case "date":
      return canonicalDate(literal);
    case "hexBinary":
      return literal.toUpperCase();
    case "base64Binary":
      return literal.replaceAll(" ", "");
    default:
      return literal;
  }
}

/**
 * The canonical representation of valid text. Where a pattern would refuse that, or another member of a union would
 * read another value in it, this is the normalised text.
 */
export function canonicalForm(type: SimpleType, text: string, context: ValueContext): string {
  const atoms: string[] = [];
  type.forEachAtom(text, context, (atomType, literal) => atoms.push(canonicalAtom(atomType, literal)));
  const canonical = atoms.join(" ");
  const isSame = !type.check(canonical, context) && type.keyOf(canonical, context) === type.keyOf(text, context);
  return isSame ? canonical : type.normalize(text, context);
}
