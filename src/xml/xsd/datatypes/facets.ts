import { isQualified } from './primitives.js';
import type { Facet, SimpleType, TypedValue, Version } from './simple-type.js';
import { hasTimezone, isDateType } from './values/dates.js';
import { readDecimal } from './values/decimals.js';

export const lengthKinds = ['length', 'minLength', 'maxLength'];
export const boundKinds = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'];
export const digitKinds = ['fractionDigits', 'totalDigits'];

/** The facets that can restrict a type. */
export function applicableKinds(type: SimpleType, version: Version): string[] {
  const { variety, primitive, space } = type;
  return [
    ...(primitive === 'boolean' ? [] : ['enumeration']),
    'pattern',
    ...(variety === 'list' || (variety === 'atomic' && (space.lengthOf || isQualified(type))) ? lengthKinds : []),
    ...(space.comparedTo ? boundKinds : []),
    ...(primitive === 'decimal' ? digitKinds : []),
    ...(variety === 'union' ? [] : ['whiteSpace']),
    ...(version === '1.1' && isDateType(primitive) ? ['explicitTimezone'] : []),
    ...(version === '1.1' ? ['assertion'] : []),
  ];
}

/** How a value must compare with the limit of each kind of facet. */
export function isWithin(kind: string): (comparison: number) => boolean {
  if (kind === 'length') return (comparison) => comparison === 0;
  if (kind === 'minExclusive') return (comparison) => comparison > 0;
  if (kind === 'maxExclusive') return (comparison) => comparison < 0;
  return kind.startsWith('min') ? (comparison) => comparison >= 0 : (comparison) => comparison <= 0;
}

function sizeOf(
  kind: string,
  { variety, space: { lengthOf } }: SimpleType,
): ((value: TypedValue) => number) | undefined {
  if (kind === 'fractionDigits') return ({ text }) => readDecimal(text).fraction.length;
  if (kind === 'totalDigits') {
    return ({ text }) => {
      const { whole, fraction } = readDecimal(text);
      return whole.length + fraction.length;
    };
  }
  return variety === 'list' ? ({ atoms }) => atoms.length : lengthOf && (({ text }) => lengthOf(text));
}

/** The test of a facet that has one value, which must be valid. */
export function testOf(kind: string, limit: string, type: SimpleType): Facet['holds'] {
  if (kind === 'explicitTimezone') {
    return ({ text }) => limit === 'optional' || hasTimezone(text) === (limit === 'required');
  }
  const passes = isWithin(kind);
  const compare = boundKinds.includes(kind) ? type.space.comparedTo?.(limit) : undefined;
  if (compare) return ({ text }) => passes(compare(text));
  const size = sizeOf(kind, type);
  const amount = Number(limit);
  // White space is handled before the tests, and a QName has no length, so that any limit on it holds.
  return size && kind !== 'whiteSpace' ? (value) => passes(size(value) - amount) : () => true;
}

/** An enumeration says all there is to say, and a pattern is the hardest to read. */
function rank({ kind, isBuiltIn }: Facet): number {
  if (kind === 'enumeration') return 0;
  if (kind === 'pattern') return 3;
  return isBuiltIn ? 2 : 1;
}

/** The facets in force after a restriction. Each replaces the base's of its kind, but patterns add up. */
export function overlay(inherited: readonly Facet[], own: readonly Facet[]): Facet[] {
  const kept = inherited.filter(({ kind }) => kind === 'pattern' || !own.some((facet) => facet.kind === kind));
  return [...own, ...kept].sort((a, b) => rank(a) - rank(b));
}
