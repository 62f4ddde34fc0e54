import type { Span } from '../../../../findings/problem.js';
import { quote } from '../../../../findings/wording.js';
import { attributeOf, valueOf, type Element } from '../../../../xml/document/element.js';
import { attributeValueSpan, labelOf } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';
import { oneOf, type ValueCheck } from '../../../grammar/value-mistake.js';
import type { ResourceFile } from '../resource-file.js';
import { checkName } from './names.js';
import { childrenNamed, isInteger, plainKinds } from './value.js';

const kindsIn = (format: string | undefined): string[] => format?.split('|').map(trimSpace) ?? [];

const isFormat: ValueCheck = (value) =>
  kindsIn(value)
    .map(oneOf(...plainKinds, 'enum', 'flags'))
    .find((mistake) => mistake);

/** Returns each symbol with its value. */
function checkSymbols(attr: Element, kinds: Set<string>, file: ResourceFile): string[] {
  const seen = new Map<string, Span>();
  const symbols = childrenNamed(attr, ['enum', 'flag'], file);
  const kindOf = ({ tag }: Element): string => (tag.name === 'enum' ? 'enum' : 'flags');
  if (symbols[0] && !kinds.has('enum') && !kinds.has('flags')) kinds.add(kindOf(symbols[0]));
  const stranger = symbols.find((symbol) => kinds.has(kindOf(symbol) === 'enum' ? 'flags' : 'enum'));
  if (stranger) {
    file.reportAt(stranger, {
      rule: 'android/unknown-element',
      message: `${labelOf(stranger)} is not allowed in an <attr> that has ${kindOf(stranger) === 'enum' ? 'flags' : 'an enum'}`,
      help: 'Use only <enum> with format="enum", or only <flag> with format="flags".',
    });
  }
  return symbols.map((symbol) => {
    const attribute = file.require(symbol, 'name', 'small');
    const name = trimSpace(attribute?.value ?? '');
    file.checkAttribute(file.require(symbol, 'value', '1'), isInteger);
    if (attribute) {
      checkName(attribute, file, true);
      file.checkUnique(seen, name, attributeValueSpan(attribute), `The symbol ${quote(name)}`);
    }
    return `${name}=${Number(valueOf(symbol, 'value'))}`;
  });
}

/**
 * Checks an `<attr>`. Returns a text that is the same for definitions which aapt2 merges, and that is empty if the
 * element only mentions the attribute or its format is in doubt.
 */
export function checkAttr(attr: Element, file: ResourceFile): string {
  const isSound = file.checkAttribute(attributeOf(attr, 'format'), isFormat);
  const kinds = new Set(kindsIn(valueOf(attr, 'format')));
  const needsInteger = {
    expected: 'left out unless the format is integer',
    help: 'Add format="integer", or remove it.',
  };
  const isBound: ValueCheck = (value) => (isSound && !kinds.has('integer') ? needsInteger : isInteger(value));
  if (file.checkAttribute(attributeOf(attr, 'min'), isBound)) file.checkAttribute(attributeOf(attr, 'max'), isBound);
  const symbols = checkSymbols(attr, kinds, file);
  if (!isSound || kinds.size === 0) return '';
  return [...kinds.add('reference'), ...symbols].sort().join();
}
