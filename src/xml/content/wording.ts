import { didYouMean, lookalikeHelp, nearest } from '../../findings/nearest.js';
import type { Problem, Span } from '../../findings/problem.js';
import { listOf, quote } from '../../findings/wording.js';
import { namespaces } from '../namespaces.js';
import { attributeOf, localPart, type Element, type Name } from '../document/element.js';
import {
  bracketed,
  labelOf,
  lacking,
  placeOf,
  problemAt,
  textSpansOf,
  type Part,
  type Wording,
} from '../document/places.js';
import type { Mistake } from './align.js';
import { longestGap } from './pattern.js';

/** The three languages share their rule names and their wording. */
export type Family = 'xsd' | 'dtd' | 'relaxng';

/** A name as it would be written inside `scope`, with a prefix that is declared there. */
export function spell({ namespace, local }: Name, scope: Element, kind: 'element' | 'attribute' = 'element'): string {
  if (namespace === namespaces.xml) return `xml:${local}`;
  for (let holder: Element | undefined = scope; holder && namespace; holder = holder.parent) {
    for (const { name, prefix, local: declared, value } of holder.tag.attributes) {
      if (value === namespace && name === 'xmlns' && kind === 'element') return local;
      if (value === namespace && prefix === 'xmlns') return `${declared}:${local}`;
    }
  }
  return local;
}

function tagList(names: readonly Name[], scope: Element): string {
  return listOf([...new Set(names.map((name) => `<${spell(name, scope)}>`))]);
}

export const inNamespace = (namespace: string | undefined): string =>
  namespace ? `in the namespace ${JSON.stringify(namespace)}` : 'in no namespace';

function expectation(expected: readonly Name[], scope: Element): string {
  return expected.length > 0
    ? `Expected here: ${tagList(expected, scope)}.`
    : 'Remove it, or move it to where it belongs.';
}

export function isWrongNamespace(element: Element, meant: Name | undefined): meant is Name {
  return meant?.local === element.tag.local && meant.namespace !== element.tag.namespace;
}

function wrongNamespace(rule: Problem['rule'], element: Element, meant: Name): Problem {
  const { prefix, namespace } = element.tag;
  const message = `${labelOf(element)} is ${inNamespace(namespace)}, but the schema expects it ${inNamespace(meant.namespace)}`;
  const attribute = prefix ? `xmlns:${prefix}` : 'xmlns';
  const declaration = `${attribute}="${meant.namespace ?? ''}"`;
  if (attributeOf(element, attribute) && (meant.namespace || !prefix)) {
    const help = meant.namespace || element.parent ? `Write ${declaration}.` : 'Remove xmlns.';
    return problemAt(element, { attribute, part: 'value' }, { rule, message, help });
  }
  const spelled = spell(meant, element);
  const help = spelled === element.tag.name ? `Give it ${declaration}.` : `Write <${spelled}>.`;
  return problemAt(element, 'name', { rule, message, help });
}

export function unknownElement(family: Family, element: Element, expected: readonly Name[], meant?: Name): Problem {
  const rule = `${family}/unknown-element` as const;
  const label = labelOf(element);
  if (family !== 'dtd' && isWrongNamespace(element, meant)) return wrongNamespace(rule, element, meant);
  return problemAt(element, 'name', {
    rule,
    message: `${label} is not allowed ${element.parent ? `in ${labelOf(element.parent)}` : 'as the root element'}`,
    help: didYouMean(meant && spell(meant, element), bracketed) ?? expectation(expected, element),
  });
}

function missingElements(family: Family, parent: Element, gap: Name[][], before?: Element): Problem {
  const wanted = gap.map((names) => (names.length === 0 ? 'a child element' : tagList(names, parent)));
  const times = (item: string): number => wanted.filter((other) => other === item).length;
  const distinct = [...new Set(wanted)].map((item) =>
    times(item) > 1 ? `${times(item) < longestGap ? '' : 'at least '}${times(item)} more ${item}` : item,
  );
  const where = before
    ? `before ${labelOf(before)}`
    : `${parent.children.length > 0 ? 'at the end of' : 'to'} ${labelOf(parent)}`;
  return problemAt(parent, 'tag', {
    rule: `${family}/missing-element`,
    message: `${labelOf(parent)} is missing ${listOf(distinct, 'and')}`,
    help: `Add ${gap.length > 1 ? 'them' : (gap[0]?.length ?? 0) > 1 ? 'one of them' : 'it'} ${where}.`,
    lacks: lacking(gap.flatMap((names) => (names.length === 0 ? '*' : names.map(({ local }) => local)))),
  });
}

