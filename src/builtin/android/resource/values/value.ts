import { attributeOf, valueOf, type Element } from '../../../../xml/document/element.js';
import { contentSpan } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';
import { oneOf, valueProblem, type ValueCheck, type ValueMistake } from '../../../grammar/value-mistake.js';
import type { Format } from '../../attributes.js';
import { checkValue } from '../../check-value.js';
import type { ResourceFile } from '../resource-file.js';
import { contentOf, type Content } from './text.js';

export const formatWith = (...kinds: string[]): Format => ({ kinds, words: [] });

/** The kinds that the `format` of an item or an array may name. */
export const plainKinds = ['reference', 'string', 'integer', 'boolean', 'color', 'float', 'dimension', 'fraction'];

export const isBoolean: ValueCheck = (value) =>
  /^(?:true|True|TRUE|false|False|FALSE)$/.test(value) ? undefined : { expected: 'true or false' };

export const isInteger: ValueCheck = (value) =>
  /^[@?]/.test(value) ? { expected: 'a whole number' } : checkValue(value, '', formatWith('integer'));

/** Markup makes a string of any value. aapt2 minds that only in a style, but the app can use it nowhere. */
function markupMistake({ parent }: Element, { kinds }: Format): ValueMistake | undefined {
  if (kinds.includes('string') || kinds.includes('any')) return undefined;
  const tolerated = parent?.tag.name !== 'style';
  return { expected: 'a value without markup', help: 'Remove the tags inside it.', tolerated };
}

/** Checks the value between an element's tags, and returns it if it is sound. `subject` names it in a message. */
export function checkContent(
  element: Element,
  subject: string,
  format: Format,
  file: ResourceFile,
): Content | undefined {
  const content = contentOf(element);
  const value = trimSpace(content.raw);
  // An empty value stands for @null.
  const mistake = content.isStyled
    ? markupMistake(element, format)
    : value === ''
      ? undefined
      : checkValue(value, subject, format);
  const shown = content.isStyled ? element.source.slice(element.tag.end, element.contentEnd).trim() : value;
  if (mistake) file.report(valueProblem('android/invalid-value', subject, shown, contentSpan(element), mistake));
  if (mistake && !mistake.tolerated) return undefined;
  content.problems.forEach(file.report);
  return content.problems.length === 0 ? content : undefined;
}

/** The children of `parent` that have one of these names. Any other is reported. */
export function childrenNamed(parent: Element, names: string[], file: ResourceFile): Element[] {
  file.reportStrayText(parent);
  return parent.children.filter((child) => {
    const { name } = child.tag;
    if (!names.includes(name) && !isIgnored(name)) file.reportUnknown(child, names);
    return names.includes(name);
  });
}

export const isIgnored = (name: string): boolean => name === 'skip' || name === 'eat-comment';

/** The format that an item or an array gives itself. */
export function ownFormat(element: Element, file: ResourceFile): Format | undefined {
  const kind = valueOf(element, 'format');
  return kind && file.checkAttribute(attributeOf(element, 'format'), oneOf(...plainKinds))
    ? formatWith(kind)
    : undefined;
}

/** Tells apart the definitions of one name that are for different products or feature flags. */
export function variantOf(element: Element): string {
  const product = valueOf(element, 'product') || 'default';
  return ` ${product} ${valueOf(element, 'android:featureFlag') ?? ''}`;
}
