import { compareValues, withoutTrailingZeros } from "./decimal.js";

const SECONDS_PER_DAY = 86_400n;

/** A point on the time line, or on a local one if it has no time zone. */
export interface Moment {
  readonly seconds: bigint;
  /** The digits of the part of a second, without trailing zeros. */
  readonly fraction: string;
  readonly hasZone: boolean;
}

export interface Duration {
  readonly sign: bigint;
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b < 0n ? 1n : 0n);
}

/** The days from 1 March of year 0 to the start of a month, where January of year 0 is month 0. */
function daysBefore(month: bigint): bigint {
  // With years that start in March, a leap day is the last of its year.
  const year = floorDivide(month - 2n, 12n);
  const sinceMarch = month - 2n - year * 12n;
  const leapDays = floorDivide(year, 4n) - floorDivide(year, 100n) + floorDivide(year, 400n);
  return year * 365n + leapDays + (sinceMarch * 153n + 2n) / 5n;
}

const DATE_TIME = /^(-?\d+)-+(\d\d)-+(\d\d)T(\d\d):(\d\d):(\d\d)\.?(\d*)$/;
const ZONE = /(?:Z|([+-])(\d\d):(\d\d))$/;

/** `offset` is in minutes east of UTC, and null where there is no zone. */
export function splitZone(literal: string): { local: string; offset: number | null } {
  const zone = ZONE.exec(literal);
  if (!zone) return { local: literal, offset: null };
  const [, sign = "+", hours = 0, minutes = 0] = zone;
  return { local: literal.slice(0, zone.index), offset: Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) };
}

/** Reads a valid literal of a date or time type. `prefix` and `suffix` make it, less its zone, into a dateTime. */
export function parseMoment(literal: string, prefix: string, suffix: string): Moment {
  let { local, offset } = splitZone(literal);
  // A time of day has no next day to move to.
  if (local.startsWith("24:")) local = "00:00:00";
  const [, year, month, day, hour, minute, second, fraction] = DATE_TIME.exec(prefix + local + suffix) as string[];
  // XSD 1.0 has no year 0.
  const skipped = year.startsWith("-") ? 366n : 0n;
  const days = daysBefore(BigInt(year) * 12n + BigInt(month) - 1n) + BigInt(day) + skipped;
  const time = (Number(hour) * 60 + Number(minute) - (offset ?? 0)) * 60 + Number(second);
  return {
    seconds: days * SECONDS_PER_DAY + BigInt(time),
    fraction: withoutTrailingZeros(fraction),
    hasZone: offset !== null,
  };
}

export function momentKey({ seconds, fraction, hasZone }: Moment): string {
  return `${seconds}.${fraction}${hasZone ? "Z" : ""}`;
}

// Datatypes §3.2.8: a time recurs every day, so 00:30:00+01:00 is 23:30:00Z
export function timeOfDayKey(moment: Moment): string {
  return momentKey({ ...moment, seconds: moment.seconds % SECONDS_PER_DAY });
}

/** The order that every one of the cases gives, or NaN. */
function agreedOrder(orders: readonly number[]): number {
  return orders.every((order) => order === orders[0]) ? orders[0] : Number.NaN;
}

// Datatypes §3.2.7.4: a missing zone may be any from -14:00 to +14:00
export function compareMoments(a: Moment, b: Moment): number {
  const shifts = a.hasZone === b.hasZone ? [0n] : [-50_400n, 50_400n];
  return agreedOrder(
    shifts.map((shift) => compareValues(a.seconds + shift, b.seconds) || compareValues(a.fraction, b.fraction)),
  );
}

const DURATION = /^(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d*)(?:\.(\d*))?S)?$/;

/** Reads a valid literal. */
export function parseDuration(literal: string): Duration {
  const [, minus, ...fields] = DURATION.exec(literal) as (string | undefined)[];
  const fraction = withoutTrailingZeros(fields.pop() ?? "");
  const [years, months, days, hours, minutes, seconds] = fields.map((field) => BigInt(field ?? 0));
  return {
    sign: minus && /[1-9]/.test(literal) ? -1n : 1n,
    months: years * 12n + months,
    seconds: days * SECONDS_PER_DAY + hours * 3600n + minutes * 60n + seconds,
    fraction,
  };
}

export function durationKey({ sign, months, seconds, fraction }: Duration): string {
  return `${sign * months}M${sign}*${seconds}.${fraction}`;
}

// Datatypes §3.2.6.2: durations are added to the first of these months, which between them give the extremes
const REFERENCE_MONTHS = [
  [1696n, 9n],
  [1697n, 2n],
  [1903n, 3n],
  [1903n, 7n],
];

export function compareDurations(a: Duration, b: Duration): number {
  if (a.sign !== b.sign) return Number(a.sign);
  const lengthFrom = (month: bigint, { sign, months, seconds }: Duration): bigint =>
    sign * (daysBefore(month + sign * months) - daysBefore(month)) * SECONDS_PER_DAY + seconds;
  const orders = REFERENCE_MONTHS.map(([year, month]) => {
    const start = year * 12n + month - 1n;
    return compareValues(lengthFrom(start, a), lengthFrom(start, b)) || compareValues(a.fraction, b.fraction);
  });
  return Number(a.sign) * agreedOrder(orders);
}
