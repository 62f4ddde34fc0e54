import { nearest } from '../../findings/nearest.js';
import { once } from '../../memo.js';
import { isObject, type DataObject } from '../document/nodes.js';
import { isArray, isContainer } from '../json-schema/json.js';
import { builtInNames, kinds, splitExpression } from './vocabulary.js';

/** A compact schema may have a type named `types` too, which is then an array of one item type. */
export function isVerbose(schema: DataObject): boolean {
  const { types } = schema;
  if (!isArray(types)) return false;
  const [first] = types;
  if (types.length !== 1 || !isObject(first)) return types.length !== 1;
  const isAlone = Object.keys(schema).length === 1;
  return (
    kinds.some((kind) => kind === first.kind) ||
    (isAlone && (Object.hasOwn(first, 'name') || Object.hasOwn(first, 'kind')))
  );
}

/** Whether most of a file's values are what JSound would have there. Slips are allowed for, so that they get reported. */
export const looksLikeJSound = once((schema: DataObject): boolean => {
  const { types } = schema;
  if (isArray(types) && types.some((type) => isObject(type) && 'name' in type && ('kind' in type || 'content' in type)))
    return true;
  const own = new Set(Object.keys(schema));
  const isType = (name: string): boolean =>
    own.has(name) || builtInNames.includes(name) || nearest(name, builtInNames) !== undefined;
  const entries = Object.entries(schema).filter(
    ([key]) => !/^(\$|x-|(title|description|definitions|default|examples)$)/.test(key),
  );
  let lead = 0;
  for (const [key, value] of entries) {
    if (isContainer(value)) for (const entry of Object.entries(value)) entries.push(entry);
    else if (typeof value !== 'string') lead--;
    else if (/^!|!$/.test(key)) lead++;
    // JSON Schema has types under these keys too.
    else if (key !== 'type' && key !== 'format') lead += splitExpression(value).names.every(isType) ? 1 : -1;
  }
  return lead > 0;
});
