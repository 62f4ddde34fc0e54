import { quote } from '../../../../findings/wording.js';
import type { ValueSpace } from '../simple-type.js';

export const isHex = (text: string): boolean => text.length % 2 === 0 && !/[^\dA-Fa-f]/.test(text);

export const hexSpace: ValueSpace = {
  tag: 'x',
  key: (text) => text.toUpperCase(),
  lengthOf: (text) => text.length / 2,
};

const withoutSpaces = (text: string): string => text.replaceAll(' ', '');

/** The bits that the padding leaves over must be zero. */
const paddedEnd = /^(?:[AEIMQUYcgkosw048]=|[AQgw]==)$/;

/** Why a text is not Base64, as a sentence. */
export function base64Mistake(text: string): string | undefined {
  const stray = text.search(/[^A-Za-z\d+/= ]/);
  if (stray >= 0) return `Base64 has no ${quote(String.fromCodePoint(text.codePointAt(stray) ?? 0))}.`;
  const digits = withoutSpaces(text);
  if (digits.length % 4 !== 0) return 'Its length must be a multiple of 4, with "=" as padding.';
  const padding = digits.indexOf('=');
  const isSound = padding < 0 || paddedEnd.test(digits.slice(Math.max(padding - 1, 0)));
  return isSound ? undefined : 'The "=" padding is misplaced, or the character before it cannot end the data.';
}

export const base64Space: ValueSpace = {
  tag: 'B',
  key: withoutSpaces,
  lengthOf: (text) => Buffer.byteLength(withoutSpaces(text), 'base64'),
};
