import { trimSpace } from '../../xml/reader/characters.js';
import type { ValueCheck, ValueMistake } from '../grammar/value-mistake.js';

const integerForm = /^\s*([+-]?)\s*(\d+|0x[\da-f]+)$/i;
const realForm = /^(?:\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan|[+-]?inf(?:inity)?)$/i;
const dateForm = /^-?(\d+)-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)Z$/;
const gnustepDate = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d [+-]\d{4}$/;

/** For a value that lacks its form. Apple's reader is strict about white space too. */
function malformed(value: string, form: RegExp, expected: string, help: string): ValueMistake {
  return { expected, help: form.test(trimSpace(value)) ? 'Remove the white space around it.' : help };
}

function integer(value: string): ValueMistake | undefined {
  const [, sign, digits] = integerForm.exec(value) ?? [];
  if (digits === undefined) {
    const help = realForm.test(value)
      ? 'Use <real> for such a number.'
      : 'Write digits alone, or use <string> for text.';
    return malformed(value, integerForm, 'a whole number', help);
  }
  if (digits.length < 16 || BigInt(digits) <= (sign === '-' ? 2n ** 63n : 2n ** 64n - 1n)) return undefined;
  return { expected: 'a number that fits in 64 bits', help: 'Use <real> or <string> for a larger one.' };
}

function real(value: string): ValueMistake | undefined {
  if (realForm.test(value)) return undefined;
  return malformed(value, realForm, 'a number', 'Write it as 1.5 or 2e-3, or use <string> for text.');
}

function date(value: string): ValueMistake | undefined {
  if (gnustepDate.test(value)) {
    const help = "GNUstep reads this form, but Apple's reader needs 2024-05-31T18:30:00Z.";
    return { expected: 'a date and a time in UTC', help, tolerated: true };
  }
  const parts = dateForm.exec(value)?.slice(1).map(Number);
  if (!parts)
    return malformed(value, dateForm, 'a date and a time in UTC', 'Write it in full, as 2024-05-31T18:30:00Z.');
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = parts;
  // The calendar repeats every 400 years.
  const isDay = new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCMonth() === month - 1;
  if (isDay && minute < 60 && second <= 60 && hour * 3600 + minute * 60 + second <= 86_400) return undefined;
  return { expected: 'a date and a time that exist', help: 'The order is year, month, day, hour, minute, second.' };
}

/** Apple's reader skips other ASCII characters, and drops a last group of fewer than four. */
function data(value: string): ValueMistake | undefined {
  const packed = value.replace(/[ \t\r\n]+/g, '');
  const kept = packed.replace(/[^A-Za-z\d+/=]+/g, '');
  const isWhole = kept.length % 4 === 0;
  if (isWhole && kept === packed) return undefined;
  return {
    expected: 'Base64',
    help:
      kept === packed
        ? 'Its length must be a multiple of 4. Restore what is missing, such as the = at the end.'
        : 'Use only letters, digits, + and /, with = at the end, or use <string> for text.',
    tolerated: isWhole && !/[^ -~]/.test(packed),
  };
}

const boolean: ValueCheck = (value) =>
  value === '' ? undefined : { expected: 'empty', help: 'Write <true/> or <false/> alone.' };

/** The elements that hold no others, each with the check of its text. */
export const scalars: ReadonlyMap<string, ValueCheck | undefined> = new Map([
  ['key', undefined],
  ['string', undefined],
  ['integer', integer],
  ['real', real],
  ['true', boolean],
  ['false', boolean],
  ['date', date],
  ['data', data],
]);
