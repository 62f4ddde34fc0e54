import type { Problem } from '../findings/problem.js';
import { isAssertion, isCustom, isOfSyntax } from '../findings/rule.js';
import { getOrMake } from '../memo.js';

export interface Rated {
  problem: Problem;
  isError: boolean;
}

const familyOf = ({ rule }: Problem): string => rule.slice(0, rule.indexOf('/'));

const isOfValidator = ({ rule }: Problem): boolean => !isOfSyntax(rule) && !/^(schema|suppression)\//.test(rule);

/** Whether `a` says all that `b` from another validator does. Their spans may differ by a `<` or by quotes. */
function covers({ problem: a, isError }: Rated, { problem: b, ...other }: Rated): boolean {
  if (other.isError && !isError) return false;
  // Each check and each assertion is a demand of its own.
  if (isCustom(a.rule) || isCustom(b.rule)) return false;
  if ((isAssertion(a.rule) || isAssertion(b.rule)) && a.rule !== b.rule) return false;
  // All the problems inside an include have its span.
  if (a.origin?.path !== b.origin?.path || a.origin?.range.start.line !== b.origin?.range.start.line) return false;
  if (a.lacks ?? b.lacks) return b.lacks?.every((name) => a.lacks?.includes(name)) ?? false;
  // One language words a mistake in one way, so other words mean another demand.
  if (familyOf(a) === familyOf(b)) return a.span.start === b.span.start && a.message === b.message;
  return isOfValidator(a) && isOfValidator(b) && Math.abs(a.span.end - b.span.end) <= 1;
}

/** Joins the problems of several validators. Of two that report one mistake, an error stays, else the earlier. */
export function withoutDuplicates(lists: Rated[][]): Rated[] {
  if (lists.filter((list) => list.length > 0).length < 2) return lists.flat();
  const byStart = new Map<number, Rated[]>();
  const dropped = new Set<Rated>();
  for (const list of lists) {
    for (const rated of list) {
      const near = [-1, 0, 1].flatMap((shift) => byStart.get(rated.problem.span.start + shift) ?? []);
      const others = near.filter((other) => !dropped.has(other));
      if (others.some((other) => covers(other, rated))) dropped.add(rated);
      else for (const other of others) if (covers(rated, other)) dropped.add(other);
    }
    for (const rated of list) getOrMake(byStart, rated.problem.span.start, (): Rated[] => []).push(rated);
  }
  return lists.flat().filter((rated) => !dropped.has(rated));
}
