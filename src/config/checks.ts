import { languageOf } from '../custom/entry.js';
import type { Check, SelectorMistake } from '../custom/check.js';
import { fingerprint, type Cache } from '../files/cache.js';
import { formatOf, syntaxOf } from '../files/syntax.js';
import { quote } from '../findings/wording.js';
import { optionsOf, type Config } from './config.js';
import type { ProblemAtPath } from './part.js';

/** Compiling loads XPath or JSONPath, so a selector that was found sound is noted, and other runs skip that. */
async function selectorMistake(check: Check, cache: Cache): Promise<SelectorMistake | undefined> {
  const key = `selector-${fingerprint([check.forbid, JSON.stringify(check.namespaces ?? {})])}`;
  if (cache.read(key)) return undefined;
  const mistake = (await languageOf(check).load()).mistakeIn(check);
  if (!mistake) cache.write(key, new Uint8Array());
  return mistake;
}

/** A glob whose extension shows that the selector is in the wrong language, unless a `syntax` may say otherwise. */
function globOfOtherFormat(check: Check, { schemas = {} }: Config): string | undefined {
  if (Object.values(schemas).some((value) => optionsOf(value).syntax)) return undefined;
  return [check.files].flat().find((glob) => {
    const syntax = glob.startsWith('!') ? undefined : syntaxOf(glob);
    return syntax !== undefined && formatOf(syntax) !== languageOf(check).format;
  });
}

async function problemIn(id: string, check: Check, whole: Config, cache: Cache): Promise<ProblemAtPath | undefined> {
  if (!/^[^\s,:*/]+$/.test(id)) {
    const help = 'Name it with words and hyphens, as in "no-snapshot", so that a comment can name its rule.';
    return { path: ['checks', id], message: `${quote(id)} cannot be the id of a check`, help };
  }
  const { name, format } = languageOf(check);
  const at = { path: ['checks', id, 'forbid'], offset: 0 };
  const glob = globOfOtherFormat(check, whole);
  if (glob !== undefined) {
    const message = `The check ${quote(id)} is in ${name}, but ${quote(glob)} is ${format === 'xml' ? 'not ' : ''}XML`;
    return { ...at, message, help: 'Write XPath for XML, and JSONPath, which starts with $, for JSON, YAML and TOML.' };
  }
  const found = await selectorMistake(check, cache);
  if (!found) return undefined;
  const { mistake, offset = 0, help } = found;
  return { ...at, offset, message: `The ${name} of the check ${quote(id)} is broken: ${mistake}`, help };
}

/** The problems in the checks of one part of a config. */
export async function brokenChecks({ checks = {} }: Config, whole: Config, cache: Cache): Promise<ProblemAtPath[]> {
  const found = await Promise.all(Object.entries(checks).map(([id, check]) => problemIn(id, check, whole, cache)));
  return found.filter((problem) => problem !== undefined);
}
