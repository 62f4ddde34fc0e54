import { nearest } from '../../findings/nearest.js';
import { once } from '../../memo.js';
import { attributeTable } from './attribute-table.js';

/** The values that an attribute takes besides references, which all of them take. */
export interface Format {
  kinds: readonly string[];
  /** The names of its enum or flags. */
  words: readonly string[];
}

export interface Suggestion {
  name: string;
  /** Whether the unknown name is too close to it to be an attribute of a newer SDK. */
  isCertain: boolean;
}

/** The platform keeps these private, so an app that writes one means the library attribute of the same name. */
const sharedWithLibraries =
  /^(?:layoutManager|spanCount|reverseLayout|stackFromEnd|headerLayout|showSeekBarValue|colorSurface(?:Variant)?)$/;

const formats = new Map<string, Format>();

/** Searches the text of the table, so that a layout pays only for the attributes that it uses. */
export function formatOf(name: string): Format | undefined {
  let format = formats.get(name);
  if (format) return format;
  const place = attributeTable.indexOf(` ${name},`);
  if (place < 0 || sharedWithLibraries.test(name)) return undefined;
  const heading = attributeTable.lastIndexOf('=', place) + 1;
  const [kinds = '', words] = attributeTable.slice(heading, attributeTable.indexOf('\n', heading)).split(':');
  format = { kinds: kinds.split('|'), words: words?.split('|') ?? [] };
  formats.set(name, format);
  return format;
}

function wordsIn(name: string): string[] {
  return name.split(/_|(?=[A-Z])/).map((word) => word.toLowerCase());
}

const known = once(() => {
  const names = attributeTable.match(/\w+(?=,)/g) ?? [];
  return { names, words: new Set(names.flatMap(wordsIn)) };
});

const shortestWithTwoSlips = 8;

/**
 * A new attribute can be two edits from an old one if it is short, or differs in one word, as `maxResizeWidth` and
 * `minResizeWidth` do. So two edits count as a slip only in a long name with a word that no attribute has.
 */
export function suggestAttribute(unknown: string): Suggestion | undefined {
  const { names, words } = known();
  const otherForm = unknown.startsWith('layout_') ? unknown.slice('layout_'.length) : `layout_${unknown}`;
  if (formatOf(otherForm)) return { name: otherForm, isCertain: true };
  const hasStrangeWord = wordsIn(unknown).some((word) => !words.has(word));
  const slips = hasStrangeWord && unknown.length >= shortestWithTwoSlips ? 2 : 1;
  const close = nearest(unknown, names, slips);
  const name = close ?? nearest(unknown, names);
  return name === undefined ? undefined : { name, isCertain: close !== undefined };
}
