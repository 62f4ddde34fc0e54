import { monthName, quote } from '../../../findings/wording.js';
import { failToSupport } from '../error.js';
import { asString, optional } from '../items.js';
import { stringOf } from '../values/atomic.js';
import type { Moment } from '../values/calendar.js';
import { toNumber } from '../values/decimal.js';
import type { Definition, Definitions } from './definition.js';

/** A component, the digits or the letter case to show it in, and its least and greatest width. */
const markerParts = /^([YMDHhms])(\d*|Nn|N|n)(?:,(\d+|\*)(?:-(\d+|\*))?)?$/;

function componentText(marker: string, { year, month, day, hour, minute, second }: Moment): string {
  const [, component = '', style = '', least, most] = markerParts.exec(marker.replace(/\s/g, '')) ?? [];
  const isName = /n/i.test(style);
  if (!component || (isName && component !== 'M')) failToSupport(`${quote(`[${marker}]`)} in the picture of a date`);
  if (isName) {
    const name = monthName(month).slice(0, Number(most) || undefined);
    return style === 'Nn' ? name : style === 'N' ? name.toUpperCase() : name.toLowerCase();
  }
  const values = { Y: year, M: month, D: day, H: hour, h: hour % 12 || 12, m: minute, s: Math.floor(toNumber(second)) };
  const width = Number(least) || style.length || (/[ms]/.test(component) ? 2 : 1);
  const digits = String(values[component as keyof typeof values]).padStart(width, '0');
  return component === 'Y' ? digits.slice(-(Number(most) || (style.length > 1 ? style.length : Infinity))) : digits;
}

function formatting(type: string): Definition {
  return {
    arity: [2, 5],
    call([items = [], picture = [], language = []]) {
      if (!/^(en\b|$)/.test(asString(language))) failToSupport('a language other than English for a date');
      const moment = optional<'moment'>(items, type)?.value;
      if (!moment) return undefined;
      const fill = (written: string, marker?: string): string =>
        marker === undefined ? written.charAt(0) : componentText(marker, moment);
      return stringOf(asString(picture).replace(/\[\[|\]\]|\[([^\]]*)\]/g, fill));
    },
  };
}

export const dateFormatFunctions = (): Definitions =>
  Object.fromEntries(['date', 'dateTime', 'time'].map((type) => [`format-${type}`, formatting(type)]));
