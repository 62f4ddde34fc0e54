import type { XPathScope } from '../contract.js';
import { fail } from '../error.js';
import { asInteger, atomise, optionalAtomic, optionalNumber, type Sequence } from '../items.js';
import { calculate, isSpan, resultType } from '../values/arithmetic.js';
import { decimalOf, describe, doubleOf, integerOf, isNumeric, type Atomic } from '../values/atomic.js';
import { cast, exactValueOf, tryCast, untypedAsNumber } from '../values/cast.js';
import { compareValues, isNotANumber } from '../values/compare.js';
import { negate, round, toNumber, type Rounding } from '../values/decimal.js';
import { ofOne, type Definition, type Definitions } from './definition.js';

function rounder(rounding: Rounding, mostArguments: number): Definition {
  return {
    arity: [1, mostArguments],
    call([items = [], places]) {
      const number = optionalNumber(items);
      const exact = number && exactValueOf(number);
      if (!exact || number.value === 0) return number;
      const rounded = round(exact, rounding, places && asInteger(places));
      if (number.kind === 'decimal') return decimalOf(rounded, resultType(number));
      // A negative number that rounds to zero keeps its sign.
      return doubleOf(toNumber(rounded) || 0 * number.value, number.type);
    },
  };
}

function absolute(items: Sequence): Atomic | undefined {
  const number = optionalNumber(items);
  if (number?.kind !== 'decimal') return number && doubleOf(Math.abs(number.value), number.type);
  return decimalOf(number.value.units < 0n ? negate(number.value) : number.value, resultType(number));
}

function total(values: Atomic[], { isExact }: XPathScope): Atomic | undefined {
  const terms = values.map(untypedAsNumber);
  const unfit = terms.find((term) => !isNumeric(term) && !isSpan(term));
  if (unfit) fail(`${describe(unfit)} cannot be added up`);
  return terms.length > 0 ? terms.reduce((sum, term) => calculate('+', sum, term, isExact)) : undefined;
}

function average(items: Sequence, scope: XPathScope): Atomic | undefined {
  const values = atomise(items);
  const sum = total(values, scope);
  return sum && calculate('div', sum, integerOf(values.length), scope.isExact);
}

function extreme(items: Sequence, comparison: 'lt' | 'gt'): Atomic | undefined {
  const values = atomise(items).map(untypedAsNumber);
  if (values.length === 0) return undefined;
  const best = values.reduce((most, each) =>
    compareValues(comparison, each, most) || isNotANumber(each) ? each : most,
  );
  const widest = ['double', 'float'].find((type) => values.some((each) => each.type === type));
  return widest ? cast(best, widest) : best;
}

export const numberFunctions = (): Definitions => ({
  number: ofOne((items) => tryCast(optionalAtomic(items) ?? doubleOf(NaN), 'double') ?? doubleOf(NaN), 'item'),
  abs: ofOne(absolute),
  floor: rounder('floor', 1),
  ceiling: rounder('ceiling', 1),
  round: rounder('halfUp', 2),
  'round-half-to-even': rounder('halfToEven', 2),
  sum: {
    arity: [1, 2],
    call: ([items = [], zero], _, scope) => total(atomise(items), scope) ?? (zero ? atomise(zero) : integerOf(0)),
  },
  avg: { arity: [1, 1], call: ([items = []], _, scope) => average(items, scope) },
  min: ofOne((items) => extreme(items, 'lt')),
  max: ofOne((items) => extreme(items, 'gt')),
});
