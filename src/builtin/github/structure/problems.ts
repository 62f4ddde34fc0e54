import { DefinitionType } from '@actions/workflow-parser/templates/schema/definition-type';
import { isObject } from '../../../data/document/nodes.js';
import { quote } from '../../../findings/wording.js';
import type { Field } from '../field.js';
import type { Log } from '../log.js';
import { keysOf, mappingsOf, takes } from './definitions.js';
import { reportKey, reportLacks } from './key-problems.js';
import type { Reading } from './read.js';
import { reportValue } from './value-problems.js';

/** The entries after an empty key that were meant to be inside it. */
function unindentedAfter(field: Field, { places, refusedKeys, refusedValues }: Reading): Field[] {
  const place = places.get(field);
  const mappings = place && field.value === null ? mappingsOf(place) : [];
  const siblings = mappings.length > 0 ? (field.parent?.entries ?? []) : [];
  const after = siblings.slice(siblings.indexOf(field) + 1);
  const fits = (each: Field): boolean =>
    keysOf(mappings).includes(each.key) || (mappings[0]?.looseKeyType !== '' && refusedKeys.has(each));
  const end = after.findIndex((each) => !fits(each));
  const run = end < 0 ? after : after.slice(0, end);
  return run.some((each) => refusedKeys.has(each) || refusedValues.has(each)) ? run : [];
}

/** Whether an entry of a mapping such as `jobs` has the name of a key that each entry has inside it. */
function belongsAbove(field: Field, { places }: Reading): boolean {
  const place = places.get(field);
  return place !== undefined && field.parent?.entries[0] !== field && keysOf(mappingsOf(place)).includes(field.key);
}

/** Reports each key and value that GitHub's parser refused. */
export function reportStructure(reading: Reading, log: Log): void {
  const { places, kinds, refusedKeys, refusedValues } = reading;
  const explained = new Set<Field>();
  // An empty value may explain others, so it goes first.
  for (const field of [...refusedValues].sort((a, b) => Number(b.value === null) - Number(a.value === null))) {
    const place = places.get(field);
    if (!place || isInside(field, explained)) continue;
    const unindented = unindentedAfter(field, reading);
    const [first] = unindented;
    if (first) {
      const message = `${quote(first.key)} stands beside ${field.label}, which is empty`;
      const help = `Indent it further, so that it is in ${field.label}.`;
      log.stray(first, { rule: 'github/unknown-key', message, help }, field.key);
      for (const each of unindented) explained.add(each);
    } else if (!isObject(field.value) && belongsAbove(field, reading)) {
      const message = `${quote(field.key)} is not allowed in ${field.parent?.label}`;
      const help = 'Indent it further, so that it is in the entry above it.';
      log.stray(field, { rule: 'github/unknown-key', message, help }, field.key);
    } else if (isObject(field.value) && takes(place, DefinitionType.Mapping)) {
      reportLacks(field, kinds.get(field) ?? place, log);
    } else if (!(typeof field.value === 'string' && field.value.includes('${{'))) {
      reportValue(field, place, log);
    }
  }
  for (const field of refusedKeys) if (!isInside(field, explained)) reportKey(field, reading, log);
}

function isInside(field: Field | undefined, holders: Set<Field>): boolean {
  return field !== undefined && (holders.has(field) || isInside(field.parent, holders));
}
