import type { LanguageEntry } from '../../contract/entries.js';
import { namespaces } from '../namespaces.js';

export const xsd: LanguageEntry = {
  kind: 'language',
  name: 'XML Schema',
  format: 'xml',
  ending: /\.xsd$/i,
  root: { namespace: namespaces.xsd, local: 'schema' },
  load: async () => (await import('./validator.js')).validator,
  loadSchemaCheck: async () => (await import('../schema/check-schema-file.js')).validator,
};
