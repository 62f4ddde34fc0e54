import type { ValueSpace, Version } from '../simple-type.js';
import { canonicalDecimal, compareDecimals, order, stepInteger, withoutTrailingZeros } from './decimals.js';

/** Y, M and D stand for the year, the month and the day, and t for the time of day. */
export const layouts = {
  dateTime: 'Y-M-DTt',
  date: 'Y-M-D',
  time: 't',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gMonth: '--M',
  gDay: '---D',
};

export type DateType = keyof typeof layouts;

export const isDateType = (primitive = ''): primitive is DateType => Object.hasOwn(layouts, primitive);

const fieldForms: Record<string, string> = {
  Y: String.raw`(?<year>-?(?:\d{4}|[1-9]\d{4}\d*))`,
  M: '(?<month>0[1-9]|1[0-2])',
  D: String.raw`(?<day>0[1-9]|[12]\d|3[01])`,
  t: String.raw`(?<hour>[01]\d|2[0-3]|24(?=:00:00(?:\.0+)?(?![.\d]))):(?<minute>[0-5]\d):(?<second>[0-5]\d)(?:\.(?<fraction>\d+))?`,
};
const zoneForm = String.raw`(?<zone>Z|[-+](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

const forms: Partial<Record<DateType, RegExp>> = {};

function formOf(type: DateType): RegExp {
  return (forms[type] ??= new RegExp(
    `^${layouts[type].replace(/[YMDt]/g, (field) => fieldForms[field] ?? '')}${zoneForm}$`,
  ));
}

/** The fields of a valid text, by the names in the forms above. */
export const dateFields = (type: DateType, text: string): Partial<Record<string, string>> =>
  formOf(type).exec(text)?.groups ?? {};

const secondsInDay = 86_400;
const widestZone = 14 * 3600;
const daysBeforeMonth = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** Stands in for a missing year, so that February 29 exists. */
const leapYear = '1972';

function isLeap(year: string): boolean {
  const last = Number(year.slice(-4));
  return last % 4 === 0 && (last % 100 !== 0 || last % 400 === 0);
}

/** Month 13 gives the length of the year. */
function daysBefore(month: number, year: string): number {
  return (daysBeforeMonth[month - 1] ?? 0) + (month > 2 && isLeap(year) ? 1 : 0);
}

export function daysInMonth(month: number, year = leapYear): number {
  return daysBefore(month + 1, year) - daysBefore(month, year);
}

function isDayInMonth(text: string): boolean {
  const yearEnd = text.indexOf('-', 1);
  const day = Number(text.slice(yearEnd + 4, yearEnd + 6));
  if (day <= 28) return true;
  const month = Number(text.slice(yearEnd + 1, yearEnd + 3));
  return day <= daysInMonth(month, yearEnd > 1 ? text.slice(0, yearEnd) : leapYear);
}

const yearZero = /^-?0000/;

export function dateForm(type: DateType, version: Version): (text: string) => boolean {
  const form = formOf(type);
  const hasMonthAndDay = layouts[type].includes('M-D');
  return (text) =>
    form.test(text) && (!hasMonthAndDay || isDayInMonth(text)) && (version === '1.1' || !yearZero.test(text));
}

export function hasTimezone(text: string): boolean {
  return text.endsWith('Z') || (text.at(-3) === ':' && (text.at(-6) === '+' || text.at(-6) === '-'));
}

/** A point in time, in UTC if it has a time zone. The year stays a text, since it may have any length. */
interface Moment {
  year: string;
  /** Since the start of the year. */
  seconds: number;
  fraction: string;
  hasZone: boolean;
}

function stepYear(year: string, step: number, version: Version): string {
  const next = stepInteger(year, step);
  return next === '0' && version === '1.0' ? String(step) : next;
}

/** Moves a moment by less than a year. */
function shifted(moment: Moment, by: number, version: Version): Moment {
  let { year } = moment;
  let seconds = moment.seconds + by;
  const length = daysBefore(13, year) * secondsInDay;
  if (seconds >= length) {
    seconds -= length;
    year = stepYear(year, 1, version);
  } else if (seconds < 0) {
    year = stepYear(year, -1, version);
    seconds += daysBefore(13, year) * secondsInDay;
  }
  return { year, seconds, fraction: moment.fraction, hasZone: moment.hasZone };
}

export function zoneSeconds(zone = 'Z'): number {
  if (zone === 'Z') return 0;
  return (zone.startsWith('-') ? -60 : 60) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4)));
}

function readMoment(text: string, type: DateType, version: Version): Moment {
  const {
    year = leapYear,
    month = 1,
    day,
    hour = 0,
    minute = 0,
    second = 0,
    fraction = '',
    zone,
  } = dateFields(type, text);
  const days = daysBefore(Number(month), year) + Number(day ?? 1) - 1;
  // 24:00:00 starts the next day, but a time alone has no day to leave.
  const hours = day === undefined ? Number(hour) % 24 : Number(hour);
  const local = {
    year: canonicalDecimal(year),
    seconds: days * secondsInDay + hours * 3600 + Number(minute) * 60 + Number(second),
    fraction: withoutTrailingZeros(fraction),
    hasZone: zone !== undefined,
  };
  return shifted(local, -zoneSeconds(zone), version);
}

function compareMoments(a: Moment, b: Moment): number {
  return compareDecimals(a.year, b.year) || a.seconds - b.seconds || order(a.fraction, b.fraction);
}

export function dateSpace(type: DateType, version: Version): ValueSpace {
  return {
    tag: String(Object.keys(layouts).indexOf(type)),
    key(text) {
      const { year, seconds, fraction, hasZone } = readMoment(text, type, version);
      return `${year}${hasZone ? 'Z' : 'T'}${seconds}${fraction && '.'}${fraction}`;
    },
    comparedTo(limitText) {
      const limit = readMoment(limitText, type, version);
      const earliest = shifted(limit, -widestZone, version);
      const latest = shifted(limit, widestZone, version);
      return (text) => {
        const moment = readMoment(text, type, version);
        if (moment.hasZone === limit.hasZone) return compareMoments(moment, limit);
        // The one without a time zone could be in any.
        if (compareMoments(moment, earliest) < 0) return -1;
        return compareMoments(moment, latest) > 0 ? 1 : NaN;
      };
    },
  };
}
