import { androidLayout } from '../builtin/android/entry.js';
import { androidResource } from '../builtin/android/resource/entry.js';
import { androidManifest } from '../builtin/android-manifest/entry.js';
import { githubAction, githubWorkflow } from '../builtin/github/entry.js';
import { maven } from '../builtin/maven/entry.js';
import { packageJson } from '../builtin/package-json/entry.js';
import { plist } from '../builtin/plist/entry.js';
import { sitemap } from '../builtin/sitemap/entry.js';
import { tsconfig } from '../builtin/tsconfig/entry.js';
import type { BuiltinEntry, LanguageEntry } from '../contract/entries.js';
import { jsonSchema } from '../data/json-schema/entry.js';
import { jsound } from '../data/jsound/entry.js';
import { dtd } from '../xml/dtd/entry.js';
import { relaxNg } from '../xml/relaxng/entry.js';
import { schematron } from '../xml/schematron/entry.js';
import { xsd } from '../xml/xsd/entry.js';

/** Every validator. Where several recognise a file or a schema, the first wins, so JSON Schema stays last. */
export const validators: readonly (BuiltinEntry | LanguageEntry)[] = [
  maven,
  androidLayout,
  androidResource,
  androidManifest,
  sitemap,
  plist,
  packageJson,
  tsconfig,
  githubWorkflow,
  githubAction,
  xsd,
  relaxNg,
  schematron,
  dtd,
  jsound,
  jsonSchema,
];

export const builtins = validators.filter((entry) => entry.kind === 'builtin');
export const languages = validators.filter((entry) => entry.kind === 'language');

export function builtinNamed(name: string): BuiltinEntry | undefined {
  return builtins.find((builtin) => builtin.name === name);
}

/** The built-ins that match a path. Some may yet decline the file for what it holds. */
export function builtinsMatching(file: string): BuiltinEntry[] {
  const name = file.replaceAll('\\', '/');
  return builtins.filter((builtin) => builtin.path?.test(name));
}

/** The built-in that knows a file by its path, whatever it holds. */
export function builtinForPath(file: string): BuiltinEntry | undefined {
  return builtinsMatching(file).find((builtin) => !builtin.declines);
}

/** The language that a schema's name announces. */
export function languageForName(name: string): LanguageEntry | undefined {
  return languages.find(({ ending }) => ending.test(name));
}
