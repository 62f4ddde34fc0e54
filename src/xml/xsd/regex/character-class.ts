import { complement, difference, range, union, type CharacterSet } from './character-sets.js';
import { literalHelp, type Cursor } from './cursor.js';
import { readEscape } from './escapes.js';

/** Reads what follows a `[`, up to and with its `]`. */
export function readClass(cursor: Cursor): CharacterSet {
  const start = cursor.at - 1;
  const isNegated = cursor.skip('^');
  const parts: CharacterSet[] = [];
  while (!endsGroup(cursor, 0)) parts.push(readPart(cursor, parts.length === 0));
  if (cursor.peek() === '') cursor.failUnclosed(start);
  if (parts.length === 0) {
    cursor.next();
    cursor.fail(start, 'lists no characters', 'Write \\[ and \\] for the brackets themselves.');
  }
  const set = isNegated ? complement(union(parts)) : union(parts);
  if (cursor.skip(']')) return set;
  cursor.at += '-['.length;
  const leftOut = cursor.nested(() => readClass(cursor));
  if (cursor.skip(']')) return difference(set, leftOut);
  if (cursor.next() === '') cursor.failUnclosed(start);
  cursor.fail(cursor.at - 1, 'follows a subtraction, which must end its class');
}

function endsGroup(cursor: Cursor, ahead: number): boolean {
  const character = cursor.peek(ahead);
  return character === '' || character === ']' || (character === '-' && cursor.peek(ahead + 1) === '[');
}

function readPart(cursor: Cursor, isFirst: boolean): CharacterSet {
  const start = cursor.at;
  const first = readMember(cursor);
  if (typeof first !== 'number') return first;
  const isHyphen = cursor.since(start) === '-';
  if (cursor.peek() !== '-' || endsGroup(cursor, 0) || endsGroup(cursor, 1)) {
    if (isHyphen && cursor.version === '1.0' && !isFirst && !endsGroup(cursor, 0)) {
      cursor.tolerate(start, 'is neither part of a range nor first or last in its class', literalHelp('-'));
    }
    return range(first, first);
  }
  cursor.next();
  const endsInHyphen = cursor.peek() === '-';
  const last = readMember(cursor);
  if (typeof last !== 'number') {
    cursor.tolerate(start, 'is a range that does not end in a single character', literalHelp('-'));
    return union([range(first, first), range(0x2d, 0x2d), last]);
  }
  if (last < first) cursor.fail(start, 'is a range that runs backwards', 'Swap its ends, or write \\- for a hyphen.');
  if (isHyphen || endsInHyphen) cursor.tolerate(start, 'is a range with a bare "-" as an end', literalHelp('-'));
  return range(first, last);
}

function readMember(cursor: Cursor): number | CharacterSet {
  const character = cursor.next();
  if (character === '\\') return readEscape(cursor);
  if (character === '[') {
    const help =
      cursor.peek() === ':' ? 'XSD has no POSIX classes. Use a category such as \\p{L}, or a range.' : literalHelp('[');
    cursor.fail(cursor.at - 1, 'is inside a class', help);
  }
  return character.codePointAt(0) ?? 0;
}
