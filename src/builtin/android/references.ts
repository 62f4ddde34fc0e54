import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf } from '../../findings/wording.js';
import type { ValueMistake } from '../grammar/value-mistake.js';

export const resourceTypes = (
  'id string drawable color dimen style layout array integer bool font attr anim animator fraction interpolator ' +
  'macro menu mipmap navigation plurals raw styleable transition xml'
).split(' ');

const ordinary =
  /^(?:@\+?id|@(?:android:)?(?:string|drawable|color|dimen|style)|\?(?:android:)?attr)\/[a-zA-Z_][\w.]*$/;
/** The package may stand before the type or, as aapt2 also allows, after it. */
const anyReference = /^(@\+?|\?)[@*]*(?:[\w.]+:)?(?:([^/]*)\/)?(?:[\w.]+:)?(.*)$/s;

export const nameHelp = 'A name starts with a letter or "_", and goes on with letters, digits, "_", "." or "-".';

export function isResourceName(name: string): boolean {
  return /^[a-zA-Z_$][\w.$-]*$/.test(name) || /^[\p{XID_Start}_][\p{XID_Continue}.$-]*$/u.test(name);
}

function typeMistake(sigil: string, type: string): ValueMistake | undefined {
  if (sigil === '?') {
    return type === 'attr' ? undefined : { expected: 'a theme attribute', help: 'Write it as ?attr/name.' };
  }
  if (!resourceTypes.includes(type)) {
    const help = didYouMean(nearest(type, resourceTypes)) ?? `The types are ${listOf(resourceTypes, 'and', 30)}.`;
    return { expected: 'a reference to a known type of resource', help };
  }
  if (sigil === '@' || type === 'id') return undefined;
  return { expected: 'a reference without "+"', help: 'Only an id can be created with "@+".' };
}

/**
 * Reads a value that starts with `@` or `?` as aapt2 does. It is `sound`, or is a reference that no resource can
 * satisfy, or is malformed and so taken for plain text.
 */
export function readReference(value: string): 'sound' | { mistake: ValueMistake; isText: boolean } {
  if (ordinary.test(value) || value === '@null' || value === '@empty') return 'sound';
  const [, sigil = '', type = sigil === '?' ? 'attr' : undefined, name] = anyReference.exec(value) ?? [];
  if (type === undefined || !name) {
    return { mistake: { expected: 'a whole reference, such as @type/name or ?attr/name' }, isText: true };
  }
  const mistake = typeMistake(sigil, type);
  if (mistake) return { mistake, isText: true };
  if (isResourceName(name)) return 'sound';
  const help =
    sigil === '?' && !value.includes('/') ? 'A text that starts with "?" needs a backslash before it.' : nameHelp;
  return { mistake: { expected: 'a reference with a valid name', help }, isText: false };
}
