import { isObject, type DataObject } from '../document/nodes.js';
import { isPartial, opaque } from '../document/document.js';
import type { Identity } from './graph/node.js';

export function isArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isContainer(value: unknown): value is DataObject | unknown[] {
  return typeof value === 'object' && value !== null;
}

/** A number as it is written, where a double would lose digits that matter. Only a `datatype` can judge it. */
export const speltNumber = (spelling: string): symbol => Symbol(spelling);

export function spellingOf(value: unknown): string | undefined {
  return typeof value === 'symbol' && value !== opaque ? value.description : undefined;
}

/** The name that `type` has for a value. Whole numbers are `number` too. */
export function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (spellingOf(value)) return 'number';
  return isArray(value) ? 'array' : typeof value;
}

/** Equality as `enum` and `const` mean it. An opaque node may turn out to be anything. */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b || a === opaque) return true;
  if (isArray(a)) return isArray(b) && a.length === b.length && a.every((item, index) => equal(item, b[index]));
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return (
    (keys.length === Object.keys(b).length || isPartial(a)) &&
    keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key]))
  );
}

export function holdsOpaque(value: unknown): boolean {
  return isContainer(value) ? isPartial(value) || Object.values(value).some(holdsOpaque) : value === opaque;
}

/** The same text for equal values. Two opaque nodes are never known to be equal. */
function canonical(value: unknown, index: number): string {
  if (value === opaque || isPartial(value)) return `?${index}`;
  if (isArray(value)) return `[${value.map((item) => canonical(item, index)).join()}]`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key], index)}`).join()}}`;
}

export interface Repeat {
  index: number;
  first: number;
  /** The property that the two items have in common, if they need not be equal as a whole. */
  key?: string;
}

/** Each item that repeats an earlier one, in linear time. */
export function* repeatedItems(items: unknown[]): Generator<Repeat> {
  const scalars = new Map<unknown, number>();
  const containers = new Map<unknown, number>();
  for (const [index, item] of items.entries()) {
    if (item === opaque) continue;
    const [seen, key] = isContainer(item) ? [containers, canonical(item, index)] : [scalars, item];
    const first = seen.get(key);
    if (first === undefined) seen.set(key, index);
    else yield { index, first };
  }
}

/** Each item that repeats an earlier one's value for one of some keys. */
export function* repeatedKeys(items: unknown[], identities: Iterable<[string, Identity]> = []): Generator<Repeat> {
  for (const [key, identityOf] of identities) {
    const values = items.map((item) => {
      const isKnown = isObject(item) && Object.hasOwn(item, key) && !holdsOpaque(item[key]);
      return (isKnown ? identityOf(item[key]) : undefined) ?? opaque;
    });
    for (const repeat of repeatedItems(values)) yield { ...repeat, key };
  }
}
