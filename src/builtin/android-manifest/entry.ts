import type { BuiltinEntry } from '../../contract/entries.js';
import { nearest } from '../../findings/nearest.js';
import type { ParsedXml } from '../../xml/parse.js';
import { manifestRules } from './rules.js';

export const androidManifest: BuiltinEntry<ParsedXml> = {
  kind: 'builtin',
  name: 'android-manifest',
  format: 'xml',
  sign: 'its name or its root element',
  yieldsToHints: true,
  path: /\/AndroidManifest\.xml$/,
  declines: ({ prolog: { root } }) =>
    root !== undefined && root.name !== 'manifest' && !nearest(root.name, ['manifest']),
  recognises(parsed) {
    const root = parsed.file.text.includes('<manifest') ? parsed.prolog.root : undefined;
    return root?.name === 'manifest' && root.attributes.some(({ value }) => value.endsWith('/apk/res/android'));
  },
  rules: manifestRules,
  load: async () => (await import('./index.js')).validator,
};
