import { fail } from '../error.js';
import { dayTimeOf, decimalOf, describe, doubleOf, integerOf, isNumeric, type Atomic, type Numeric } from './atomic.js';
import { addDuration, between, negateDuration, type Duration } from './calendar.js';
import { cast, exactValueOf, promote, untypedAsNumber } from './cast.js';
import { add, divide, divideToWhole, multiply, round, split, subtract, whole, type Decimal } from './decimal.js';
import { primitiveOf } from './types.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

const divisor = (value: Decimal): Decimal => (value.units === 0n ? fail('it divides by zero') : value);

/** The type of what is worked out from a number: any kind of integer gives an integer. */
export const resultType = ({ kind, type }: Numeric): string =>
  kind === 'decimal' && type !== 'decimal' ? 'integer' : type;

function onDecimals(operator: Operator, a: Decimal, b: Decimal, type: string): Atomic {
  switch (operator) {
    case '+':
      return decimalOf(add(a, b), type);
    case '-':
      return decimalOf(subtract(a, b), type);
    case '*':
      return decimalOf(multiply(a, b), type);
    case 'div':
      return decimalOf(divide(a, divisor(b)));
    case 'idiv':
      return integerOf(divideToWhole(a, divisor(b), 'towardsZero'));
    case 'mod':
      return decimalOf(split(a, divisor(b), 'towardsZero')[1], type);
  }
}

function onDoubles(operator: Operator, a: number, b: number, type: string): Atomic {
  if (operator === 'idiv') return b === 0 ? fail('it divides by zero') : cast(doubleOf(a / b, type), 'integer');
  return doubleOf({ '+': a + b, '-': a - b, '*': a * b, div: a / b, mod: a % b }[operator], type);
}

/** Only the two kinds of duration that have one unit can be calculated with. */
export const isSpan = (atomic: Atomic): atomic is Atomic<'duration'> =>
  atomic.kind === 'duration' && atomic.type !== 'duration';

/** In its unit: months or seconds. */
const lengthOf = ({ months, seconds }: Duration): Decimal => add(whole(months), seconds);

function spanOf(type: string, length: Decimal): Atomic {
  if (type === 'dayTimeDuration') return dayTimeOf(length);
  return { kind: 'duration', type, value: { months: round(length, 'halfUp').units, seconds: whole(0) } };
}

function onSpan(operator: Operator, { type, value }: Atomic<'duration'>, other: Atomic): Atomic | undefined {
  const length = lengthOf(value);
  if (other.kind === 'duration' && other.type === type) {
    if (operator === 'div') return decimalOf(divide(length, divisor(lengthOf(other.value))));
    if (operator !== '+' && operator !== '-') return undefined;
    return spanOf(type, (operator === '+' ? add : subtract)(length, lengthOf(other.value)));
  }
  if (operator === 'div' && other.kind === 'double' && Math.abs(other.value) === Infinity)
    return spanOf(type, whole(0));
  const factor = isNumeric(other) ? exactValueOf(other) : undefined;
  if (factor && operator === '*') return spanOf(type, multiply(length, factor));
  return factor && operator === 'div' ? spanOf(type, divide(length, divisor(factor))) : undefined;
}

function onMoment(operator: Operator, moment: Atomic<'moment'>, other: Atomic): Atomic | undefined {
  const type = primitiveOf(moment.type);
  if (type.startsWith('g') || (operator !== '+' && operator !== '-')) return undefined;
  if (operator === '-' && other.kind === 'moment' && primitiveOf(other.type) === type) {
    return dayTimeOf(between(moment.value, other.value));
  }
  if (!isSpan(other) || (type === 'time' && other.type === 'yearMonthDuration')) return undefined;
  const value = addDuration(moment.value, operator === '+' ? other.value : negateDuration(other.value));
  return cast({ kind: 'moment', type: 'dateTime', value }, type);
}

function tryToCalculate(operator: Operator, a: Atomic, b: Atomic): Atomic | undefined {
  if (a.kind === 'decimal' && b.kind === 'decimal') {
    return onDecimals(operator, a.value, b.value, a.type === 'decimal' ? a.type : resultType(b));
  }
  if (isNumeric(a) && isNumeric(b)) return onDoubles(operator, ...promote(a, b));
  if (a.kind === 'moment') return onMoment(operator, a, b);
  if (operator === '+' && b.kind === 'moment') return onMoment(operator, b, a);
  if (isSpan(a)) return onSpan(operator, a, b);
  return operator === '*' && isSpan(b) ? onSpan(operator, b, a) : undefined;
}

/** A double gives back any decimal of up to 15 digits. One that needs more comes from a division that never ends. */
function asWritten(atomic: Atomic): Decimal | undefined {
  if (atomic.kind === 'decimal') return atomic.value;
  const isShort = atomic.kind === 'double' && Number(atomic.value.toPrecision(15)) === atomic.value;
  return isShort ? exactValueOf(atomic) : undefined;
}

function onWrittenDoubles(operator: Operator, a: Atomic, b: Atomic): Atomic | undefined {
  if (a.type !== 'double' && b.type !== 'double') return undefined;
  const [x, y] = [asWritten(a), asWritten(b)];
  // With a zero, doubles are exact anyway, and have their signs and infinities.
  if (!x?.units || !y?.units) return undefined;
  const result = onDecimals(operator, x, y, 'decimal');
  return operator === 'idiv' ? result : cast(result, 'double');
}

export function calculate(operator: Operator, left: Atomic, right: Atomic, isExact = false): Atomic {
  const [a, b] = [untypedAsNumber(left), untypedAsNumber(right)];
  const result = (isExact ? onWrittenDoubles(operator, a, b) : undefined) ?? tryToCalculate(operator, a, b);
  return result ?? fail(`"${operator}" does not apply to ${describe(left)} and ${describe(right)}`);
}