export function contentProblem(family: Family, parent: Element, mistake: Mistake): Problem {
  if (mistake.kind === 'missing') return missingElements(family, parent, mistake.gap, mistake.before);
  const { element } = mistake;
  const label = labelOf(element);
  switch (mistake.kind) {
    case 'unknown':
      return unknownElement(family, element, mistake.expected, mistake.meant);
    case 'unexpected':
      return problemAt(element, 'name', {
        rule: `${family}/misplaced-element`,
        message: `${label} is not allowed at this point in ${labelOf(parent)}`,
        help: expectation(mistake.expected, parent),
      });
    case 'excluded':
      return problemAt(element, 'name', {
        rule: `${family}/misplaced-element`,
        message: `${labelOf(parent)} takes either ${labelOf(mistake.other)} or ${label}, but has both`,
        help: 'Keep only one of them.',
        related: [{ message: `This rules out ${label}`, span: placeOf(mistake.other, 'name') }],
      });
    case 'repeated':
      return problemAt(element, 'name', {
        rule: `${family}/repeated-element`,
        message: `${label} appears too often in ${labelOf(parent)}`,
        help: 'Remove this one, or merge it with an earlier one.',
        related: [{ message: `An earlier ${label}`, span: placeOf(mistake.first, 'name') }],
      });
    case 'misplaced':
      return problemAt(element, 'name', {
        rule: `${family}/misplaced-element`,
        message: `${label} must come ${mistake.side} ${labelOf(mistake.other)} in ${labelOf(parent)}`,
        help: `Move it ${mistake.side === 'before' ? 'up' : 'down'}: the order of these elements is fixed.`,
        related: [{ message: `It belongs ${mistake.side} this`, span: placeOf(mistake.other, 'name') }],
      });
  }
}

/** One problem for each stretch of text in an element that takes none. */
export function textProblems(family: Family, element: Element, takes: 'elements' | 'nothing'): Problem[] {
  const label = labelOf(element);
  const stretches = textSpansOf(element.written ?? element).length || 1;
  const wording =
    takes === 'elements'
      ? {
          message: `${label} holds only elements, not text`,
          help: 'Remove the text, or put it inside a child element.',
        }
      : { message: `${label} must be empty`, help: `Remove all content, white space too: <${element.tag.name}/>.` };
  return Array.from({ length: stretches }, (_, text) =>
    problemAt(element, { text }, { rule: `${family}/unexpected-text`, ...wording }),
  );
}

interface AttributeMistakes {
  /** As written. */
  unknown: readonly string[];
  /** For each attribute that is missing, the names that would do. */
  missing: readonly (readonly string[])[];
  allowed: readonly string[];
}

/** A misspelt attribute is one mistake, although it also leaves the right one missing. */
export function attributeProblems(family: Family, element: Element, mistakes: AttributeMistakes): Problem[] {
  const label = labelOf(element);
  const unused = mistakes.allowed.filter((name) => !attributeOf(element, name));
  const candidates = [...mistakes.missing.flat(), ...unused];
  const explained = new Set<string | undefined>();
  const unknown = mistakes.unknown.map((attribute) => {
    const meant =
      candidates.find((name) => name !== attribute && localPart(name) === localPart(attribute)) ??
      nearest(attribute, candidates) ??
      nearest(attribute, mistakes.missing.flat(), 1);
    explained.add(meant);
    const otherwise = unused.length > 0 ? `Remove it, or use ${listOf(unused.map(quote))}.` : 'Remove it.';
    return problemAt(
      element,
      { attribute, part: 'name' },
      {
        rule: `${family}/unknown-attribute`,
        message: `The attribute ${quote(attribute)} is not allowed on ${label}`,
        help: didYouMean(meant) ?? otherwise,
      },
    );
  });
  const missing = mistakes.missing
    .filter((names) => !names.some((name) => explained.has(name)))
    .map((names) =>
      problemAt(element, 'tag', {
        rule: `${family}/missing-attribute`,
        message: `${label} is missing the attribute ${listOf(names.map(quote))}`,
        help: `Add ${names[0] ?? ''}="…" to the start tag.`,
        lacks: lacking(names),
      }),
    );
  return [...unknown, ...missing];
}

/** An attribute's value, or without an attribute the element's text. */
export interface Value {
  element: Element;
  attribute?: string;
}

export const partOf = ({ attribute }: Value): Part =>
  attribute === undefined ? { text: 0 } : { attribute, part: 'value' };

export function textOf({ element, attribute }: Value): string {
  return attribute === undefined ? element.text : (attributeOf(element, attribute)?.value ?? '');
}

/** What a value should have been. */
export interface Expectation {
  /** Finishes "expected …". */
  expected: string;
  help?: string;
}

export function oneOf(values: readonly string[], found: string): Expectation {
  const meant = values.find((value) => value !== found && value === found.trim()) ?? nearest(found.trim(), values);
  return { expected: listOf(values.map(quote)), help: lookalikeHelp(found, values) ?? didYouMean(meant) };
}

/** How messages call what holds a value. */
export function holderOf({ element, attribute }: Value): string {
  return attribute === undefined ? labelOf(element) : `The attribute ${quote(attribute)} of ${labelOf(element)}`;
}

export function valueProblem(family: Family, value: Value, { expected, help }: Expectation): Problem {
  const text = textOf(value);
  const message = `${holderOf(value)} is ${text === '' ? 'empty' : quote(text)}, but must be ${expected}`;
  return problemAt(value.element, partOf(value), { rule: `${family}/invalid-value`, message, help });
}

export function duplicateId(family: Family, id: string, first: Span): Wording {
  return {
    rule: `${family}/duplicate-key`,
    message: `The ID ${quote(id)} is already used in this document`,
    help: 'Give each element an ID of its own.',
    related: [{ message: 'First used here', span: first }],
  };
}

export function unknownId(family: Family, id: string, ids: Iterable<string>): Wording {
  return {
    rule: `${family}/unknown-reference`,
    message: `No element has the ID ${quote(id)}`,
    help: didYouMean(nearest(id, ids)) ?? 'Refer to an ID in this document, or add the element.',
  };
}
