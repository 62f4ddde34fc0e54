import type { LanguageEntry } from '../../contract/entries.js';
import type { Xsd } from './atom.js';

export const jsoundSigns = { name: 'JSound', ending: /\.jsound(\.(json[c5]?|ya?ml|toml))?(#|$)/i };

export const jsoundWith = (loadXsd: () => Promise<Xsd>): LanguageEntry => ({
  kind: 'language',
  format: 'data',
  ...jsoundSigns,
  load: async () => (await import('./validator.js')).validatorWith(await loadXsd()),
  loadSchemaCheck: async () => (await import('./validator.js')).schemaCheckWith(await loadXsd()),
});
