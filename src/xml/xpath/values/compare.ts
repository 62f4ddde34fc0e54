import { fail } from '../error.js';
import { describe, isNumeric, isUntyped, type Atomic } from './atomic.js';
import { between } from './calendar.js';
import { cast, promote, untypedAsNumber } from './cast.js';
import { compareDecimals } from './decimal.js';
import { primitiveOf } from './types.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** By code point. JavaScript's own order differs from it where a surrogate is involved. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

/** Negative, zero or positive; NaN for values that differ without an order; undefined for types that do not compare. */
export function difference(a: Atomic, b: Atomic): number | undefined {
  if (a.kind === 'decimal' && b.kind === 'decimal') return compareDecimals(a.value, b.value);
  if (a.kind === 'string' && b.kind === 'string') return compareStrings(a.value, b.value);
  if (isNumeric(a) && isNumeric(b)) {
    const [x, y] = promote(a, b);
    return x === y ? 0 : x - y;
  }
  if (primitiveOf(a.type) !== primitiveOf(b.type)) return undefined;
  if (a.kind === 'boolean') return Number(a.value) - Number(b.value);
  if (a.kind === 'moment' && b.kind === 'moment') return Number(between(a.value, b.value).units);
  if (a.kind === 'binary' && b.kind === 'binary') return a.value.compare(b.value);
  if (a.kind === 'duration' && b.kind === 'duration') {
    return Number(a.value.months - b.value.months) || compareDecimals(a.value.seconds, b.value.seconds);
  }
  if (a.kind !== 'name' || b.kind !== 'name') return undefined;
  return a.value.local === b.value.local && a.value.namespace === b.value.namespace ? 0 : NaN;
}

function haveOrder(a: Atomic, b: Atomic): boolean {
  if (a.kind === 'duration') return a.type === b.type && a.type !== 'duration';
  return a.kind === 'moment' ? !a.type.startsWith('g') : a.kind !== 'name' && a.kind !== 'binary';
}

/** As `eq` and its like compare: an untyped value is a string. */
export function compareValues(comparison: Comparison, a: Atomic, b: Atomic): boolean {
  const found = difference(a, b) ?? fail(`${describe(a)} cannot be compared with ${describe(b)}`);
  if (comparison === 'eq' || comparison === 'ne') return (found === 0) === (comparison === 'eq');
  if (!haveOrder(a, b)) fail(`there is no order between ${describe(a)} and ${describe(b)}`);
  if (found === 0) return comparison === 'le' || comparison === 'ge';
  return comparison === 'lt' || comparison === 'le' ? found < 0 : found > 0;
}

function adapted(atomic: Atomic, other: Atomic): Atomic {
  if (!isUntyped(atomic) || other.kind === 'string') return atomic;
  if (isNumeric(other)) return untypedAsNumber(atomic);
  return cast(atomic, other.kind === 'duration' ? other.type : primitiveOf(other.type));
}

/** As `=` and its like compare: any pair will do, and an untyped value takes the type of the other. */
export function compareAny(comparison: Comparison, left: readonly Atomic[], right: readonly Atomic[]): boolean {
  return left.some((a) => right.some((b) => compareValues(comparison, adapted(a, b), adapted(b, a))));
}

export const isNotANumber = ({ value }: Atomic): boolean => Number.isNaN(value);

/** As `distinct-values()` and `deep-equal()` compare. */
export const isSame = (a: Atomic, b: Atomic): boolean => difference(a, b) === 0 || (isNotANumber(a) && isNotANumber(b));
