import { didYouMean, nearest } from '../../findings/nearest.js';
import { count, quote } from '../../findings/wording.js';
import type { Field } from './field.js';
import type { Log } from './log.js';

const rule = 'github/invalid-value';

const cronFields = [
  { noun: 'minute', least: 0, most: 59 },
  { noun: 'hour', least: 0, most: 23 },
  { noun: 'day of the month', least: 1, most: 31 },
  { noun: 'month', least: 1, most: 12, names: 'jan feb mar apr may jun jul aug sep oct nov dec' },
  { noun: 'day of the week', least: 0, most: 6, names: 'sun mon tue wed thu fri sat' },
];

type CronField = (typeof cronFields)[number];

/** `doubtful` is what other crons take and GitHub does not document: `?`, 7 for Sunday, a range that wraps round. */
function judge(item: string, { least, most, names }: CronField): 'sound' | 'doubtful' | 'wrong' {
  const [, range, step] = /^([*?]|\w+(?:-\w+)?)(?:\/(\d+))?$/.exec(item) ?? [];
  if (range === undefined || Number(step) === 0) return 'wrong';
  if (range === '*' || range === '?') return range === '*' ? 'sound' : 'doubtful';
  const numberOf = (word: string): number =>
    /^\d+$/.test(word) ? Number(word) : (names?.split(' ').indexOf(word.toLowerCase()) ?? -1) + least;
  const [from = 0, to = from] = range.split('-').map(numberOf);
  if (Math.min(from, to) < least || Math.max(from, to) > (most === 6 ? 7 : most)) return 'wrong';
  return from > to || to > most ? 'doubtful' : 'sound';
}

export function checkCron(cron: Field, log: Log): void {
  if (cron.text === undefined) return;
  const parts = [...cron.text.matchAll(/\S+/g)];
  if (parts.length !== cronFields.length) {
    const message = `The schedule ${quote(cron.text)} has ${count(parts.length, 'field')}, but must have 5`;
    const help = 'Write the minute, the hour, the day of the month, the month and the day of the week.';
    return log.atValue(cron, { rule, message, help });
  }
  for (const [at, { 0: part, index }] of parts.entries()) {
    const field = cronFields[at] as CronField;
    const verdicts = part.split(',').map((item) => judge(item, field));
    if (verdicts.every((verdict) => verdict === 'sound')) continue;
    const message = `${quote(part)} is not a valid ${field.noun} in a schedule`;
    const help = `Write * or a number from ${field.least} to ${field.most}, or a list (1,2), range (1-5) or step (*/5) of them.`;
    const tolerated = !verdicts.includes('wrong');
    log.atValue(cron, { rule, message, help, tolerated }, { start: index, end: index + part.length });
  }
}

/** Node's list of zones may be older than GitHub's. */
export function checkTimeZone(zone: Field | undefined, log: Log): void {
  if (zone?.text === undefined) return;
  try {
    new Intl.DateTimeFormat('en', { timeZone: zone.text });
  } catch {
    const help =
      didYouMean(nearest(zone.text, Intl.supportedValuesOf('timeZone'))) ?? 'Use a name such as Europe/Paris.';
    log.atValue(zone, { rule, message: `${quote(zone.text)} is not a known time zone`, help, tolerated: true });
  }
}
