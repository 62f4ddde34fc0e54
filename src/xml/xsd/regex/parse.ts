import { getOrMake } from '../../../memo.js';
import { readClass } from './character-class.js';
import { notLineBreak, range, type CharacterSet } from './character-sets.js';
import { literalHelp, type Cursor } from './cursor.js';
import { readEscape } from './escapes.js';

export type Expression =
  | { kind: 'character'; set: CharacterSet }
  | { kind: 'sequence' | 'choice'; items: Expression[] }
  | { kind: 'repeat'; item: Expression; min: number; max: number };

/** Sets by their text, so that those that are written alike are one. */
type Sets = Map<string, CharacterSet>;

export function parseRegex(cursor: Cursor): Expression {
  const expression = readChoice(cursor, new Map());
  if (cursor.skip(')')) cursor.fail(cursor.at - 1, 'closes no group', literalHelp(')'));
  return expression;
}

function readChoice(cursor: Cursor, sets: Sets): Expression {
  const branches: Expression[] = [];
  do {
    const pieces: Expression[] = [];
    while (!['', '|', ')'].includes(cursor.peek())) pieces.push(readPiece(cursor, sets));
    branches.push(combine('sequence', pieces));
  } while (cursor.skip('|'));
  return combine('choice', branches);
}

function combine(kind: 'sequence' | 'choice', items: Expression[]): Expression {
  return items.length === 1 && items[0] ? items[0] : { kind, items };
}

function readPiece(cursor: Cursor, sets: Sets): Expression {
  const item = cursor.skip('(') ? readGroup(cursor, sets) : readCharacter(cursor, sets);
  const start = cursor.at;
  const bounds = readQuantifier(cursor);
  if (!bounds) return item;
  if (cursor.skip('?')) cursor.fail(start, 'is a lazy quantifier, which XSD does not have', 'Leave out the last "?".');
  if (cursor.skip('+') || cursor.skip('*')) {
    cursor.fail(
      start,
      'is two quantifiers in a row',
      'Leave out the second, or put parentheses around the first part.',
    );
  }
  return { kind: 'repeat', item, ...bounds };
}

function readGroup(cursor: Cursor, sets: Sets): Expression {
  const start = cursor.at - 1;
  if (cursor.skip('?')) failOnGroupKind(cursor, start);
  const expression = cursor.nested(() => readChoice(cursor, sets));
  if (!cursor.skip(')')) cursor.failUnclosed(start);
  return expression;
}

function failOnGroupKind(cursor: Cursor, start: number): never {
  const fail = (what: string, help: string): never =>
    cursor.fail(start, `starts ${what}, which XSD does not have`, help);
  const isAngled = cursor.skip('<');
  if (cursor.skip('=') || cursor.skip('!')) {
    fail(
      isAngled ? 'a look-behind' : 'a look-ahead',
      'To demand two patterns at once, restrict the type a second time.',
    );
  }
  if (isAngled || cursor.skip('P')) fail('a named group', 'Write a plain "(".');
  if (cursor.skip(':')) fail('a non-capturing group', 'Write a plain "(": no group captures in XSD.');
  if (cursor.takeWhile(/[imsx]/) !== '') fail('a flag', 'To allow both cases of a letter, list them, as in [Aa].');
  cursor.fail(cursor.at - 1, 'has nothing to repeat', literalHelp('?'));
}

function readCharacter(cursor: Cursor, sets: Sets): Expression {
  const start = cursor.at;
  const read = readCodeOrSet(cursor);
  const set = getOrMake(sets, cursor.since(start), () => (typeof read === 'number' ? range(read, read) : read));
  return { kind: 'character', set };
}

function readCodeOrSet(cursor: Cursor): number | CharacterSet {
  const start = cursor.at;
  const character = cursor.next();
  if (character === '\\') return readEscape(cursor);
  if (character === '[') return readClass(cursor);
  if (character === '.') return notLineBreak;
  if ('?*+'.includes(character)) {
    const help = character === '*' ? 'Write .* for any text, or \\* for the character itself.' : literalHelp(character);
    cursor.fail(start, 'has nothing to repeat', help);
  }
  if (character === ']') cursor.fail(start, 'closes no class', literalHelp(']'));
  if (character === '{') cursor.tolerate(start, 'has nothing to repeat', literalHelp('{'));
  if (character === '}') cursor.tolerate(start, 'closes no quantifier', literalHelp('}'));
  return character.codePointAt(0) ?? 0;
}

function readQuantifier(cursor: Cursor): { min: number; max: number } | undefined {
  if (cursor.skip('?')) return { min: 0, max: 1 };
  if (cursor.skip('*')) return { min: 0, max: Infinity };
  if (cursor.skip('+')) return { min: 1, max: Infinity };
  const start = cursor.at;
  if (!cursor.skip('{')) return undefined;
  const least = cursor.takeWhile(/\d/);
  const most = cursor.skip(',') ? cursor.takeWhile(/\d/) : least;
  if (cursor.next() !== '}' || least === '') {
    cursor.fail(start, 'is not a quantifier', 'Write {2}, {2,} or {0,2}, without spaces, or \\{ for the brace itself.');
  }
  // No text is as long as the cap, and counting stays exact below it.
  const min = Math.min(Number(least), Number.MAX_SAFE_INTEGER);
  const max = most === '' ? Infinity : Number(most);
  if (max < min) cursor.fail(start, 'has a minimum above its maximum');
  return { min, max };
}
