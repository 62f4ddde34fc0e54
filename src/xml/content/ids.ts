import type { Problem } from '../../findings/problem.js';
import { placeOf, problemAt, type Wording } from '../document/places.js';
import { duplicateId, partOf, textOf, unknownId, type Family, type Value } from './wording.js';

/** Each suggestion compares a value with every ID or key. */
const mostSuggestions = 100;

export interface TypedValue extends Value {
  type: string;
}

/** Repeated IDs and references to none, among attributes in document order. */
export function idProblems(family: Family, values: readonly TypedValue[]): Problem[] {
  const ids = new Map<string, Value>();
  const problems: Problem[] = [];
  const report = (value: Value, wording: Wording): unknown =>
    problems.push(problemAt(value.element, partOf(value), wording));
  for (const value of values.filter(({ type }) => type === 'ID')) {
    const id = textOf(value).trim();
    const first = ids.get(id);
    if (first) report(value, duplicateId(family, id, placeOf(first.element, partOf(first))));
    else ids.set(id, value);
  }
  let suggestions = 0;
  for (const value of values.filter(({ type }) => type.startsWith('IDREF'))) {
    for (const id of textOf(value).match(/\S+/g) ?? []) {
      if (!ids.has(id)) report(value, unknownId(family, id, suggestions++ < mostSuggestions ? ids.keys() : []));
    }
  }
  return problems;
}
