import { quote } from '../../../findings/wording.js';
import type { Wording } from '../../../xml/document/places.js';

/** What the path of a resource says about it. */
export interface Location {
  folder: string;
  /** The folder without its qualifiers, such as `drawable`. */
  type: string;
  /** The file's name without `.xml`. */
  name: string;
}

/** A file that the config binds may lie anywhere, and then has no location. */
export function locationOf(file: string): Location | undefined {
  const parts = /\/res(?:[-_][^/]+)?\/(([a-z]+)(?:-[^/]+)?)\/([^/]+)\.xml$/.exec(file.replaceAll('\\', '/'));
  if (!parts) return undefined;
  const [, folder = '', type = '', name = ''] = parts;
  return { folder, type, name };
}

/** Qualifiers grow with each SDK, so only a locale in the notation of other platforms counts as wrong. */
export function locationProblem({ folder, type, name }: Location): Wording | undefined {
  const rule = 'android/invalid-name';
  const [locale, language, detail] = /-([a-z]{2})[-_]([A-Z]{2}|Han[st]|Latn|Cyrl|\d{3})(?=-|$)/.exec(folder) ?? [];
  if (locale && detail) {
    const meant = folder.replace(locale, detail.length === 2 ? `-${language}-r${detail}` : `-b+${language}+${detail}`);
    const message = `The folder ${quote(folder)} does not write its locale as Android does`;
    return { rule, message, help: `Rename it to ${quote(meant)}.` };
  }
  if (type === 'values' || /^[a-z_$][a-z\d_$]*$/.test(name)) return undefined;
  return {
    rule,
    message: `The file name ${quote(name)} must start with a letter, and have only a to z, digits and "_"`,
    help: 'Rename the file: its name is the name of the resource.',
    tolerated: true,
  };
}
