import { didYouMean, nearest } from '../../../findings/nearest.js';
import type { Problem, Span } from '../../../findings/problem.js';
import { listOf, shorten } from '../../../findings/wording.js';
import { attributeOf, type Element } from '../../../xml/document/element.js';
import {
  attributeValueSpan,
  bracketed,
  labelOf,
  tagNameSpan,
  textSpansOf,
  type Wording,
} from '../../../xml/document/places.js';
import { trimSpace } from '../../../xml/reader/characters.js';
import type { XmlAttribute } from '../../../xml/reader/events.js';
import { quoteVisibly, valueProblem, type ValueCheck } from '../../grammar/value-mistake.js';
import { AttributeChecker } from '../check-attributes.js';
import { isOnlySpace, strayTextHelp } from '../stray-text.js';
import type { Location } from './location.js';

const mostElementsListed = 16;

/** The resource file under check, with the ways to report that all of its parts share. */
export class ResourceFile {
  readonly attributes: AttributeChecker;

  constructor(
    readonly location: Location | undefined,
    readonly report: (problem: Problem) => void,
  ) {
    this.attributes = new AttributeChecker(report);
  }

  reportAt({ tag }: Element, wording: Wording): void {
    this.report({ ...wording, span: tagNameSpan(tag) });
  }

  /** Returns the attribute, or reports that it is missing or blank. */
  require(element: Element, name: string, example: string): XmlAttribute | undefined {
    const attribute = attributeOf(element, name);
    if (attribute && trimSpace(attribute.value) !== '') return attribute;
    const rule = 'android/missing-attribute';
    const slip = element.tag.attributes.find(({ local }) => local === name || nearest(local, [name], 2));
    if (attribute) {
      const message = `${labelOf(element)} has an empty ${name}`;
      this.report({
        rule,
        message,
        help: `Fill it in, as in ${name}="${example}".`,
        span: attributeValueSpan(attribute),
      });
    } else {
      const help = slip ? `Write ${name} in place of ${slip.name}.` : `Add one, such as ${name}="${example}".`;
      this.reportAt(element, { rule, message: `${labelOf(element)} has no ${name} attribute`, help, lacks: [name] });
    }
    return undefined;
  }

  /** Returns whether the attribute is absent or sound. */
  checkAttribute(attribute: XmlAttribute | undefined, check: ValueCheck): boolean {
    const mistake = attribute && check(trimSpace(attribute.value));
    if (!mistake) return true;
    const { name, value } = attribute;
    this.report(valueProblem('android/invalid-value', name, value, attributeValueSpan(attribute), mistake));
    return false;
  }

  reportUnknown(element: Element, allowed: readonly string[], { help, tolerated }: Partial<Wording> = {}): void {
    const { parent, tag } = element;
    const choices = listOf(allowed.map(bracketed), 'or', mostElementsListed);
    const place = parent ? `in ${labelOf(parent)}` : `as the root of a file in res/${this.location?.type}`;
    this.reportAt(element, {
      rule: 'android/unknown-element',
      message: `<${shorten(tag.name)}> is not allowed ${place}`,
      help: help ?? didYouMean(nearest(tag.name, allowed), bracketed) ?? `Use ${choices}.`,
      tolerated,
    });
  }

  /** Notes where `key` is first given, and reports any later time. `what` names it in a message. */
  checkUnique(seen: Map<string, Span>, key: string, span: Span, what: string, more?: Partial<Wording>): void {
    const first = seen.get(key);
    if (!first) return void seen.set(key, span);
    this.report({
      rule: 'android/duplicate-resource',
      message: `${what} is given twice`,
      help: 'Remove one of the two, or rename it.',
      span,
      related: [{ message: 'The first one', span: first }],
      ...more,
    });
  }

  reportStrayText(element: Element): void {
    if (isOnlySpace(element.text)) return;
    for (const span of textSpansOf(element)) {
      const text = element.source.slice(span.start, span.end);
      if (isOnlySpace(text)) continue;
      this.report({
        rule: 'android/unexpected-text',
        message: `The text ${quoteVisibly(text)} does not belong in ${labelOf(element)}`,
        help: strayTextHelp(text),
        span,
      });
    }
  }
}
