import { quote } from '../../../findings/wording.js';
import { getOrMake } from '../../../memo.js';
import { fail } from '../error.js';
import { contextItem, reading } from '../evaluation.js';
import {
  asDouble,
  asInteger,
  atomise,
  effectiveBoolean,
  optionalAtomic,
  required,
  stringValueOf,
  typedValueOf,
  type Item,
  type Sequence,
} from '../items.js';
import { nodeTypes, type XPathNode } from '../nodes.js';
import { booleanOf, integerOf, isNumeric, type Atomic } from '../values/atomic.js';
import { instantOf } from '../values/calendar.js';
import { numberOf } from '../values/cast.js';
import { difference, isSame } from '../values/compare.js';
import { decimalText } from '../values/decimal.js';
import { ofNone, ofOne, ofTwo, type Definition, type Definitions } from './definition.js';

/** The members that `subsequence()` and `substring()` take. */
export function windowOf<Member>(members: readonly Member[], start: Sequence, length: Sequence | undefined): Member[] {
  const first = Math.round(asDouble(start));
  const end = length ? first + Math.round(asDouble(length)) : Infinity;
  return first < end ? members.slice(Math.max(first - 1, 0), Math.max(end - 1, 0)) : [];
}

function distinctValues(items: Sequence): Sequence {
  const values = atomise(items);
  const types = new Set(values.map(({ type }) => type));
  // Equal values have the same key, so numbers are keyed in the least precise type that is among them.
  const keyOf = (atomic: Atomic): string | number => {
    if (isNumeric(atomic) && types.has('float')) return Math.fround(numberOf(atomic));
    if (isNumeric(atomic) && types.has('double')) return numberOf(atomic);
    if (atomic.kind === 'moment') return decimalText(instantOf(atomic.value));
    if (atomic.kind === 'duration') return `${atomic.value.months} ${decimalText(atomic.value.seconds)}`;
    return atomic.kind === 'name' ? atomic.value.local : stringValueOf(atomic);
  };
  const seen = new Map<string | number, Atomic[]>();
  return values.filter((atomic) => {
    const alike = getOrMake(seen, keyOf(atomic), () => []);
    return !alike.some((other) => isSame(atomic, other)) && alike.push(atomic);
  });
}

const contentOf = ({ children }: XPathNode): Sequence => children.filter(({ nodeType }) => nodeType <= nodeTypes.text);

function areEqualNodes(a: XPathNode, b: XPathNode): boolean {
  if (a.nodeType !== b.nodeType || a.local !== b.local || a.namespace !== b.namespace) return false;
  const haveSameAttributes =
    a.attributes.length === b.attributes.length &&
    a.attributes.every((attribute) => b.attributes.some((other) => areEqualNodes(attribute, other)));
  if (!haveSameAttributes) return false;
  const areSimple = 'value' in a.source || (typedValueOf(a) && typedValueOf(b));
  return areSimple ? areDeeplyEqual(atomise([a]), atomise([b])) : areDeeplyEqual(contentOf(a), contentOf(b));
}

function areEqualItems(a: Item, b: Item | undefined): boolean {
  if (a.kind === 'node') return b?.kind === 'node' && areEqualNodes(a, b);
  return b !== undefined && b.kind !== 'node' && isSame(a, b);
}

function areDeeplyEqual(left: Sequence, right: Sequence): boolean {
  return left.length === right.length && left.every((item, index) => areEqualItems(item, right[index]));
}

function indexOf(items: Sequence, sought: Sequence): Sequence {
  const wanted = required(optionalAtomic(sought));
  return atomise(items).flatMap((atomic, index) => (difference(atomic, wanted) === 0 ? [integerOf(index + 1)] : []));
}

function insertBefore([items = [], position = [], inserted = []]: Sequence[]): Sequence {
  const index = Math.max(asInteger(position) - 1, 0);
  return [...items.slice(0, index), ...inserted, ...items.slice(index)];
}

function remove(items: Sequence, position: Sequence): Sequence {
  const index = asInteger(position) - 1;
  return index < 0 ? items : items.toSpliced(index, 1);
}

function raise([code, description]: Sequence[]): never {
  const [reason] = description ?? code ?? [];
  return fail(`it calls error()${reason ? ` with ${quote(stringValueOf(reason))}` : ''}`);
}

const counted = (least: number, most: number, clause: string): Definition =>
  ofOne((items) => (items.length >= least && items.length <= most ? items : fail(clause)));

export const sequenceFunctions = (): Definitions => ({
  true: ofNone(() => booleanOf(true)),
  false: ofNone(() => booleanOf(false)),
  boolean: ofOne((items) => booleanOf(effectiveBoolean(items))),
  not: ofOne((items) => booleanOf(!effectiveBoolean(items))),
  position: ofNone((focus) => contextItem(focus) && integerOf(focus.position), reading.position),
  last: ofNone((focus) => contextItem(focus) && integerOf(focus.size), reading.size),
  count: ofOne((items) => integerOf(items.length)),
  empty: ofOne((items) => booleanOf(items.length === 0)),
  exists: ofOne((items) => booleanOf(items.length > 0)),
  head: ofOne((items) => items[0]),
  tail: ofOne((items) => items.slice(1)),
  reverse: ofOne((items) => items.toReversed()),
  unordered: ofOne((items) => items),
  'zero-or-one': counted(0, 1, 'zero-or-one() was given several items'),
  'one-or-more': counted(1, Infinity, 'one-or-more() was given no item'),
  'exactly-one': counted(1, 1, 'exactly-one() was not given exactly one item'),
  data: ofOne(atomise, 'item'),
  'distinct-values': ofOne(distinctValues),
  'deep-equal': ofTwo((left, right) => booleanOf(areDeeplyEqual(left, right))),
  'index-of': ofTwo(indexOf),
  'insert-before': { arity: [3, 3], call: insertBefore },
  remove: ofTwo(remove),
  subsequence: { arity: [2, 3], call: ([items = [], start = [], length]) => windowOf(items, start, length) },
  error: { arity: [0, 3], call: raise },
  trace: ofTwo((items) => items),
});
