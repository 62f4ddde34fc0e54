import { didYouMean, nearest } from '../../../findings/nearest.js';
import { blocks, category, complement, escapedSet, everything, type CharacterSet } from './character-sets.js';
import { literalHelp, type Cursor } from './cursor.js';

const controls: Record<string, number> = { n: 0x0a, r: 0x0d, t: 0x09 };
const unknown = 'is not an escape that XSD has';

/** Reads what follows a backslash: a code point, or a set. */
export function readEscape(cursor: Cursor): number | CharacterSet {
  const start = cursor.at - 1;
  const letter = cursor.next();
  if (letter === '') cursor.fail(start, 'has nothing to escape', literalHelp('\\'));
  if ('\\|.?*+(){}-[]^'.includes(letter)) return letter.charCodeAt(0);
  if (letter === 'p' || letter === 'P') return readProperty(cursor, start, letter === 'P');
  return controls[letter] ?? escapedSet(letter) ?? readForeignEscape(cursor, start, letter);
}

function readProperty(cursor: Cursor, start: number, isNegated: boolean): CharacterSet {
  if (!cursor.skip('{')) cursor.fail(start, 'has no name in braces', 'Write a category as in \\p{Lu}.');
  const name = cursor.takeWhile(/[^}]/);
  if (!cursor.skip('}')) cursor.fail(start, 'lacks its "}"');
  const set = name.startsWith('Is') ? blocks().get(name) : category(name);
  if (set) return isNegated ? complement(set) : set;
  if (name === 'Cs') {
    cursor.tolerate(start, 'names the surrogates, which XML does not have', 'Leave it out.');
    return isNegated ? everything : complement(everything);
  }
  const isBlockName = /^Is[a-zA-Z0-9-]+$/.test(name);
  const help =
    didYouMean(nearest(name.startsWith('Is') ? name : `Is${name}`, blocks().keys())) ??
    'XSD has categories such as \\p{L} and \\p{Nd}, and blocks such as \\p{IsBasicLatin}.';
  if (!isBlockName) cursor.fail(start, 'names no Unicode category or block', help);
  // XSD 1.1 allows for blocks of a later Unicode: both \p and \P then match every character.
  cursor.tolerate(start, 'names no Unicode block', help, cursor.version === '1.1');
  return everything;
}

/** An escape of another dialect. Validators in wide use take those for punctuation, and `\uXXXX`. */
function readForeignEscape(cursor: Cursor, start: number, letter: string): number {
  if (letter === 'u' || letter === 'x') return readCodeEscape(cursor, start, letter);
  if (/[a-zA-Z0-9]/.test(letter)) cursor.fail(start, unknown, helpForLetter(letter));
  cursor.tolerate(start, unknown, `Leave out the backslash: ${letter === ' ' ? 'a space' : letter} needs none.`);
  return letter.codePointAt(0) ?? 0;
}

function readCodeEscape(cursor: Cursor, start: number, letter: string): number {
  const after = cursor.at;
  const written = Array.from({ length: 10 }, (_, ahead) => cursor.peek(ahead)).join('');
  const pair = letter === 'u' ? /^(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i.exec(written) : null;
  const found = pair ?? (letter === 'u' ? /^([\da-f]{4})/i : /^([\da-f]{2})/i).exec(written);
  if (!found) cursor.fail(start, unknown, 'Write the character itself, or a reference such as &#xE9;.');
  cursor.at = after + found[0].length;
  const code = String.fromCharCode(...found.slice(1).map((digits) => parseInt(digits, 16))).codePointAt(0) ?? 0;
  const help = `Write the character itself, or &#x${code.toString(16).toUpperCase()};.`;
  if (letter === 'x') cursor.fail(start, unknown, help);
  cursor.tolerate(start, unknown, help);
  return code;
}

function helpForLetter(letter: string): string {
  if (/[1-9k]/.test(letter)) return 'XSD has no back-references.';
  if (/[bB]/.test(letter)) return 'XSD has no word boundaries. A pattern always matches the whole value.';
  if (/[AZz]/.test(letter)) return 'Leave it out: a pattern always matches the whole value.';
  if (/[QE]/.test(letter)) return 'Put a backslash before each special character instead.';
  return 'Write \\\\ for a backslash.';
}
