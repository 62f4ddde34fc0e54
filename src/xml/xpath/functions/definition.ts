import type { XPathScope } from '../contract.js';
import type { Focus } from '../evaluation.js';
import type { Item, Sequence } from '../items.js';

export interface Definition {
  /** The least and the greatest number of arguments, apart from a collation. */
  arity: readonly [number, number];
  /** What stands for its last argument when that is left out: the context item, or its string value. */
  implied?: 'item' | 'string';
  /** What its result depends on, apart from its arguments: a sum of `reading`. */
  reads?: number;
  call: (values: Sequence[], focus: Focus, scope: XPathScope) => Sequence | Item | undefined;
}

export type Definitions = Record<string, Definition>;

type Result = ReturnType<Definition['call']>;

export function ofNone(call: (focus: Focus, scope: XPathScope) => Result, reads?: number): Definition {
  return { arity: [0, 0], reads, call: (_, focus, scope) => call(focus, scope) };
}

export function ofOne(call: (items: Sequence) => Result, implied?: Definition['implied']): Definition {
  return { arity: [implied ? 0 : 1, 1], implied, call: ([items = []]) => call(items) };
}

export function ofTwo(call: (first: Sequence, second: Sequence) => Result): Definition {
  return { arity: [2, 2], call: ([first = [], second = []]) => call(first, second) };
}
