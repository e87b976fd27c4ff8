import { Pattern } from "../regex/pattern.js";

/** The literals of a built-in type. */
export interface LexicalSpace {
  readonly pattern: Pattern;
  /** What a message says was expected. */
  readonly expected: string;
}

// Datatypes §3.2.7.1. There is no year 0000, and only a year of four digits may start with 0.
const YEAR = "-?([1-9][0-9]{3,}|0([1-9][0-9]{2}|0[1-9][0-9]|00[1-9]))";
const MULTIPLE_OF_4 = "(0[48]|[2468][048]|[13579][26])";
const LEAP_YEAR = `-?(([1-9][0-9]+|0[0-9])${MULTIPLE_OF_4}|(([1-9][0-9]*)?${MULTIPLE_OF_4}|[1-9][0-9]*00)00)`;
const MONTH = "(0[1-9]|1[0-2])";
const DAY = "(0[1-9]|[12][0-9]|3[01])";
const MONTH_DAY = `(${MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`;
const DATE = `(${YEAR}-${MONTH_DAY}|${LEAP_YEAR}-02-29)`;
const TIME = "(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?|24:00:00(\\.0+)?)";
const ZONE = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";

// Datatypes §3.2.6.1: at least one field, and T only before a field of the time
const SECONDS = "[0-9]+(\\.[0-9]+)?S";
const DURATION_TIME = `T([0-9]+H([0-9]+M)?(${SECONDS})?|[0-9]+M(${SECONDS})?|${SECONDS})`;
const DURATION_DATE = "([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)";

const DECIMAL = "[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)";
const FLOATING = [`${DECIMAL}([eE][+-]?[0-9]+)?|-?INF|NaN`, "a number such as -1.5E3, or INF, -INF or NaN"] as const;

// Datatypes §3.2.16. Any white space is let through, so that lines of source can be matched as they are.
const B64 = "[A-Za-z0-9+/]\\s*";
const BASE64 = `((${B64}){4})*((${B64}){2}[AEIMQUYcgkosw048]\\s*=|${B64}[AQgw]\\s*=\\s*=)?`;

// Datatypes §3.2.17: XLink §5.4 escapes all that RFC 2396 excludes but for "%" and "#", and ":" ends a scheme
const ESCAPED = "%[0-9a-fA-F]{2}";
const URIC = `([^%#]|${ESCAPED})`;
const URI = `([a-zA-Z][a-zA-Z0-9+.-]*:${URIC}+|([^%#:/?]|${ESCAPED})*([/?]${URIC}*)?)(#${URIC}*)?`;

const NCNAME = "[\\i-[:]][\\c-[:]]*";
const QNAME = [`(${NCNAME}:)?${NCNAME}`, "a name with an optional prefix"] as const;

const SPACES: Readonly<Record<string, readonly [pattern: string, expected: string]>> = {
  boolean: ["true|false|1|0", "true, false, 1 or 0"],
  decimal: [DECIMAL, "a number such as -1.5"],
  integer: ["[+-]?[0-9]+", "a whole number"],
  float: FLOATING,
  double: FLOATING,
  duration: [`-?P(${DURATION_DATE}(${DURATION_TIME})?|${DURATION_TIME})`, "a duration such as P1Y2M3DT4H5M6S"],
  dateTime: [`${DATE}T${TIME}${ZONE}`, "a real date and time such as 2001-12-31T23:59:00"],
  time: [TIME + ZONE, "a time such as 23:59:00"],
  date: [DATE + ZONE, "a real date such as 2001-12-31"],
  gYearMonth: [`${YEAR}-${MONTH}${ZONE}`, "a year and month such as 2001-12"],
  gYear: [YEAR + ZONE, "a year such as 2001"],
  gMonthDay: [`--(${MONTH_DAY}|02-29)${ZONE}`, "a month and day such as --12-31"],
  gDay: [`---${DAY}${ZONE}`, "a day such as ---31"],
  gMonth: [`--${MONTH}${ZONE}`, "a month such as --12"],
  hexBinary: ["([0-9a-fA-F]{2})*", "pairs of hexadecimal digits"],
  base64Binary: [BASE64, "padded Base64"],
  anyURI: [URI, "a URI reference"],
  QName: QNAME,
  NOTATION: QNAME,
  language: ["[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*", "a language tag such as en-GB"],
  NMTOKEN: ["\\c+", "one or more XML name characters"],
  Name: ["\\i\\c*", "an XML name"],
  NCName: [NCNAME, "an XML name without a colon"],
};

/** Undefined for a built-in type that has the literals of its base. */
export function lexicalSpaceOf(name: string): LexicalSpace | undefined {
  if (!Object.hasOwn(SPACES, name)) return undefined;
  const [source, expected] = SPACES[name];
  return { pattern: new Pattern(source), expected };
}
