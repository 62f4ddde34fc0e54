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

export function isBase64(text: string): boolean {
  if (/[^A-Za-z\d+/= ]/.test(text)) return false;
  const digits = withoutSpaces(text);
  const padding = digits.indexOf('=');
  return digits.length % 4 === 0 && (padding < 0 || paddedEnd.test(digits.slice(padding - 1)));
}

export const base64Space: ValueSpace = {
  tag: 'B',
  key: withoutSpaces,
  lengthOf: (text) => Buffer.byteLength(withoutSpaces(text), 'base64'),
};
