import { didYouMean, nearest } from '../findings/nearest.js';
import { UserError } from '../findings/user-error.js';
import { listOf } from '../findings/wording.js';
import type { LintOptions } from './lint-options.js';

const types: Record<keyof LintOptions | 'path', string> = {
  path: 'a string',
  paths: 'an array of strings',
  cwd: 'a string',
  staged: 'a boolean',
  since: 'a string',
  schema: 'a string',
  config: 'a string',
  encoding: 'a string',
  fix: 'a boolean',
  fetch: 'a boolean',
  baseline: 'a boolean',
  jobs: 'a number',
  cache: 'a boolean',
};

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return value.every((item) => typeof item === 'string') ? types.paths : 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Object.prototype.toString.call(value) === '[object Object]' ? 'an object' : 'another kind of value';
}

/** Checks what a program passes, since a misspelt `schema` would leave every file unvalidated. Null counts as absent. */
export function libraryOptions<Options extends object>(
  options: Options,
  { takesObjects = false, names = Object.keys(types).filter((name) => name !== 'path') } = {},
): Options {
  if (typeOf(options) !== 'an object') throw new UserError('the options must be an object');
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [name, value] of given) {
    if (!names.includes(name)) {
      throw new UserError(`"${name}" is not an option. ${didYouMean(nearest(name, names)) ?? ''}`.trimEnd());
    }
    const mayBeObject = takesObjects && (name === 'schema' || name === 'config');
    const expected = [types[name as keyof typeof types], ...(mayBeObject ? ['an object'] : [])];
    if (!expected.includes(typeOf(value))) throw new UserError(`the option "${name}" must be ${listOf(expected)}`);
  }
  return Object.fromEntries(given) as Options;
}
