import type { LanguageEntry } from '../../contract/entries.js';
import { namespaces } from '../namespaces.js';

export const relaxNg: LanguageEntry = {
  kind: 'language',
  name: 'RELAX NG',
  format: 'xml',
  ending: /\.rng$/i,
  root: { namespace: namespaces.relaxng },
  load: async () => (await import('./validator.js')).validator,
  loadSchemaCheck: async () => (await import('../schema/check-schema-file.js')).validator,
};
