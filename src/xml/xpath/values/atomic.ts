import { quote, shorten } from '../../../findings/wording.js';
import { localPart, prefixPart } from '../../document/element.js';
import { handleWhiteSpace } from '../../xsd/datatypes/values/strings.js';
import type { AtomicValue } from '../contract.js';
import { fail } from '../error.js';
import { durationText, momentText, readDuration, readMoment, type Duration, type Moment } from './calendar.js';
import { decimalText, parseDecimal, whole, type Decimal } from './decimal.js';
import { isValid, kindOf, type Kind } from './types.js';

interface Values {
  string: string;
  boolean: boolean;
  decimal: Decimal;
  double: number;
  moment: Moment;
  duration: Duration;
  binary: Buffer;
  name: { namespace: string; prefix: string; local: string };
}

/** A value, with the local name of its built-in type. */
export type Atomic<Wanted extends Kind = Kind> = {
  [Each in Wanted]: { kind: Each; type: string; value: Values[Each] };
}[Wanted];

export type Numeric = Atomic<'decimal' | 'double'>;

export const stringOf = (value: string, type = 'string'): Atomic => ({ kind: 'string', type, value });

export const booleanOf = (value: boolean): Atomic => ({ kind: 'boolean', type: 'boolean', value });

export const decimalOf = (value: Decimal, type = 'decimal'): Numeric => ({ kind: 'decimal', type, value });

export const integerOf = (value: number | bigint): Numeric => decimalOf(whole(value), 'integer');

export function doubleOf(value: number, type = 'double'): Numeric {
  return { kind: 'double', type, value: type === 'float' ? Math.fround(value) : value };
}

export function dayTimeOf(seconds: Decimal): Atomic {
  return { kind: 'duration', type: 'dayTimeDuration', value: { months: 0n, seconds } };
}

export const isNumeric = (atomic: Atomic): atomic is Numeric => atomic.kind === 'decimal' || atomic.kind === 'double';

export const isUntyped = ({ type }: Atomic): boolean => type === 'untypedAtomic';

export const collapseSpace = (text: string): string => handleWhiteSpace(text, 'collapse');

type NamespaceOf = (prefix: string) => string | undefined;

function parseName(text: string, namespaceOf: NamespaceOf | undefined): Values['name'] | undefined {
  const prefix = prefixPart(text);
  const namespace = namespaceOf?.(prefix);
  return namespace === undefined ? undefined : { namespace, prefix, local: localPart(text) };
}

/** The text is valid for the type. */
function readValue(kind: Kind, type: string, text: string, namespaceOf?: NamespaceOf): Values[Kind] | undefined {
  switch (kind) {
    case 'string':
      return text;
    case 'boolean':
      return text === 'true' || text === '1';
    case 'decimal':
      return parseDecimal(text);
    case 'double':
      return doubleOf(Number(text.replace('INF', 'Infinity')), type).value;
    case 'moment':
      return readMoment(type, text);
    case 'duration':
      return readDuration(text);
    case 'binary':
      return Buffer.from(text, type === 'hexBinary' ? 'hex' : 'base64');
    case 'name':
      return parseName(text, namespaceOf);
  }
}

/** Undefined when the text is not valid for the type. */
export function parseAtomic(type: string, text: string, namespaceOf?: NamespaceOf): Atomic | undefined {
  if (type === 'string' || type === 'untypedAtomic') return stringOf(text, type);
  if (type === 'normalizedString') return stringOf(handleWhiteSpace(text, 'replace'), type);
  const kind = kindOf(type);
  if (!kind) return stringOf(text, 'untypedAtomic');
  const value = isValid(type, text) ? readValue(kind, type, collapseSpace(text), namespaceOf) : undefined;
  return value === undefined ? undefined : ({ kind, type, value } as Atomic);
}

export function readAtomic({ type, text, namespace = '' }: AtomicValue): Atomic {
  return parseAtomic(type, text, () => namespace) ?? fail(`${quote(text)} is not a valid ${type}`);
}

/** The number with the fewest digits that is read as the same float or double. */
export function shortestNumber({ type, value }: Atomic<'double'>): number {
  for (let digits = 1; type === 'float' && digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}

function doubleText(atomic: Atomic<'double'>): string {
  if (Object.is(atomic.value, -0)) return '-0';
  const value = shortestNumber(atomic);
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  if (value === 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e6)) return String(value);
  const [mantissa = '', exponent] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** The canonical form. */
export function textOf(atomic: Atomic): string {
  switch (atomic.kind) {
    case 'string':
    case 'boolean':
      return String(atomic.value);
    case 'decimal':
      return decimalText(atomic.value);
    case 'double':
      return doubleText(atomic);
    case 'moment':
      return momentText(atomic.type, atomic.value);
    case 'duration':
      return durationText(atomic.type, atomic.value);
    case 'binary':
      return atomic.type === 'hexBinary' ? atomic.value.toString('hex').toUpperCase() : atomic.value.toString('base64');
    case 'name':
      return atomic.value.prefix ? `${atomic.value.prefix}:${atomic.value.local}` : atomic.value.local;
  }
}

/** For messages: `the int 3`, `the string "a"`. */
export function describe(atomic: Atomic): string {
  const shown = (atomic.kind === 'string' ? quote : shorten)(textOf(atomic));
  return `the ${isUntyped(atomic) ? 'untyped value' : atomic.type} ${shown}`;
}
