import type { Problem } from '../../findings/problem.js';
import { listOf, shorten } from '../../findings/wording.js';
import { attributeNameSpan, tagNameSpan } from '../../xml/document/places.js';
import type { StartTag } from '../../xml/reader/events.js';
import { androidAttribute } from './names.js';

const rule = 'android/missing-attribute';

/**
 * The problem of a tag that needs one attribute, or one of `a|b`. `present` has the attributes that it was meant to
 * have, misspelt ones too.
 */
export function requiredProblem(tag: StartTag, choice: string, present: string[]): Problem | undefined {
  const locals = choice.split('|');
  const names = listOf(locals.map((local) => `android:${local}`));
  const [first, second] = locals.flatMap((local) => androidAttribute(tag, local) ?? []);
  // Only <meta-data> may have both, and its resource then wins.
  if (first && second && tag.name !== 'meta-data') {
    return {
      rule: 'android/invalid-value',
      message: `<${tag.name}> takes ${names}, but has both`,
      help: `Remove one, or give each a <${tag.name}> of its own.`,
      span: attributeNameSpan(second),
    };
  }
  if (locals.some((local) => present.includes(local))) return undefined;
  const message = `<${tag.name}> has no ${names}`;
  const other = tag.attributes.find(({ local }) => locals.includes(local));
  if (!other) return { rule, message, help: `Add ${names}.`, span: tagNameSpan(tag), lacks: locals };
  const help = `Write android:${other.local} in place of ${shorten(other.name)}.`;
  return { rule, message, help, span: attributeNameSpan(other) };
}
