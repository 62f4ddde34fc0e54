import { atomise, effectiveBoolean, type Sequence } from './items.js';
import { booleanOf, doubleOf, isNumeric, stringOf, textOf, type Atomic } from './values/atomic.js';
import { exactValueOf, numberOf } from './values/cast.js';
import { compareAny, type Comparison } from './values/compare.js';
import { decimalText } from './values/decimal.js';

/** XPath 1.0 writes no exponent, and spells out infinity. */
function textIn1(atomic: Atomic): string {
  if (atomic.kind !== 'double') return textOf(atomic);
  const exact = exactValueOf(atomic);
  return exact ? decimalText(exact) : String(atomic.value);
}

/** The values of later versions, such as dates, stay as they are. */
function toDouble(atomic: Atomic): Atomic {
  if (isNumeric(atomic)) return doubleOf(numberOf(atomic));
  if (atomic.kind === 'boolean') return doubleOf(Number(atomic.value));
  if (atomic.kind !== 'string') return atomic;
  return doubleOf(/^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/.test(atomic.value) ? Number(atomic.value) : NaN);
}

const firstValue = (items: Sequence): Atomic => atomise(items.slice(0, 1))[0] ?? stringOf('');

export const numberIn1 = (items: Sequence): Sequence => [toDouble(firstValue(items))];

export const stringIn1 = (items: Sequence): Sequence => [stringOf(textIn1(firstValue(items)))];

const isBoolean = (items: Sequence): boolean => items.length === 1 && items[0]?.kind === 'boolean';

export function compareIn1(comparison: Comparison, left: Sequence, right: Sequence): boolean {
  const isEquality = comparison === 'eq' || comparison === 'ne';
  const hasBoolean = isBoolean(left) || isBoolean(right);
  const valuesOf = (items: Sequence): Atomic[] =>
    hasBoolean && (isEquality || (items[0]?.kind ?? 'node') === 'node')
      ? [booleanOf(effectiveBoolean(items))]
      : atomise(items);
  const [a, b] = [valuesOf(left), valuesOf(right)];
  const both = [...a, ...b];
  const isOfVersion1 = both.every((each) => each.kind === 'string' || each.kind === 'boolean' || isNumeric(each));
  const areNumbers = isOfVersion1 && (!isEquality || both.some(isNumeric));
  return areNumbers ? compareAny(comparison, a.map(toDouble), b.map(toDouble)) : compareAny(comparison, a, b);
}

type Conversion = (items: Sequence) => Sequence;

const takingStrings =
  /^(string|concat|(starts|ends)-with|contains|substring(-before|-after)?|string-length|normalize-space|translate|(upper|lower)-case|matches|replace|tokenize)$/;

/** How XPath 1.0 converts an argument of a standard function, if it does. */
export function conversionIn1(name: string, index: number): Conversion | undefined {
  if (name === 'sum') return (items) => atomise(items).map(toDouble);
  if (name === 'substring' && index > 0) return numberIn1;
  if (/^(number|floor|ceiling|round|abs|format-number)$/.test(name)) return index === 0 ? numberIn1 : undefined;
  if (/^(name|local-name|namespace-uri|generate-id)$/.test(name)) return (items) => items.slice(0, 1);
  return takingStrings.test(name) || (name === 'lang' && index === 0) ? stringIn1 : undefined;
}
