import type { BuiltinEntry } from '../../contract/entries.js';
import { tsconfigRules } from './rules.js';

export const tsconfig: BuiltinEntry = {
  kind: 'builtin',
  name: 'tsconfig',
  format: 'data',
  sign: 'its name',
  path: /\/[tj]sconfig(?![^/]*\.schema\.json$)[^/]*\.json$/,
  rules: tsconfigRules,
  load: async () => (await import('./index.js')).validator,
};

export const isTsconfig = (file: string): boolean => tsconfig.path?.test(file.replaceAll('\\', '/')) === true;
