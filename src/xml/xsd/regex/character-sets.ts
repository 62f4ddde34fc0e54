import { getOrMake, once } from '../../../memo.js';
import { nameCharacters, nameStartCharacters } from '../../reader/characters.js';
import { blockTable } from './block-table.js';

/** Whether a code point is in the set. A matcher asks once for each code point, so this need not be fast. */
export type CharacterSet = (code: number) => boolean;

export const everything: CharacterSet = () => true;
export const notLineBreak: CharacterSet = (code) => code !== 0x0a && code !== 0x0d;

export function range(first: number, last: number): CharacterSet {
  return (code) => code >= first && code <= last;
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  return (code) => sets.some((has) => has(code));
}

export function difference(has: CharacterSet, isLeftOut: CharacterSet): CharacterSet {
  return (code) => has(code) && !isLeftOut(code);
}

export function complement(has: CharacterSet): CharacterSet {
  return (code) => !has(code);
}

const nativeClasses = new Map<string, RegExp>();

function nativeClass(members: string): CharacterSet {
  return (code) =>
    getOrMake(nativeClasses, members, () => new RegExp(`[${members}]`, 'u')).test(String.fromCodePoint(code));
}

export const escapedClasses: Record<string, string> = {
  s: ' \\t\\n\\r',
  i: nameStartCharacters,
  c: nameCharacters,
  d: '\\p{Nd}',
  w: '^\\p{P}\\p{Z}\\p{C}',
};

/** The set of `\d`, `\S` and the like, by the letter. */
export function escapedSet(letter: string): CharacterSet | undefined {
  if (!/^[sicdw]$/i.test(letter)) return undefined;
  const set = nativeClass(escapedClasses[letter.toLowerCase()] ?? '');
  return letter in escapedClasses ? set : complement(set);
}

export function category(name: string): CharacterSet | undefined {
  const isKnown = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/.test(name);
  return isKnown ? nativeClass(`\\p{${name}}`) : undefined;
}

/** The blocks by their names in a pattern, such as `IsBasicLatin`. */
export const blocks = once((): ReadonlyMap<string, CharacterSet> => {
  const byName = new Map<string, CharacterSet>();
  let end = 0x110000;
  for (const entry of blockTable.trim().split(/\s/).reverse()) {
    const [name = '', digits = ''] = entry.split(':');
    const start = parseInt(digits, 16) * 16;
    if (name !== '') byName.set(`Is${name}`, range(start, end - 1));
    end = start;
  }
  // XSD 1.0 lists these under the names that they had in Unicode 3.1.
  byName.set('IsGreek', range(0x370, 0x3ff));
  byName.set('IsCombiningMarksforSymbols', range(0x20d0, 0x20ff));
  byName.set('IsPrivateUse', union([range(0xe000, 0xf8ff), range(0xf0000, 0xffffd), range(0x100000, 0x10fffd)]));
  return byName;
});
