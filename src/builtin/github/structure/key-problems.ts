import type { DefinitionInfo } from '@actions/workflow-parser/templates/schema/definition-info';
import { didYouMean } from '../../../findings/nearest.js';
import { listOf, quote } from '../../../findings/wording.js';
import { isSameName, type Field } from '../field.js';
import { slipFor, type Log } from '../log.js';
import { allKeysOf, keysOf, mappingsOf } from './definitions.js';
import type { Reading } from './read.js';

/** GitHub passes over what it does not know in the settings of an event, other than these two. */
export function isEventSetting({ path: [top, event] }: Field): boolean {
  return top === 'on' && typeof event === 'string' && event !== 'workflow_call' && event !== 'schedule';
}

/** Words that are no slip of the fingers, but another tool's or a natural guess. */
const usualGuesses = new Map(
  Object.entries({
    args: 'with',
    command: 'run',
    condition: 'if',
    cwd: 'working-directory',
    'depends-on': 'needs',
    depends_on: 'needs',
    environment: 'env',
    requires: 'needs',
    script: 'run',
    timeout: 'timeout-minutes',
    variables: 'env',
    'working-dir': 'working-directory',
    workdir: 'working-directory',
  }),
);

/** Where a key would be right with another indentation. */
function helpToMove(field: Field, parent: Field, { places }: Reading): string | undefined {
  const fits = (holder: Field | undefined): boolean => {
    const place = holder && places.get(holder);
    return place !== undefined && keysOf(mappingsOf(place)).includes(field.key);
  };
  const before = parent.entries[parent.entries.indexOf(field) - 1];
  const inner = [before, before?.children.at(-1)].find(fits);
  if (inner) return `Indent it further, so that it is in ${inner.label}.`;
  for (let outer = parent.parent; outer; outer = outer.parent) {
    if (fits(outer)) return `Move it out, to the keys of ${outer.label}.`;
  }
  return undefined;
}

/** The key which made the mapping one of a kind that does not take `field`. */
function rivalOf(field: Field, parent: Field, place: DefinitionInfo, { refusedKeys }: Reading): Field | undefined {
  const others = keysOf(mappingsOf(place).filter(({ properties }) => Object.hasOwn(properties, field.key)));
  const rivals = parent.entries.filter((each) => !refusedKeys.has(each) && !others.includes(each.key));
  return others.length === 0 ? undefined : (rivals.find(({ key }) => /^(uses|run|steps)$/.test(key)) ?? rivals[0]);
}

function reportUnknown(field: Field, parent: Field, known: string[], reading: Reading, log: Log): void {
  const { key } = field;
  const rule = 'github/unknown-key';
  const isKnownElsewhere = allKeysOf(reading.schema).includes(key);
  const move = isKnownElsewhere ? helpToMove(field, parent, reading) : undefined;
  const guess = known.find((each) => each === usualGuesses.get(key));
  const meant = move ? undefined : (slipFor(key, known) ?? guess);
  const message = `${quote(key)} is not ${isKnownElsewhere ? 'allowed' : 'a known key'} in ${parent.label}`;
  if (meant) return log.stray(field, { rule, message, help: didYouMean(meant) }, meant);
  const help = move ?? `The keys here are ${listOf(known.map(quote), 'and')}.`;
  const tolerated = !isKnownElsewhere || (isEventSetting(parent) && !move);
  log.stray(field, { rule, message, help, tolerated }, isKnownElsewhere ? key : undefined);
}

/** Says why the parser refused a key. */
export function reportKey(field: Field, reading: Reading, log: Log): void {
  const { key, parent } = field;
  const place = parent && reading.places.get(parent);
  if (!parent || !place) return;
  const known = keysOf(mappingsOf(reading.kinds.get(parent) ?? place));
  const twin = parent.entries.find((each) => each !== field && isSameName(each.key, key));
  const rival = rivalOf(field, parent, place, reading);
  if (key === '' || key.includes('${{')) {
    const message = `A key in ${parent.label} cannot be ${key ? 'an expression' : 'empty'}`;
    log.stray(field, { rule: 'github/unknown-key', message, help: 'Write out its name.' });
  } else if (twin && !reading.refusedKeys.has(twin)) {
    const message = `${quote(key)} repeats ${quote(twin.key)}, since GitHub ignores letter case`;
    log.atKey(field, { rule: 'github/duplicate-name', message, help: 'Remove or rename one of them.' });
  } else if (rival) {
    const isSecondStep = typeof parent.step === 'number' && /^(uses|run)$/.test(key);
    const message = `${quote(key)} is not allowed beside ${quote(rival.key)} in ${parent.label}`;
    const help = isSecondStep ? 'Start a step of its own with a dash, or remove one of them.' : 'Remove one of them.';
    const first = parent.entries.find((each) => reading.refusedKeys.has(each) && rivalOf(each, parent, place, reading));
    if (field === first) log.stray(field, { rule: 'github/conflicting-keys', message, help }, key);
  } else if (!twin || !known.includes(key)) {
    reportUnknown(field, parent, known, reading, log);
  }
}

/** Reports what a mapping lacks to be of any kind, or to be complete. */
export function reportLacks(field: Field, kind: DefinitionInfo, log: Log): void {
  const required = mappingsOf(kind).map(({ properties }) =>
    Object.keys(properties).filter((key) => properties[key]?.required && !field.get(key)),
  );
  if (required.length === 1) for (const key of required.flat()) log.lack(field, [key]);
  // Nearly every step is of one of the first two kinds.
  const choices = required.flatMap(([first]) => first ?? []).slice(0, 2);
  if (required.length > 1 && choices.length > 0) log.lack(field, choices);
}
