import type { BuiltinEntry } from '../../contract/entries.js';
import { androidRules } from './rules.js';

export const androidLayout: BuiltinEntry = {
  kind: 'builtin',
  name: 'android-layout',
  format: 'xml',
  sign: 'its folder',
  path: /\/res\/layout[^/]*\/[^/]+\.xml$/,
  rules: androidRules,
  load: async () => (await import('./layout/index.js')).validator,
};
