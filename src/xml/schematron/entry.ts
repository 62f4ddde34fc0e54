import type { LanguageEntry } from '../../contract/entries.js';
import { namespaces } from '../namespaces.js';
import type { ParsedXml } from '../parse.js';
import { schematronEnding } from './ending.js';
import { schematronRules } from './rules.js';

export const schematron: LanguageEntry<ParsedXml> = {
  kind: 'language',
  name: 'Schematron',
  format: 'xml',
  ending: schematronEnding,
  root: { namespace: namespaces.schematron },
  isSupplement: true,
  isSchema: ({ prolog }) => prolog.root?.namespace === namespaces.schematron,
  rules: schematronRules,
  load: async () => (await import('./validator.js')).validator,
  loadSchemaCheck: async () => (await import('./check-schema-file.js')).validator,
};
