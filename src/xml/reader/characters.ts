import type { Span } from '../../findings/problem.js';
import { once } from '../../memo.js';

export const lessThan = 0x3c;
export const greaterThan = 0x3e;
export const slash = 0x2f;
export const equalsSign = 0x3d;
export const exclamationMark = 0x21;
export const questionMark = 0x3f;

export const nameStartCharacters =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
export const nameCharacters = `\\u0300-\\u036f${nameStartCharacters}\\-.0-9\\xb7\\u203f\\u2040`;
const unicodeName = once(() => new RegExp(`[${nameStartCharacters}][${nameCharacters}]*`, 'uy'));

/** Where the XML name that starts at `at` ends; `at` itself if none starts there. */
export function nameEnd(text: string, at: number): number {
  let end = at;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if ((code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f || code === 0x3a) continue;
    if (code >= 0x80) return endOf(unicodeName(), text, at);
    const isDigitDotOrHyphen = code >= 0x2d && code <= 0x39 && code !== slash;
    if (!isDigitDotOrHyphen || end === at) break;
  }
  return end;
}

export function isName(text: string): boolean {
  return text !== '' && nameEnd(text, 0) === text.length;
}

export function skipSpace(text: string, at: number): number {
  let end = at;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) break;
  }
  return end;
}

/** Where the white space that ends at `at` starts. */
export function skipSpaceBack(text: string, at: number): number {
  let start = at;
  while (start > 0 && ' \n\t\r'.includes(text.charAt(start - 1))) start--;
  return start;
}

/** Leaves out the white space at both ends. Unlike `trim`, it keeps a no-break space, which is text in XML. */
export function trimSpan(text: string, start: number, end: number): Span {
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return { start, end };
}

export function trimSpace(text: string): string {
  const { start, end } = trimSpan(text, 0, text.length);
  return text.slice(start, end);
}

/** The items of a list that is separated by white space. */
export const wordsOf = (text: string | undefined): string[] => text?.match(/[^ \t\r\n]+/g) ?? [];

export function isBlank(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x20) return false;
  return true;
}

export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x09 || code === 0x0a || code === 0x0d;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** Runs a sticky or global pattern from `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where a sticky pattern that is tried at `at` ends; `at` itself if it does not match. */
export function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Like `indexOf`, with the length of the text for "nowhere". */
export function find(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index < 0 ? text.length : index;
}

/** `U+00A0`. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
