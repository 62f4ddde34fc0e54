import type { Span } from '../../../../findings/problem.js';
import { quote, shorten } from '../../../../findings/wording.js';
import { attributeOf, type Element } from '../../../../xml/document/element.js';
import { attributeValueSpan, labelOf } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';
import { oneOf, type ValueCheck } from '../../../grammar/value-mistake.js';
import { isResourceName, nameHelp } from '../../references.js';
import type { ResourceFile } from '../resource-file.js';
import { checkAttributeName } from './names.js';
import { checkContent, childrenNamed, formatWith, isBoolean, ownFormat, variantOf } from './value.js';

export function checkArray(array: Element, file: ResourceFile): void {
  const kind = /^(string|integer)-/.exec(array.tag.name)?.[1];
  const format = kind ? formatWith(kind) : (ownFormat(array, file) ?? formatWith('any'));
  file.checkAttribute(attributeOf(array, 'translatable'), isBoolean);
  for (const item of childrenNamed(array, ['item'], file))
    checkContent(item, `An item of ${labelOf(array)}`, format, file);
}

export function checkPlurals(plurals: Element, file: ResourceFile): void {
  const seen = new Map<string, Span>();
  for (const item of childrenNamed(plurals, ['item'], file)) {
    const attribute = file.require(item, 'quantity', 'other');
    if (attribute && file.checkAttribute(attribute, oneOf('zero', 'one', 'two', 'few', 'many', 'other'))) {
      const quantity = trimSpace(attribute.value);
      const help = 'Remove one of the two, or change its quantity.';
      file.checkUnique(seen, quantity, attributeValueSpan(attribute), `The quantity ${quote(quantity)}`, { help });
    }
    checkContent(item, 'An item of <plurals>', formatWith('string'), file);
  }
}

const isStyle: ValueCheck = (value) => {
  const [, sigil, owner, type, name = ''] = /^([@?])?[@*]*([^:/]+:)?(?:([^/]+)\/)?(?:[\w.]+:)?(.*)$/s.exec(value) ?? [];
  if (value === '') return undefined;
  if (!isResourceName(name)) return { expected: 'the name of a style', help: nameHelp };
  if (type === undefined || (type === 'style' && (sigil || owner))) return undefined;
  return { expected: 'a style', help: `Write it as ${quote(`@${owner ?? ''}style/${name}`)}.` };
};

export function checkStyle(style: Element, file: ResourceFile): void {
  file.checkAttribute(attributeOf(style, 'parent'), isStyle);
  const seen = new Map<string, Span>();
  for (const item of childrenNamed(style, ['item'], file)) {
    const attribute = file.require(item, 'name', 'android:textColor');
    if (!attribute) continue;
    const name = trimSpace(attribute.value);
    checkContent(item, shorten(name), checkAttributeName(item, attribute, file) ?? formatWith('any'), file);
    file.checkUnique(seen, name + variantOf(item), attributeValueSpan(attribute), `The item ${quote(name)}`, {
      help: 'Remove one of the two: a style has one value for each attribute.',
      tolerated: true,
    });
  }
}
