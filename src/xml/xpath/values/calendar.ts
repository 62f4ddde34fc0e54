import { dateFields, layouts, zoneSeconds, type DateType } from '../../xsd/datatypes/values/dates.js';
import { durationFields } from '../../xsd/datatypes/values/durations.js';
import { fail } from '../error.js';
import { add, decimalText, negate, parseDecimal, split, subtract, whole, type Decimal } from './decimal.js';
import { primitiveOf } from './types.js';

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

const secondsInDay = 86_400;
const millisecondsInDay = secondsInDay * 1000;
/** The calendar repeats after 400 years, which lets `Date` serve for years beyond its range. */
const daysInCycle = 146_097;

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

/** The text is valid for the type. */
export function readMoment(type: string, text: string): Moment {
  const found = dateFields(primitiveOf(type) as DateType, text);
  const { year: Y = 1972, month: M = 1, day: D = 1, hour: h = 0, minute: m = 0, second = '0', fraction = '' } = found;
  const [year, month, day, hour, minute] = [checkedYear(Number(Y)), Number(M), Number(D), Number(h), Number(m)];
  const zone = found.zone ? zoneSeconds(found.zone) / 60 : undefined;
  const moment = { year, month, day, hour, minute, second: parseDecimal(`${second}.${fraction}`), zone };
  if (hour < 24) return moment;
  return type === 'time' ? { ...moment, hour: 0 } : momentAt(instantOf(moment), zone);
}

const padded = (value: number, length = 2): string => String(Math.abs(value)).padStart(length, '0');

export function momentText(type: string, { year, month, day, hour, minute, second, zone }: Moment): string {
  const texts: Record<string, string> = {
    Y: (year < 0 ? '-' : '') + padded(year, 4),
    M: padded(month),
    D: padded(day),
    t: `${padded(hour)}:${padded(minute)}:${decimalText(second).replace(/^\d\b/, '0$&')}`,
  };
  const local = layouts[primitiveOf(type) as DateType].replace(/[YMDt]/g, (part) => texts[part] ?? '');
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

/** The text is a valid duration. */
export function readDuration(text: string): Duration {
  const [, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = '0', fraction = ''] =
    durationFields(text);
  const allMinutes = (BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
  const duration = {
    months: BigInt(years) * 12n + BigInt(months),
    seconds: add(whole(allMinutes * 60n), parseDecimal(`${seconds}.${fraction}`)),
  };
  return text.startsWith('-') ? negateDuration(duration) : duration;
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
