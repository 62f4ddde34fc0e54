import { Cursor, Unreadable, type RegexMistake } from './cursor.js';
import { Matcher } from './matcher.js';
import { parseRegex, type Expression } from './parse.js';

export interface Regex {
  /** Whether the whole text matches. Throws `LimitExceeded` rather than take long. */
  test(text: string): boolean;
}

/**
 * Reads one of XSD's regular expressions. A mistake comes with `tolerated` if the meaning is plain and validators in
 * wide use let it pass, as they do `\/`: published schemas have such patterns.
 */
export function compileRegex(source: string, version: '1.0' | '1.1'): Regex | (RegexMistake & { tolerated?: Regex }) {
  const cursor = new Cursor(source, version);
  try {
    const regex = regexOf(source, parseRegex(cursor));
    return cursor.mistake ? { ...cursor.mistake, tolerated: regex } : regex;
  } catch (error) {
    if (error instanceof Unreadable && cursor.mistake) return cursor.mistake;
    throw error;
  }
}

/** Counting up to here takes few enough states. */
const smallMax = 256;

/**
 * A text cannot exceed a maximum that is as high as its length, so `.{0,100000}` is mostly matched as `.*`, which has
 * no states to count with. There is a matcher for each number of large maxima that a text could exceed.
 */
function regexOf(source: string, expression: Expression): Regex {
  let maxima: number[] | undefined;
  const matchers: (Matcher | undefined)[] = [];
  return {
    test(text) {
      maxima ??= [...new Set(largeMaxima(expression))].sort((a, b) => a - b);
      let exceeded = 0;
      while (exceeded < maxima.length && text.length > (maxima[exceeded] ?? 0)) exceeded++;
      return (matchers[exceeded] ??= new Matcher(source, expression, maxima[exceeded - 1] ?? smallMax)).test(text);
    },
  };
}

function largeMaxima(expression: Expression): number[] {
  if (expression.kind === 'character') return [];
  if (expression.kind !== 'repeat') return expression.items.flatMap(largeMaxima);
  return [...(expression.max > smallMax ? [expression.max] : []), ...largeMaxima(expression.item)];
}
