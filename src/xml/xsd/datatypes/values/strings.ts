import { once } from '../../../../memo.js';
import { nameCharacters, nameStartCharacters } from '../../../reader/characters.js';
import type { ValueSpace, WhiteSpace } from '../simple-type.js';

const uncollapsed = /[\t\n\r]|^ | $| {2}/;

export function handleWhiteSpace(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === 'preserve' || !uncollapsed.test(text)) return text;
  if (whiteSpace === 'replace') return text.replace(/[\t\n\r]/g, ' ');
  const spaced = text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
  return spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined);
}

function countCodePoints(text: string): number {
  let length = text.length;
  for (let at = text.search(/[\ud800-\udbff]/); at >= 0 && at < text.length; at++) {
    if ((text.charCodeAt(at) & 0xfc00) === 0xd800) length--;
  }
  return length;
}

export const textSpace = (tag: string): ValueSpace => ({ tag, key: (text) => text, lengthOf: countCodePoints });

// These look for a wrong character, because a pattern that repeats a group runs out of stack on a long text.
const notInName = once(() => new RegExp(`[^${nameCharacters}]`, 'u'));
const nameStart = once(() => new RegExp(`^[${nameStartCharacters}]`, 'u'));

export const isNameToken = (text: string): boolean =>
  /^[\w.:-]+$/.test(text) || (text !== '' && !notInName().test(text));

export const isXmlName = (text: string): boolean =>
  /^[A-Za-z_:][\w.:-]*$/.test(text) || (nameStart().test(text) && isNameToken(text));

export const isNcName = (text: string): boolean => isXmlName(text) && !text.includes(':');

export function isQName(text: string): boolean {
  const colon = text.indexOf(':');
  return isNcName(text.slice(colon + 1)) && (colon < 0 || isNcName(text.slice(0, colon)));
}

export const isLanguage = (text: string): boolean =>
  /^[A-Za-z]{1,8}(?:-|$)/.test(text) && !/[^A-Za-z\d-]|--|-$|[^-]{9}/.test(text);
