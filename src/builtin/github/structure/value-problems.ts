import type { DefinitionInfo } from '@actions/workflow-parser/templates/schema/definition-info';
import { DefinitionType } from '@actions/workflow-parser/templates/schema/definition-type';
import { isObject } from '../../../data/document/nodes.js';
import { didYouMean } from '../../../findings/nearest.js';
import { capitalised, listOf, quote } from '../../../findings/wording.js';
import type { Field } from '../field.js';
import { slipFor, type Log } from '../log.js';
import { choicesOf, expectedAt, takes } from './definitions.js';
import { isEventSetting } from './key-problems.js';

const rule = 'github/invalid-value';

function described(value: unknown): string {
  if (value === null || value === '') return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a mapping';
  return typeof value === 'string' ? `the string ${quote(value)}` : JSON.stringify(value);
}

function helpFor({ value }: Field, place: DefinitionInfo): string {
  if (value === null || value === '') return 'Give it a value, or remove it.';
  if (Array.isArray(value))
    return takes(place, DefinitionType.Mapping) ? 'Write its keys without dashes.' : 'Give a single value.';
  if (takes(place, DefinitionType.Sequence) && !takes(place, DefinitionType.String))
    return 'Start each item on a line of its own with a dash, or put the items in brackets.';
  if (isObject(value)) return 'Check the indentation, and put a text that holds ": " in quotes.';
  if (takes(place, DefinitionType.Mapping)) return 'Write "key: value" on indented lines below it.';
  const isQuoted = typeof value === 'string' && /^(true|false|[\d.]+)$/.test(value);
  return isQuoted ? 'Write it without quotes.' : `Write ${listOf(expectedAt(place))}.`;
}

/** GitHub adds events and activity types over time. */
function reportName(field: Field, name: string, noun: string, known: string[], log: Log): void {
  const meant = slipFor(name, known);
  const help = didYouMean(meant) ?? `The known ones are ${listOf(known.map(quote), 'and')}.`;
  log.atValue(field, { rule, message: `${quote(name)} is not a known ${noun}`, help, tolerated: !meant });
}

/** Says why the parser refused a value. */
export function reportValue(field: Field, place: DefinitionInfo, log: Log): void {
  const { value, text, path } = field;
  const choices = choicesOf(place);
  if (text !== undefined && path[0] === 'on' && choices.length > 0) {
    const [, event, setting] = path;
    if (typeof event !== 'string') return reportName(field, text, 'event', choices, log);
    if (setting === 'types') return reportName(field, text, `activity type of ${quote(event)}`, choices, log);
  }
  const isLax = isEventSetting(field);
  if (isLax && typeof value === 'object' && field.children.length === 0) return;
  // GitHub takes one type of a `repository_dispatch` without a list, as it does for other events.
  if (isLax && field.key === 'types' && text !== undefined) return;
  const expected = path.length === 1 && path[0] === 'on' ? ['an event', 'a list', 'a mapping'] : expectedAt(place);
  const message = `${capitalised(field.label)} is ${described(value)}, but must be ${listOf(expected)}`;
  const takesNoSettings = expected[0] === 'empty';
  const help = takesNoSettings
    ? 'This event has no filters or settings. Remove them.'
    : (didYouMean(text && slipFor(text, choices)) ?? helpFor(field, place));
  // The parser's editor schema is stricter here than GitHub, which reads only what it has a use for.
  const tolerated = isLax && (takesNoSettings ? isObject(value) : path.length > 2 && !isObject(value));
  log.atValue(field, { rule, message, help, tolerated: tolerated && !(text && slipFor(text, choices)) });
}
