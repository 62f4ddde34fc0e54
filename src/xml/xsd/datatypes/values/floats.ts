import type { ValueSpace, Version } from '../simple-type.js';
import { order, withoutTrailingZeros } from './decimals.js';

const finiteForm = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

export function floatForm(version: Version): (text: string) => boolean {
  const words = version === '1.0' ? ['INF', '-INF', 'NaN'] : ['INF', '-INF', 'NaN', '+INF'];
  return (text) => finiteForm.test(text) || words.includes(text);
}

function readDouble(text: string): number {
  if (!text.endsWith('F')) return Number(text);
  return text === '-INF' ? -Infinity : Infinity;
}

const significant = (digits: string): string => withoutTrailingZeros(digits.replace(/^0+/, ''));

function readFloat(text: string): number {
  const double = readDouble(text);
  const float = Math.fround(double);
  const other = 2 * double - float;
  if (float === double || !Number.isFinite(other) || Math.fround(other) !== other) return float;
  // Rounding to a double gave the midpoint of two floats, so the digits decide. A midpoint is a multiple of 2^-150.
  const midpoint = BigInt(Math.abs(double) * 2 ** 150) * 5n ** 150n;
  const side = order(significant(text.replace(/[-+.]|e.*/gi, '')), significant(String(midpoint)));
  return side === order(Math.abs(other), Math.abs(float)) ? other : float;
}

/** Both versions take -0 for equal to 0. NaN is identical to itself, but only in 1.0 also equal, and so within bounds. */
export function floatSpace(primitive: 'float' | 'double', version: Version): ValueSpace {
  const read = primitive === 'float' ? readFloat : readDouble;
  return {
    tag: primitive === 'float' ? 'f' : 'F',
    key: (text) => String(read(text)),
    comparedTo(limit) {
      if (limit === 'NaN') return (text) => (version === '1.0' && text === 'NaN' ? 0 : NaN);
      const number = read(limit);
      return (text) => (text === 'NaN' ? NaN : order(read(text), number));
    },
  };
}
