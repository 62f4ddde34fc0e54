import type { Problem, Span } from '../../findings/problem.js';
import { once } from '../../memo.js';
import { isBlank, trimSpan } from '../reader/characters.js';
import type { StartTag, XmlAttribute } from '../reader/events.js';
import { attributeOf, characterData, localPart, type Element } from './element.js';

/** The part of an element that a finding points at. */
export type Part =
  | 'tag'
  | 'name'
  /** Its text, or for stray text the stretch with this index. */
  | { text: number }
  | { attribute: string; part: 'name' | 'value' };

export const tagSpan = ({ start, end }: StartTag): Span => ({ start, end });

/** From the `<` to the end of the name. */
export function tagNameSpan({ start, end, name }: StartTag): Span {
  return { start, end: Math.min(end, start + 1 + name.length) };
}

export function attributeNameSpan({ start, end, name }: XmlAttribute): Span {
  return { start, end: Math.min(end, start + name.length) };
}

/** What is between the quotes. If that is nothing, the attribute from `otherwise` on. */
export function attributeValueSpan({ start, end, valueStart }: XmlAttribute, otherwise = start): Span {
  return valueStart < end - 1 ? { start: valueStart, end: end - 1 } : { start: otherwise, end };
}

/** All that is between an element's tags but for the space around it, or its start tag if that is nothing. */
export function contentSpan({ source, tag, contentEnd }: Element): Span {
  const span = trimSpan(source, tag.end, contentEnd);
  return span.start < span.end ? span : tagSpan(tag);
}

/** Where an element's character data is more than white space: one span for each stretch between child elements. */
export const textSpansOf = once(({ source, nodes }: Element): Span[] => {
  const spans: Span[] = [];
  let stretch: Span | undefined;
  for (const node of nodes) {
    if (node.kind === 'element') stretch = undefined;
    if (isBlank(characterData(node))) continue;
    const span = trimSpan(source, node.start, node.end);
    if (stretch) stretch.end = span.end;
    else spans.push((stretch = span));
  }
  return spans;
});

function spanOf(element: Element, part: Part): Span {
  const { tag } = element;
  if (part === 'tag') return tagSpan(tag);
  if (part === 'name') return { start: tag.start + 1, end: tag.start + 1 + tag.name.length };
  if ('text' in part) return textSpansOf(element)[part.text] ?? tagSpan(tag);
  const attribute = attributeOf(element, part.attribute);
  // A default from the DTD starts where its tag does.
  if (!attribute || attribute.start === tag.start) return tagSpan(tag);
  return part.part === 'name' ? attributeNameSpan(attribute) : attributeValueSpan(attribute, attribute.valueStart - 1);
}

export function placeOf(element: Element, part: Part): Span {
  return element.fromEntity?.span ?? spanOf(element.written ?? element, part);
}

export type Wording = Omit<Problem, 'span'>;

/** A problem at a part of an element. If that is not in the file itself, the message says where it is. */
export function problemAt(element: Element, part: Part, wording: Wording): Problem {
  const problem: Problem = { ...wording, span: placeOf(element, part) };
  const { fromEntity, written = element } = element;
  if (!fromEntity) return problem;
  problem.message += ` (in ${fromEntity.placeAt?.(spanOf(written, part)) ?? fromEntity.place})`;
  if (fromEntity.originAt) problem.origin = fromEntity.originAt(spanOf(written, part));
  const attribute = typeof part === 'object' && 'attribute' in part ? `/@${part.attribute}` : '';
  if (fromEntity.path) problem.documentPath = fromEntity.path() + attribute;
  return problem;
}

/** A problem's `lacks`: the local names of all that is missing, or of all that would do. */
export const lacking = (names: readonly string[]): string[] => [...new Set(names.map(localPart))];

export const bracketed = (name: string): string => `<${name}>`;

/** How messages call an element. */
export const labelOf = (element: Element): string => bracketed(element.tag.name);
