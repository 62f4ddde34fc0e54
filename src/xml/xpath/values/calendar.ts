import { getOrMake } from '../../../memo.js';
import { fail } from '../error.js';
import { add, decimalText, negate, parseDecimal, split, subtract, whole, type Decimal } from './decimal.js';

/** A date, a time or a part of a date. The parts that its type lacks are those of 1972-01-01T00:00:00. */
export interface Moment {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: Decimal;
  /** In minutes east of UTC. */
  zone: number | undefined;
}

export interface Duration {
  months: bigint;
  seconds: Decimal;
}

/** Each letter stands for a part, and all else for itself. */
const layouts: Record<string, string> = {
  dateTime: 'Y-M-DTh:m:s',
  dateTimeStamp: 'Y-M-DTh:m:s',
  date: 'Y-M-D',
  time: 'h:m:s',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gMonth: '--M',
  gDay: '---D',
};

const partPatterns: Record<string, string> = {
  Y: '-?(?:[1-9]\\d{4,11}|\\d{4})',
  M: '0[1-9]|1[0-2]',
  D: '0[1-9]|[12]\\d|3[01]',
  h: '[01]\\d|2[0-3]|24(?=:00:00(?!\\.0*[1-9]))',
  m: '[0-5]\\d',
  s: '[0-5]\\d(?:\\.\\d+)?',
};

const parts = /[YMDhms]/g;
const patterns = new Map<string, RegExp>();
const secondsInDay = 86_400;
const millisecondsInDay = secondsInDay * 1000;
/** The calendar repeats after 400 years, which lets `Date` serve for years beyond its range. */
const daysInCycle = 146_097;

function patternOf(type: string): RegExp {
  return getOrMake(patterns, type, () => {
    const body = layouts[type]?.replace(parts, (part) => `(?<${part}>${partPatterns[part]})`);
    return new RegExp(`^${body}(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?$`);
  });
}

/** Days since 1970. */
function dayNumber(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return cycles * daysInCycle + Date.UTC(year - cycles * 400, month - 1, day) / millisecondsInDay;
}

const daysInMonth = (year: number, month: number): number => dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);

/** Seconds since 1970. A moment without a zone is in UTC, so that no result depends on the machine. */
export function instantOf({ year, month, day, hour, minute, second, zone = 0 }: Moment): Decimal {
  const minutes = BigInt(dayNumber(year, month, day)) * 1440n + BigInt(hour * 60 + minute - zone);
  return add(whole(minutes * 60n), second);
}

export function momentAt(instant: Decimal, zone: number | undefined): Moment {
  const [days, inDay] = split(add(instant, whole((zone ?? 0) * 60)), whole(secondsInDay), 'floor');
  const [minutes, second] = split(inDay, whole(60), 'floor');
  const date = new Date(Number(days % BigInt(daysInCycle)) * millisecondsInDay);
  return {
    year: checkedYear(date.getUTCFullYear() + Number(days / BigInt(daysInCycle)) * 400),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: Number(minutes / 60n),
    minute: Number(minutes % 60n),
    second,
    zone,
  };
}

const checkedYear = (year: number): number => (Math.abs(year) < 1e12 ? year : fail('a year has more than 12 digits'));

function zoneOf(text: string): number {
  return text === 'Z' ? 0 : (text[0] === '-' ? -1 : 1) * (Number(text.slice(1, 3)) * 60 + Number(text.slice(4)));
}

export function parseMoment(type: string, text: string): Moment | undefined {
  const found = patternOf(type).exec(text)?.groups;
  if (!found || (type === 'dateTimeStamp' && !found.zone)) return undefined;
  const { Y = 1972, M = 1, D = 1, h = 0, m = 0, s = '0' } = found;
  const [year, month, day, hour, minute] = [Number(Y), Number(M), Number(D), Number(h), Number(m)];
  if (day > 28 && day > daysInMonth(year, month)) return undefined;
  const zone = found.zone ? zoneOf(found.zone) : undefined;
  const moment = { year, month, day, hour, minute, second: parseDecimal(s), zone };
  if (hour < 24) return moment;
  return type === 'time' ? { ...moment, hour: 0 } : momentAt(instantOf(moment), zone);
}

const padded = (value: number, length = 2): string => String(Math.abs(value)).padStart(length, '0');

export function momentText(type: string, { year, month, day, hour, minute, second, zone }: Moment): string {
  const texts: Record<string, string> = {
    Y: (year < 0 ? '-' : '') + padded(year, 4),
    M: padded(month),
    D: padded(day),
    h: padded(hour),
    m: padded(minute),
    s: decimalText(second).replace(/^\d\b/, '0$&'),
  };
  const local = (layouts[type] ?? '').replace(parts, (part) => texts[part] ?? '');
  if (!zone) return zone === 0 ? `${local}Z` : local;
  return `${local}${zone < 0 ? '-' : '+'}${padded(Math.trunc(zone / 60))}:${padded(zone % 60)}`;
}

export function addDuration(moment: Moment, { months, seconds }: Duration): Moment {
  const allMonths = moment.year * 12 + moment.month - 1 + Number(months);
  const year = checkedYear(Math.floor(allMonths / 12));
  const month = allMonths - year * 12 + 1;
  const day = Math.min(moment.day, daysInMonth(year, month));
  return momentAt(add(instantOf({ ...moment, year, month, day }), seconds), moment.zone);
}

export const between = (later: Moment, earlier: Moment): Decimal => subtract(instantOf(later), instantOf(earlier));

export const negateDuration = ({ months, seconds }: Duration): Duration => ({
  months: -months,
  seconds: negate(seconds),
});

const durationPattern =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function parseDuration(type: string, text: string): Duration | undefined {
  const found = durationPattern.exec(text);
  if (!found) return undefined;
  if (type === 'yearMonthDuration' ? /[DT]/.test(text) : type === 'dayTimeDuration' && (found[2] ?? found[3])) {
    return undefined;
  }
  const [, sign, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = '0'] = found;
  const allMinutes = (BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
  const duration = {
    months: BigInt(years) * 12n + BigInt(months),
    seconds: add(whole(allMinutes * 60n), parseDecimal(seconds)),
  };
  return sign ? negateDuration(duration) : duration;
}

export type DurationPart = 'years' | 'months' | 'days' | 'hours' | 'minutes' | 'seconds';

/** Each part has the sign of the whole. */
export function durationParts({ months, seconds }: Duration): Record<DurationPart, Decimal> {
  const [minutes, rest] = split(seconds, whole(60), 'towardsZero');
  return {
    years: whole(months / 12n),
    months: whole(months % 12n),
    days: whole(minutes / 1440n),
    hours: whole((minutes / 60n) % 24n),
    minutes: whole(minutes % 60n),
    seconds: rest,
  };
}

export function durationText(type: string, duration: Duration): string {
  const isNegative = duration.months < 0n || duration.seconds.units < 0n;
  const { years, months, days, hours, minutes, seconds } = durationParts(
    isNegative ? negateDuration(duration) : duration,
  );
  const part = (amount: Decimal, letter: string): string => (amount.units ? decimalText(amount) + letter : '');
  const date = part(years, 'Y') + part(months, 'M') + part(days, 'D');
  const time = part(hours, 'H') + part(minutes, 'M') + part(seconds, 'S');
  if (!date && !time) return type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  return `${isNegative ? '-' : ''}P${date}${time && 'T'}${time}`;
}
