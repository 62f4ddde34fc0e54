import fs from 'node:fs';
import path from 'node:path';
import type { BuiltinEntry } from '../../contract/entries.js';
import { isObject } from '../../data/document/nodes.js';
import type { ParsedDataFile } from '../../data/parsed-file.js';
import { foldersUpward } from '../../files/paths.js';
import { githubRules } from './rules.js';

/** GitHub reads only the `.github` at the top of a repository. One further down holds fixtures or templates. */
function isNested({ file }: ParsedDataFile): boolean {
  const folders = [...foldersUpward(path.resolve(file.path, '../../..'))];
  return folders.findIndex((folder) => fs.existsSync(path.join(folder, '.git'))) > 0;
}

/** An action shows itself by `runs`, or where that is misspelt, missing or unreadable, by what else it has. */
function isNoAction({ file, data }: ParsedDataFile): boolean {
  const value = data.documents[0]?.value;
  const hasUsing = /^\s*using:\s*["']?(?:composite|docker|node\d)/m.test(file.text);
  if (hasUsing || !isObject(value)) return !hasUsing;
  if (isObject(value.runs)) return !['using', 'main', 'image', 'steps'].some((key) => key in (value.runs as object));
  return !(/[\\/]\.github[\\/]actions[\\/]/.test(file.path) && ('name' in value || 'inputs' in value));
}

export const githubWorkflow: BuiltinEntry<ParsedDataFile> = {
  kind: 'builtin',
  name: 'github-workflow',
  format: 'data',
  sign: 'its folder',
  path: /\/\.github\/workflows\/[^/]+\.ya?ml$/,
  declines: isNested,
  yieldsToHints: true,
  rules: githubRules,
  load: async () => (await import('./workflow.js')).validator,
};

export const githubAction: BuiltinEntry<ParsedDataFile> = {
  kind: 'builtin',
  name: 'github-action',
  format: 'data',
  sign: 'its name',
  path: /\/action\.ya?ml$/,
  declines: isNoAction,
  yieldsToHints: true,
  load: async () => (await import('./action.js')).validator,
};
