import type { XPathScope } from '../contract.js';
import type { Evaluation, Item, Sequence } from '../items.js';

/** A function that the library lacks, or that depends on the types or the digits of its values. */
export interface Definition {
  /** The least and the greatest number of arguments, apart from a collation. */
  arity: readonly [number, number];
  /** What stands for its last argument when that is left out: the context item, or its string value. */
  implied?: 'item' | 'string';
  call: (values: Sequence[], evaluation: Evaluation, scope: XPathScope) => Sequence | Item | undefined;
}

export type Definitions = Record<string, Definition>;

type Result = ReturnType<Definition['call']>;

export function ofNone(call: (evaluation: Evaluation, scope: XPathScope) => Result): Definition {
  return { arity: [0, 0], call: (_, evaluation, scope) => call(evaluation, scope) };
}

export function ofOne(call: (items: Sequence) => Result, implied?: Definition['implied']): Definition {
  return { arity: [implied ? 0 : 1, 1], implied, call: ([items = []]) => call(items) };
}

export function ofTwo(call: (first: Sequence, second: Sequence) => Result): Definition {
  return { arity: [2, 2], call: ([first = [], second = []]) => call(first, second) };
}
