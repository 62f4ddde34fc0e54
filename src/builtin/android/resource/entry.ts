import type { BuiltinEntry } from '../../../contract/entries.js';
import type { ParsedXml } from '../../../xml/parse.js';
import { resourceRules } from './rules.js';

const path =
  /\/res(?:[-_][^/]+)?\/(?:values|drawable|mipmap|menu|color|anim|animator|interpolator|transition|font|navigation|xml)(?:-[^/]+)?\/[^./][^/]*\.xml$/;

/** Roots that show a file to be Android's although it needs none of Android's attributes. */
const plainRoots = /^(?:network-security-config|full-backup-content|data-extraction-rules|paths|automotiveApp)$/;

function isAnotherTools({ file, prolog }: ParsedXml): boolean {
  const root = prolog.root?.name ?? '';
  // Shared Kotlin code has resources in the same shape, whose strings follow other rules.
  if (/[\\/](?:commonMain|composeResources)[\\/]/.test(file.path)) return true;
  // Cordova's files quote parts of a manifest.
  if (root === 'widget' || root === 'plugin') return true;
  if (/schemas\.android\.com|\sandroid:\w+=/.test(file.text)) return false;
  // In a Gradle source set, only res/xml is a folder that a program of any kind may have.
  if (/[\\/]src[\\/][^\\/]+[\\/]res[\\/](?!xml)/.test(file.path)) return false;
  if (!/[\\/]values[^\\/]*[\\/][^\\/]+$/.test(file.path)) return !plainRoots.test(root);
  return root !== 'resources' && !(/^res/i.test(root) && /<(?:string|color|dimen|style) name=/.test(file.text));
}

export const androidResource: BuiltinEntry<ParsedXml> = {
  kind: 'builtin',
  name: 'android-resource',
  format: 'xml',
  sign: 'its folder',
  path,
  declines: isAnotherTools,
  yieldsToHints: true,
  rules: resourceRules,
  load: async () => (await import('./index.js')).validator,
};
