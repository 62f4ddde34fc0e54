import type { BuiltinEntry } from '../../contract/entries.js';
import type { ParsedXml } from '../../xml/parse.js';
import { plistRules } from './rules.js';

export const plist: BuiltinEntry<ParsedXml> = {
  kind: 'builtin',
  name: 'plist',
  format: 'xml',
  sign: 'its root element',
  yieldsToHints: true,
  recognises(parsed) {
    const { path, text } = parsed.file;
    // Apple's reader takes a value without <plist> around it.
    if (/\.(?:plist|entitlements|stringsdict|xcprivacy)$/i.test(path))
      return /^(?:plist|dict|array)$/i.test(parsed.prolog.root?.name ?? '');
    return text.includes('<plist') && parsed.prolog.root?.name === 'plist';
  },
  rules: plistRules,
  load: async () => (await import('./index.js')).validator,
};
