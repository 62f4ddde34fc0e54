import type { ValueSpace } from '../simple-type.js';

const zero = 0x30;
const decimalForm = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const integerForm = /^[-+]?\d+$/;
const plainInteger = /^[1-9]\d*$/;

export const isDecimal = (text: string): boolean => decimalForm.test(text);
export const isInteger = (text: string): boolean => integerForm.test(text);

/** The digits before and after the point, without the zeros that change nothing. */
interface Decimal {
  isNegative: boolean;
  whole: string;
  fraction: string;
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits.charCodeAt(end - 1) === zero) end--;
  return digits.slice(0, end);
}

export function readDecimal(text: string): Decimal {
  const point = text.indexOf('.');
  let start = text[0] === '-' || text[0] === '+' ? 1 : 0;
  while (text.charCodeAt(start) === zero) start++;
  const whole = text.slice(start, point < 0 ? text.length : point);
  const fraction = point < 0 ? '' : withoutTrailingZeros(text.slice(point + 1));
  return { isNegative: text[0] === '-' && (whole !== '' || fraction !== ''), whole, fraction };
}

export function canonicalDecimal(text: string): string {
  if (plainInteger.test(text)) return text;
  const { isNegative, whole, fraction } = readDecimal(text);
  return `${isNegative ? '-' : ''}${whole || '0'}${fraction && '.'}${fraction}`;
}

export const order = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);

export function compareDecimals(first: string, second: string): number {
  if (first === second) return 0;
  const a = readDecimal(first);
  const b = readDecimal(second);
  if (a.isNegative !== b.isNegative) return a.isNegative ? -1 : 1;
  const size = a.whole.length - b.whole.length || order(a.whole, b.whole) || order(a.fraction, b.fraction);
  return a.isNegative ? -size : size;
}

/** Adds 1 or -1 to a canonical integer. BigInt would take many seconds over millions of digits. */
export function stepInteger(integer: string, step: number): string {
  if (integer.length < 16) return String(Number(integer) + step);
  const change = integer.startsWith('-') ? -step : step;
  const [carried, left] = change > 0 ? ['9', '0'] : ['0', '9'];
  const sign = integer.startsWith('-') ? '-' : '';
  const digits = `0${integer.slice(sign.length)}`;
  let last = digits.length - 1;
  while (digits[last] === carried) last--;
  const rest = left.repeat(digits.length - last - 1);
  return canonicalDecimal(`${sign}${digits.slice(0, last)}${Number(digits[last]) + change}${rest}`);
}

export const decimalSpace: ValueSpace = {
  tag: 'n',
  key: canonicalDecimal,
  comparedTo(limit) {
    const rounded = Number(limit);
    // Rounding never swaps two numbers, so only a tie needs the digits.
    return (text) => Number(text) - rounded || compareDecimals(text, limit);
  },
};
