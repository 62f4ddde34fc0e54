import { getOrMake } from '../../memo.js';
import { shortList } from './axes.js';
import { focusOn, reading, remembering, type Compiled, type Focus, type Transform } from './evaluation.js';
import { effectiveBoolean, stringsOf, type Item, type Sequence } from './items.js';
import { isNumeric } from './values/atomic.js';
import { numberOf } from './values/cast.js';

export const isPositional = ({ reads, isCondition }: Compiled): boolean =>
  !isCondition || (reads & (reading.position | reading.size)) !== 0;

/** A number in a predicate is a position. */
export function positionIn(value: Sequence): number | undefined {
  const [first] = value;
  return value.length === 1 && first && first.kind !== 'node' && isNumeric(first) ? numberOf(first) : undefined;
}

export const holds = (condition: Compiled, focus: Focus): boolean =>
  effectiveBoolean((condition.first ?? condition).evaluate(focus));

/** For a predicate such as `@id = current()/@to`: the side that depends only on the item, and the one that does not. */
export function joinOf(predicate: Compiled): { key: Compiled; sought: Compiled } | undefined {
  const key = predicate.equality?.find(({ reads }) => (reads & ~reading.root) === reading.item);
  const sought = predicate.equality?.find(({ reads }) => (reads & reading.focus) === 0);
  return key && sought && !isPositional(predicate) ? { key, sought } : undefined;
}

/** The positions of the items that have each key. Null if a key is not a string. */
function indexBy(key: Compiled, items: Sequence, focus: Focus): Map<string, number[]> | null {
  const index = new Map<string, number[]>();
  for (const [at, item] of items.entries()) {
    const keys = stringsOf(key.evaluate(focusOn(focus, item)));
    if (!keys) return null;
    for (const each of keys) getOrMake(index, each, (): number[] => []).push(at);
  }
  return index;
}

/** Leaves out the items that cannot match. A list is indexed when it is searched for the second time. */
function narrowing(join: { key: Compiled; sought: Compiled }): Transform {
  return (items, focus) => {
    if (items.length <= shortList) return items;
    const { memory } = focus.evaluation.run;
    const last = memory.get(join) as { items: Sequence; index?: Map<string, number[]> | null } | undefined;
    if (last?.items !== items) {
      memory.set(join, { items });
      return items;
    }
    if (last.index === undefined) last.index = indexBy(join.key, items, focus);
    const { index } = last;
    const sought = index && stringsOf(join.sought.evaluate(focus));
    if (!sought) return items;
    const positions = new Set(sought.flatMap((each) => index.get(each) ?? []));
    return [...positions].sort((a, b) => a - b).map((at) => items[at] as Item);
  };
}

export function filterBy(predicate: Compiled): Transform {
  const { evaluate, reads } = predicate.first ?? predicate;
  if ((reads & (reading.item | reading.root | reading.position)) === 0) {
    // Such as `[1]`, `[last()]` and `[$n]`, which are the same for every item.
    return (items, focus) => {
      const value = items[0] ? evaluate(focusOn(focus, items[0], 1, items.length)) : [];
      const position = positionIn(value);
      if (position === undefined) return effectiveBoolean(value) ? items : [];
      const item = items[position - 1];
      return item ? [item] : [];
    };
  }
  const join = joinOf(predicate);
  const narrow = join && narrowing(join);
  const filter: Transform = (items, focus) =>
    (narrow?.(items, focus) ?? items).filter((item, at) => {
      const value = evaluate(focusOn(focus, item, at + 1, items.length));
      const position = positionIn(value);
      return position === undefined ? effectiveBoolean(value) : position === at + 1;
    });
  return reads & reading.variable ? filter : remembering(filter);
}

export function filtered(base: Compiled, predicate: Compiled): Compiled {
  const filter = filterBy(predicate);
  return {
    evaluate: (focus) => filter(base.evaluate(focus), focus),
    reads: base.reads | (predicate.reads & reading.variable),
    isCondition: base.isCondition,
  };
}
