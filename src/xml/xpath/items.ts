import { count } from '../../findings/wording.js';
import type { AtomicValue } from './contract.js';
import { fail } from './error.js';
import type { XPathNode } from './nodes.js';
import {
  describe,
  isNumeric,
  isUntyped,
  readAtomic,
  stringOf,
  textOf,
  type Atomic,
  type Numeric,
} from './values/atomic.js';
import { cast, numberOf, untypedAsNumber } from './values/cast.js';
import { derivesFrom, type Kind } from './values/types.js';

export type Item = Atomic | XPathNode;
export type Sequence = readonly Item[];

export const sequenceOf = (item: Item | undefined): Sequence => (item ? [item] : []);

export function typedValueOf({ element, attribute, input }: XPathNode): readonly AtomicValue[] | undefined {
  const source = element ?? attribute;
  return source && input.typedValueOf?.(source);
}

export function atomise(items: Sequence): Atomic[] {
  const values: Atomic[] = [];
  for (const item of items) {
    const typed = item.kind === 'node' ? typedValueOf(item) : undefined;
    if (typed) for (const value of typed) values.push(readAtomic(value));
    else values.push(item.kind === 'node' ? stringOf(item.text, 'untypedAtomic') : item);
  }
  return values;
}

export const stringValueOf = (item: Item): string => (item.kind === 'node' ? item.text : textOf(item));

export function effectiveBoolean(items: Sequence): boolean {
  const [first] = items;
  if (!first || first.kind === 'node') return first !== undefined;
  if (items.length > 1) fail(`a sequence of ${count(items.length, 'value')} is neither true nor false`);
  if (first.kind === 'string' || first.kind === 'boolean' || first.kind === 'double') return Boolean(first.value);
  return first.kind === 'decimal' ? first.value.units !== 0n : fail(`${describe(first)} is neither true nor false`);
}

export function atMostOne<Each extends Item>(items: readonly Each[]): Each | undefined {
  return items.length > 1 ? fail(`it found ${count(items.length, 'value')} where one is expected`) : items[0];
}

export const required = <Value>(value: Value | undefined): Value =>
  value ?? fail('it found no value where one is expected');

export const optionalAtomic = (items: Sequence): Atomic | undefined => atMostOne(atomise(items));

const failToBe = (atomic: Atomic, expected: string): never =>
  fail(`it found ${describe(atomic)} where ${expected} is expected`);

/** The value as an argument of that type. */
export function converted<Wanted extends Kind>(atomic: Atomic, type: string): Atomic<Wanted> {
  const value = isUntyped(atomic) || (atomic.type === 'anyURI' && type === 'string') ? cast(atomic, type) : atomic;
  if (!derivesFrom(value.type, type)) failToBe(atomic, `${type === 'integer' ? 'an' : 'a'} ${type}`);
  return value as Atomic<Wanted>;
}

export function optional<Wanted extends Kind>(items: Sequence, type: string): Atomic<Wanted> | undefined {
  const atomic = optionalAtomic(items);
  return atomic && converted<Wanted>(atomic, type);
}

export const optionalString = (items: Sequence): string | undefined => optional<'string'>(items, 'string')?.value;

/** An empty sequence counts as the empty string. */
export const asString = (items: Sequence): string => optionalString(items) ?? '';

export const optionalInteger = (items: Sequence): bigint | undefined =>
  optional<'decimal'>(items, 'integer')?.value.units;

export const asInteger = (items: Sequence): number => Number(required(optionalInteger(items)));

export function optionalNumber(items: Sequence): Numeric | undefined {
  const found = optionalAtomic(items);
  const atomic = found && untypedAsNumber(found);
  return !atomic || isNumeric(atomic) ? atomic : failToBe(atomic, 'a number');
}

export const asDouble = (items: Sequence): number => numberOf(required(optionalNumber(items)));

export function optionalNode(items: Sequence): XPathNode | undefined {
  const item = atMostOne(items);
  return !item || item.kind === 'node' ? item : failToBe(item, 'a node');
}

/** Undefined unless every value is a string or untyped. Those are equal only if their texts are. */
export function stringsOf(items: Sequence): string[] | undefined {
  const values = atomise(items);
  return values.every((each) => each.kind === 'string') ? values.map(({ value }) => value) : undefined;
}
