import type { XPathInput } from './contract.js';
import { fail } from './error.js';
import type { Item, Sequence } from './items.js';
import type { XPathNode } from './nodes.js';

/** What the evaluations on one document share. */
export interface Run {
  /** What each part of an expression has worked out, under a key of its own. */
  memory: Map<object, unknown>;
  /** The current time, in milliseconds, once an expression has asked for it. */
  now?: number;
}

/** The evaluation of one or more whole expressions at one item. */
export interface Evaluation {
  run: Run;
  current?: Item;
  /** The values of the host language's local variables. */
  values?: Map<Variable, () => Sequence>;
  input?: XPathInput;
}

export interface Variable {
  /** It has one value in a whole run. */
  isConstant: boolean;
  valueIn(evaluation: Evaluation): Sequence;
}

/** The variables that an expression itself has bound, from the innermost. */
interface Bound {
  name: string;
  value: Sequence;
  outer: Bound | undefined;
}

export interface Focus {
  item: Item | undefined;
  position: number;
  size: number;
  bound: Bound | undefined;
  evaluation: Evaluation;
}

/** What a result may depend on. `root` is the item's document, and `variable` is all else that changes during a run, such as `current()`. */
export const reading = { item: 1, position: 2, size: 4, root: 8, focus: 15, variable: 16 } as const;

export interface Compiled {
  evaluate: (focus: Focus) => Sequence;
  /** A sum of `reading`. */
  reads: number;
  /** It gives nodes or a boolean, so as a predicate it is no position. */
  isCondition?: boolean;
  /** It can be true only where these two have a value in common. */
  equality?: [Compiled, Compiled];
  /** Gives only its nearest node, which is enough to know whether there is one. */
  first?: Compiled;
}

export const readsOf = (parts: readonly Compiled[]): number => parts.reduce((all, { reads }) => all | reads, 0);

export function focusOf(evaluation: Evaluation): Focus {
  return { item: evaluation.current, position: 1, size: 1, bound: undefined, evaluation };
}

export function focusOn({ bound, evaluation }: Focus, item: Item, position = 1, size = 1): Focus {
  return { item, position, size, bound, evaluation };
}

export const contextItem = ({ item }: Focus): Item => item ?? fail('there is no context node here');

export const asNode = (item: Item): XPathNode =>
  item.kind === 'node' ? item : fail('a path goes on from a value that is not a node');

export type Transform = (items: Sequence, focus: Focus) => Sequence;

/**
 * Keeps the last result of a transform that depends only on its items. A rule that looks at `//a` or `../a` from each
 * of many nodes then does that work once, and gets the same array each time.
 */
export function remembering(transform: Transform): Transform {
  return (items, focus) => {
    if (items.length === 0) return items;
    const { memory } = focus.evaluation.run;
    const key = items.length === 1 ? items[0] : items;
    const last = memory.get(transform) as { key: unknown; result: Sequence } | undefined;
    if (last && last.key === key) return last.result;
    const result = transform(items, focus);
    memory.set(transform, { key, result });
    return result;
  };
}
