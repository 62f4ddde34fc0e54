import { once } from '../../memo.js';
import { isObject } from '../document/nodes.js';
import { isArray, spellingOf } from '../json-schema/json.js';
import type { Atom } from './atom.js';
import type { Kind } from './vocabulary.js';

/** A type that is resolved on first need, since types may hold each other. */
export type Lazy = () => Type;

export interface Field {
  type: Lazy;
  isRequired: boolean;
  isUnique: boolean;
  hasDefault: boolean;
}

/** A type with all that it inherits. `value` and `scalar` stand for the built-in `value` and `atomic`. */
export interface Type {
  kind: Kind | 'value' | 'scalar';
  enumeration?: () => unknown[];
  /** In characters or items. */
  minLength?: number;
  maxLength?: number;
  atom?: Atom;
  fields?: Map<string, Field>;
  isClosed?: boolean;
  items?: Lazy;
  members?: Type[];
}

/** Stands for a type that a mistake leaves unknown. */
export const unknownType: Type = { kind: 'value' };

/** The types that a value may have, with unions opened. */
export const alternativesOf = once((type: Type): Type[] =>
  type.members ? [...new Set(type.members.flatMap(alternativesOf))] : [type],
);

/** The alternatives for an item or a field, given those for its container. */
export function innerTypes(outer: Type[], step: string | number): Type[] {
  const inner = outer.flatMap(({ items, fields }) => {
    const type = typeof step === 'number' ? items : fields?.get(step)?.type;
    return type ? alternativesOf(type()) : [];
  });
  return outer.length > 1 ? [...new Set(inner)] : inner;
}

/** The same text for values that are equal under the first alternative that takes them, as 1 and "01" are for an integer. */
export function identityOf(value: unknown, alternatives: Type[]): string {
  const inner = (step: string | number, part: unknown): string => identityOf(part, innerTypes(alternatives, step));
  if (isArray(value)) return `[${value.map((item, index) => inner(index, item)).join()}]`;
  if (isObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${JSON.stringify(key)}:${inner(key, value[key])}`).join()}}`;
  }
  for (const { atom } of alternatives) {
    const identity = atom?.identityOf(value);
    if (identity !== undefined) return JSON.stringify(identity);
  }
  return JSON.stringify(`bare ${typeof value} ${spellingOf(value) ?? String(value)}`);
}
