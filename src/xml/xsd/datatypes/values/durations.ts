import type { ValueSpace } from '../simple-type.js';
import { order, withoutTrailingZeros } from './decimals.js';

const form = /^-?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

export const isDuration = (text: string): boolean => form.test(text);
export const isYearMonthDuration = (text: string): boolean => isDuration(text) && !/[DT]/.test(text);
export const isDayTimeDuration = (text: string): boolean => isDuration(text) && !/P\d+[YM]/.test(text);

/** After the whole text: years, months, days, hours, minutes, seconds, and the fraction of a second. */
export const durationFields = (text: string): (string | undefined)[] => form.exec(text) ?? [];

interface Duration {
  /** 0 for a duration of no length. */
  sign: number;
  months: bigint;
  seconds: bigint;
  fraction: string;
}

function readDuration(text: string): Duration {
  const fields = durationFields(text);
  const field = (index: number): bigint => BigInt(fields[index] ?? 0);
  return {
    sign: !/[1-9]/.test(text) ? 0 : text.startsWith('-') ? -1 : 1,
    months: field(1) * 12n + field(2),
    seconds: ((field(3) * 24n + field(4)) * 60n + field(5)) * 60n + field(6),
    fraction: withoutTrailingZeros(fields[7] ?? ''),
  };
}

/** The years and months from whose first day the recommendation measures, since they give the most extreme lengths. */
const starts = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
] as const;

/** The calendar repeats after 400 years. */
const cycle = { months: 4800n, seconds: 146_097n * 86_400n };

function wholeSecondsFrom(year: number, month: number, { sign, months, seconds }: Duration): bigint {
  const end = Date.UTC(year, month - 1 + sign * Number(months % cycle.months));
  return (months / cycle.months) * cycle.seconds + BigInt(Math.abs(end - Date.UTC(year, month - 1)) / 1000) + seconds;
}

/** One duration is shorter than another only if it is so from every start: P1M and P30D have no order. */
function compareDurations(a: Duration, b: Duration): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  const byFraction = order(a.fraction, b.fraction);
  if (a.months === b.months) return a.sign * (order(a.seconds, b.seconds) || byFraction);
  const [first = 0, ...others] = starts.map(
    ([year, month]) => order(wholeSecondsFrom(year, month, a), wholeSecondsFrom(year, month, b)) || byFraction,
  );
  return others.every((other) => other === first) ? a.sign * first : NaN;
}

export const durationSpace: ValueSpace = {
  tag: 'P',
  key(text) {
    const { sign, months, seconds, fraction } = readDuration(text);
    // Hexadecimal digits take linear time.
    return `${sign < 0 ? '-' : ''}${months.toString(16)}M${seconds.toString(16)}.${fraction}`;
  },
  comparedTo(limitText) {
    const limit = readDuration(limitText);
    return (text) => compareDurations(readDuration(text), limit);
  },
};
