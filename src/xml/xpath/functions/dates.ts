import { fail } from '../error.js';
import type { Run } from '../evaluation.js';
import { optional, type Sequence } from '../items.js';
import { dayTimeOf, decimalOf, describe, integerOf, type Atomic } from '../values/atomic.js';
import { durationParts, instantOf, momentAt, type Moment } from '../values/calendar.js';
import { cast } from '../values/cast.js';
import { toNumber, whole } from '../values/decimal.js';
import { ofNone, ofOne, ofTwo, type Definitions } from './definition.js';

const momentOf = (value: Moment, type: string): Atomic => cast({ kind: 'moment', type: 'dateTime', value }, type);

function now(run: Run, type: string): Atomic {
  run.now ??= Date.now();
  return momentOf(momentAt({ units: BigInt(run.now), scale: 3 }, 0), type);
}

function zoneIn(items: Sequence): number | undefined {
  const offset = optional<'duration'>(items, 'dayTimeDuration');
  if (!offset) return undefined;
  const minutes = toNumber(offset.value.seconds) / 60;
  return Number.isInteger(minutes) && Math.abs(minutes) <= 840
    ? minutes
    : fail(`${describe(offset)} is not a time zone`);
}

function adjust([items = [], offset]: Sequence[], type: string): Atomic | undefined {
  const moment = optional<'moment'>(items, type)?.value;
  if (!moment) return undefined;
  const zone = offset ? zoneIn(offset) : 0;
  const keepsClock = zone === undefined || moment.zone === undefined;
  return momentOf(keepsClock ? { ...moment, zone } : momentAt(instantOf(moment), zone), type);
}

function combine(dates: Sequence, times: Sequence): Atomic | undefined {
  const [date, time] = [optional<'moment'>(dates, 'date'), optional<'moment'>(times, 'time')];
  if (!date || !time) return undefined;
  const { year, month, day, zone = time.value.zone } = date.value;
  if (zone !== (time.value.zone ?? zone)) fail(`${describe(date)} and ${describe(time)} are in different time zones`);
  return momentOf({ ...time.value, year, month, day, zone }, 'dateTime');
}

export function dateFunctions(): Definitions {
  const functions: Definitions = { dateTime: ofTwo(combine), 'implicit-timezone': ofNone(() => dayTimeOf(whole(0))) };
  for (const type of ['dateTime', 'date', 'time']) {
    const definePart = (part: string, read: (moment: Moment) => Atomic | undefined): void => {
      functions[`${part}-from-${type}`] = ofOne((items) => {
        const moment = optional<'moment'>(items, type);
        return moment && read(moment.value);
      });
    };
    if (type !== 'time') {
      for (const part of ['year', 'month', 'day'] as const) definePart(part, (moment) => integerOf(moment[part]));
    }
    if (type !== 'date') {
      definePart('hours', ({ hour }) => integerOf(hour));
      definePart('minutes', ({ minute }) => integerOf(minute));
      definePart('seconds', ({ second }) => decimalOf(second));
    }
    definePart('timezone', ({ zone }) => (zone === undefined ? undefined : dayTimeOf(whole(zone * 60))));
    functions[`current-${type}`] = ofNone(({ evaluation }) => now(evaluation.run, type));
    functions[`adjust-${type}-to-timezone`] = { arity: [1, 2], call: (values) => adjust(values, type) };
  }
  for (const part of ['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const) {
    functions[`${part}-from-duration`] = ofOne((items) => {
      const duration = optional<'duration'>(items, 'duration');
      return duration && decimalOf(durationParts(duration.value)[part], part === 'seconds' ? 'decimal' : 'integer');
    });
  }
  return functions;
}
