import { attributeOf, valueOf, type Element } from '../../../../xml/document/element.js';
import { contentSpan, labelOf } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';
import { valueProblem, type ValueMistake } from '../../../grammar/value-mistake.js';
import type { Format } from '../../attributes.js';
import { checkValue } from '../../check-value.js';
import type { ResourceFile } from '../resource-file.js';
import { formatArgumentsProblem } from './format-arguments.js';
import { checkContent, formatWith, isBoolean, ownFormat } from './value.js';

/** What each type of resource takes besides references. The others take nothing else. */
const kindsOfType = new Map([
  ['string', ['string']],
  ['bool', ['boolean']],
  ['integer', ['integer']],
  ['color', ['color']],
  ['drawable', ['color', 'reference']],
  ['dimen', ['dimension', 'fraction', 'float']],
  ['fraction', ['fraction', 'dimension', 'float']],
]);

function checkString(element: Element, file: ResourceFile): void {
  const switches = ['formatted', 'translatable'];
  const isOn = switches.map(
    (name) => file.checkAttribute(attributeOf(element, name), isBoolean) && !/^f/i.test(valueOf(element, name) ?? ''),
  );
  const content = checkContent(element, labelOf(element), formatWith('string'), file);
  if (!content || content.isStyled || isOn.includes(false)) return;
  const problem = formatArgumentsProblem(content.raw);
  // aapt2 takes all strings in a file with such a name as not translatable.
  if (problem && !file.location?.name.includes('donottranslate'))
    file.report({ ...problem, span: contentSpan(element) });
}

/** What is wrong with a value that has the right form. */
function secondLook(element: Element, type: string, value: string, implied: Format): ValueMistake | undefined {
  if (type === 'id') {
    const isSound = /^$|^@null$|^@[+*]?(?:[\w.]+:)?id\//.test(value);
    return isSound ? undefined : { expected: 'empty or a reference to another id', help: 'Remove the value.' };
  }
  if (value === '' || valueOf(element, 'format')) return undefined;
  // An <item> without a format takes anything, but the app then fails to read it as its type.
  const mistake = element.tag.name === 'item' && type !== 'string' ? checkValue(value, '', implied) : undefined;
  if (mistake) return { ...mistake, tolerated: true };
  // A small or broken number is more likely a weight or an opacity.
  if (type !== 'dimen' || !/^[1-9]\d$|^[4-9]$/.test(value)) return undefined;
  return { ...checkValue(value, '', formatWith('dimension')), expected: 'a dimension such as 16dp', tolerated: true };
}

/** Checks a resource that is one value, such as a `<color>` or an `<item type="color">`. */
export function checkItem(element: Element, type: string, file: ResourceFile): void {
  // A macro's text is judged where it is used.
  if (type === 'macro') return;
  const isItem = element.tag.name === 'item';
  const kinds = kindsOfType.get(type);
  const implied = formatWith(...(kinds ?? ['reference']));
  const own = isItem ? ownFormat(element, file) : undefined;
  let format = implied;
  if (type === 'id') format = formatWith('any');
  else if (isItem && kinds) format = own ?? formatWith('any');
  if (format.kinds[0] === 'string') return checkString(element, file);

  const subject = isItem ? `<item type="${type}">` : labelOf(element);
  const content = checkContent(element, subject, format, file);
  const value = trimSpace(content?.raw ?? '');
  const mistake = secondLook(element, type, value, implied);
  if (mistake) file.report(valueProblem('android/invalid-value', subject, value, contentSpan(element), mistake));
}
