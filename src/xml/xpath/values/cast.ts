import { quote } from '../../../findings/wording.js';
import { fail } from '../error.js';
import {
  booleanOf,
  decimalOf,
  describe,
  doubleOf,
  integerOf,
  isNumeric,
  isUntyped,
  parseAtomic,
  shortestNumber,
  textOf,
  type Atomic,
  type Numeric,
} from './atomic.js';
import { momentText } from './calendar.js';
import { parseDecimal, round, toNumber, whole, type Decimal } from './decimal.js';
import { isValid, kindOf, primitiveOf } from './types.js';

export const numberOf = (atomic: Numeric): number => (atomic.kind === 'double' ? atomic.value : toNumber(atomic.value));

/** Undefined for NaN and the infinities. */
export function exactValueOf(atomic: Numeric): Decimal | undefined {
  if (atomic.kind === 'decimal') return atomic.value;
  return Number.isFinite(atomic.value) ? parseDecimal(String(shortestNumber(atomic))) : undefined;
}

function castNumber(atomic: Numeric, type: string): Atomic | undefined {
  const kind = kindOf(type);
  if (kind === 'boolean') return booleanOf(Boolean(atomic.kind === 'double' ? atomic.value : atomic.value.units));
  if (kind === 'double') return doubleOf(numberOf(atomic), type);
  const exact = kind === 'decimal' ? exactValueOf(atomic) : undefined;
  if (!exact || type === 'decimal') return exact && decimalOf(exact);
  const truncated = round(exact, 'towardsZero');
  return isValid(type, String(truncated.units)) ? decimalOf(truncated, type) : undefined;
}

/** Undefined when the value cannot be of that type. */
export function tryCast(atomic: Atomic, type: string): Atomic | undefined {
  if (atomic.type === type) return atomic;
  const [from, to] = [primitiveOf(atomic.type), primitiveOf(type)];
  if (from === 'string' || isUntyped(atomic) || to === 'string' || to === 'untypedAtomic') {
    return parseAtomic(type, textOf(atomic));
  }
  if (isNumeric(atomic)) return castNumber(atomic, type);
  if (atomic.kind === 'boolean') return castNumber(integerOf(Number(atomic.value)), type);
  if (atomic.kind !== kindOf(type)) return undefined;
  if (atomic.kind === 'moment') {
    const hasParts = from === 'dateTime' || (from === 'date' && to !== 'time');
    return hasParts ? parseAtomic(type, momentText(type, atomic.value)) : undefined;
  }
  if (atomic.kind !== 'duration') return { ...atomic, type };
  const months = type === 'dayTimeDuration' ? 0n : atomic.value.months;
  const seconds = type === 'yearMonthDuration' ? whole(0) : atomic.value.seconds;
  return { kind: 'duration', type, value: { months, seconds } };
}

export function failToCast(atomic: Atomic, type: string): never {
  return fail(`${atomic.kind === 'string' ? quote(atomic.value) : describe(atomic)} is not a valid ${type}`);
}

export const cast = (atomic: Atomic, type: string): Atomic => tryCast(atomic, type) ?? failToCast(atomic, type);

/** What an untyped value is where a number is expected. */
export const untypedAsNumber = (atomic: Atomic): Atomic => (isUntyped(atomic) ? cast(atomic, 'double') : atomic);

/** Two numbers of which one at least is not exact, in the type that they have in common. */
export function promote(a: Numeric, b: Numeric): [number, number, string] {
  if (a.type === 'double' || b.type === 'double') return [numberOf(a), numberOf(b), 'double'];
  return [Math.fround(numberOf(a)), Math.fround(numberOf(b)), 'float'];
}
