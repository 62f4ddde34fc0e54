import type { LanguageEntry } from '../../contract/entries.js';

export const jsound: LanguageEntry = {
  kind: 'language',
  name: 'JSound',
  format: 'data',
  ending: /\.jsound(\.(json[c5]?|ya?ml|toml))?(#|$)/i,
  load: async () => (await import('./validator.js')).validator,
  loadSchemaCheck: async () => (await import('./validator.js')).schemaCheck,
};
