import { didYouMean } from '../../../findings/nearest.js';
import type { Span } from '../../../findings/problem.js';
import { listOf, quote } from '../../../findings/wording.js';
import type { Element } from '../../document/element.js';
import { labelOf, type Wording } from '../../document/places.js';
import type { IdentityConstraint, Selection } from '../model/components.js';

const fieldName = ({ text }: Selection): string => (text === '.' ? 'value' : text.replace(/^(\.\/)?@?/, ''));
const shown = (texts: readonly string[]): string => texts.map(quote).join(', ');

export function duplicateKey(
  { name, fields }: IdentityConstraint,
  target: Element,
  texts: string[],
  first: Span,
): Wording {
  return {
    rule: 'xsd/duplicate-key',
    message: `Another ${labelOf(target)} already has the ${listOf(fields.map(fieldName), 'and')} ${shown(texts)}`,
    help: `Change or remove one of them: the constraint ${quote(name.local)} allows each value once.`,
    related: [{ message: 'Already used here', span: first }],
  };
}

export function unmatchedReference(
  key: IdentityConstraint,
  texts: readonly string[],
  meant: string | undefined,
): Wording {
  const selected = [...new Set(key.selector.paths.map(({ steps }) => steps.at(-1)?.local))];
  const label = selected.includes(undefined) ? 'element' : listOf(selected.map((local) => `<${local}>`));
  return {
    rule: 'xsd/unknown-reference',
    message: `${shown(texts)} matches no ${label} of the key ${quote(key.name.local)}`,
    help: didYouMean(meant) ?? 'Refer to a value that exists, or add the element that has it.',
  };
}

export function ambiguousReference({ name }: IdentityConstraint, texts: readonly string[]): Wording {
  return {
    rule: 'xsd/unknown-reference',
    message: `${shown(texts)} matches the key ${quote(name.local)} in more than one place`,
    help: 'Give those elements different values, so that the reference leads to one.',
  };
}

export function incompleteKey({ name }: IdentityConstraint, target: Element, absent: readonly Selection[]): Wording {
  const fields = listOf(
    absent.map(({ text }) => (text === '.' ? 'a value' : text)),
    'and',
  );
  return {
    rule: 'xsd/invalid',
    message: `${labelOf(target)} is missing ${fields}, which the key ${quote(name.local)} needs`,
    help: 'Give every field of the key a value.',
  };
}

export function unfitField(
  { name }: IdentityConstraint,
  field: Selection,
  reason: 'several' | 'complex' | 'nillable',
): Wording {
  const start = `The field ${quote(field.text)} of the constraint ${quote(name.local)} selects`;
  const [ending, help] = {
    several: ['more than one value', 'Keep only one of them.'],
    complex: ['an element that has no simple type', 'Give the element a simple type in the schema.'],
    nillable: ['a nillable element, which a key must not', 'Remove "nillable" from its declaration in the schema.'],
  }[reason];
  return { rule: 'xsd/invalid', message: `${start} ${ending}`, help };
}
