import type { ValueSpace, Version } from '../simple-type.js';
import { order } from './decimals.js';

const finiteForm = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

export function floatForm(version: Version): (text: string) => boolean {
  const words = version === '1.0' ? ['INF', '-INF', 'NaN'] : ['INF', '-INF', 'NaN', '+INF'];
  return (text) => finiteForm.test(text) || words.includes(text);
}

function readDouble(text: string): number {
  if (!text.endsWith('F')) return Number(text);
  return text === '-INF' ? -Infinity : Infinity;
}

const readFloat = (text: string): number => Math.fround(readDouble(text));

/** Both versions take -0 for equal to 0. NaN is identical to itself, but only in 1.0 also equal, and so within bounds. */
export function floatSpace(primitive: 'float' | 'double', version: Version): ValueSpace {
  const read = primitive === 'float' ? readFloat : readDouble;
  return {
    tag: primitive === 'float' ? 'f' : 'F',
    key: (text) => String(read(text)),
    comparedTo(limit) {
      if (limit === 'NaN') return (text) => (version === '1.0' && text === 'NaN' ? 0 : NaN);
      const number = read(limit);
      return (text) => (text === 'NaN' ? NaN : order(read(text), number));
    },
  };
}
