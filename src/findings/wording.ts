import type { SchemaReport } from './report.js';

const longestQuote = 60;
const longestList = 12;
const longestHelp = 200;

/** Cuts a text from a checked file to a length that suits a message. */
export function shorten(text: string, length = longestQuote): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A text from a checked file, in double quotes and on one line. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

const months = 'January February March April May June July August September October November December';

/** January is 1. */
export const monthName = (month: number): string => months.split(' ')[month - 1] ?? '';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A text from a schema as help: on one line, and with a full stop. */
export function asSentence(text: unknown, length = longestHelp): string | undefined {
  const line = typeof text === 'string' ? shorten(oneLine(text), length) : '';
  if (!line) return undefined;
  return /[.!?…]$|:\/\/\S+$/.test(line) ? line : `${line.replace(/:$/, '')}.`;
}

export function firstSentence(text: string): string | undefined {
  const [paragraph = ''] = text.trim().split(/\n\s*\n|\n(?=https?:)/);
  return asSentence(paragraph.split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e|etc|vs)\.)\s+(?=[A-Z])/)[0]);
}

/** `a, b or c`. A long list ends with how many were left out. */
export function listOf(items: readonly string[], conjunction: 'or' | 'and' = 'or', most = longestList): string {
  if (items.length > most + 1) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`;
}

/** `1 file`, `2,000 files`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // toLocaleString would load ICU's number formats, which costs 10 ms.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? noun : plural}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const notAppliedMessage = (schema: SchemaReport | undefined): string =>
  `The schema ${schema?.name} was not applied: ${schema?.reason}`;
