import { quote } from '../../../findings/wording.js';
import { fail, failToSupport } from '../error.js';
import { asString, optionalNumber, type Sequence } from '../items.js';
import { doubleOf, stringOf, type Atomic } from '../values/atomic.js';
import { exactValueOf, numberOf } from '../values/cast.js';
import { decimalText, multiply, round, whole } from '../values/decimal.js';
import type { Definitions } from './definition.js';

/** A prefix, the integer part, the fraction and a suffix. */
const subPicture = /^([^#\d.,]*)(?=\.?[#\d])([#,]*[\d,]*)(?:\.(\d*#*))?([^#\d.,]*)$/;

/** Separators that are evenly spaced go on to the left of the picture. */
function grouped(digits: string, picture: string): string {
  const sizes = picture
    .split(',')
    .slice(1)
    .reverse()
    .map(({ length }) => length);
  const isEven = sizes.every((size) => size === sizes[0]);
  const groups: string[] = [];
  let rest = digits;
  for (let size = sizes[0]; size && rest.length > size; size = sizes[isEven ? 0 : groups.length]) {
    groups.unshift(rest.slice(-size));
    rest = rest.slice(0, -size);
  }
  return [rest, ...groups].join(',');
}

const digitsIn = (picture: string): number => picture.replace(/\D/g, '').length;

function formatNumber([items = [], written = [], format]: Sequence[]): Atomic {
  if (format?.length) failToSupport('a named decimal format');
  const number = optionalNumber(items) ?? doubleOf(NaN);
  const value = numberOf(number);
  const [positive = '', negative] = asString(written).split(';');
  const isNegative = value < 0;
  const [, prefix = '', integer = '', fraction = '', suffix = ''] =
    subPicture.exec(isNegative ? (negative ?? `-${positive}`) : positive) ??
    fail(`${quote(asString(written))} is not a picture that format-number() can use`);
  if (Number.isNaN(value)) return stringOf('NaN');
  const exact = exactValueOf(number);
  if (!exact) return stringOf(`${prefix}Infinity${suffix}`);
  const factor = /%/.test(prefix + suffix) ? 100 : /‰/.test(prefix + suffix) ? 1000 : 1;
  const rounded = round(multiply(exact, whole(isNegative ? -factor : factor)), 'halfToEven', fraction.length);
  const [before = '', after = ''] = decimalText(rounded).split('.');
  const decimals = after.padEnd(digitsIn(fraction), '0');
  const digits = before.replace(/^0/, '').padStart(digitsIn(integer) || (decimals ? 0 : 1), '0');
  return stringOf(prefix + grouped(digits, integer) + (decimals && `.${decimals}`) + suffix);
}

export const numberFormatFunctions = (): Definitions => ({ 'format-number': { arity: [2, 3], call: formatNumber } });
