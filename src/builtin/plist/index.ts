import type { CheckedFile } from '../../contract/context.js';
import type { Validator } from '../../contract/validator.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import type { Problem } from '../../findings/problem.js';
import { listOf, shorten } from '../../findings/wording.js';
import { once } from '../../memo.js';
import { xmlBuiltin } from '../../xml/builtin.js';
import { DocumentBuilder } from '../../xml/document/builder.js';
import { Element } from '../../xml/document/element.js';
import { bracketed, labelOf, tagNameSpan, textSpansOf } from '../../xml/document/places.js';
import type { ParsedXml } from '../../xml/parse.js';
import type { StartTag, XmlHandler } from '../../xml/reader/events.js';
import { quoteVisibly } from '../grammar/value-mistake.js';
import { scalarProblem } from './check-scalar.js';
import { checkContainer, type Item } from './containers.js';
import { buildSetting, directive, macro, placeholder } from './placeholders.js';
import { scalars } from './scalars.js';
import { checkStringsdict } from './stringsdict.js';

const names = [...scalars.keys(), 'array', 'dict'];
const isContainer = ({ tag: { name } }: Element): boolean => name === 'dict' || name === 'array' || name === 'plist';
const isKnown = (element: Element): boolean => isContainer(element) || scalars.has(element.tag.name);

/** What other formats, and Xcode's editor, call the types. */
const otherNames: [RegExp, string][] = [
  [/^(?:bool|boolean|yes|no)$/i, 'Write <true/> or <false/>.'],
  [/^(?:int|long|number|float|double)$/i, 'Use <integer> or <real>.'],
  [/^(?:dictionary|map|object)$/i, 'Use <dict>.'],
  [/^list$/i, 'Use <array>.'],
  [/^(?:null|nil)$/i, 'A property list has no null. Remove it, with its key.'],
];

function unknownElement(tag: StartTag): Problem {
  return {
    rule: 'plist/unknown-element',
    message: `<${shorten(tag.name)}> is not an element of a property list`,
    help:
      otherNames.find(([pattern]) => pattern.test(tag.name))?.[1] ??
      didYouMean(nearest(tag.name, [...names, 'plist']), bracketed) ??
      `Use ${listOf(names.map(bracketed))}.`,
    span: tagNameSpan(tag),
    tolerated: macro.test(tag.name),
  };
}

function nestedPlist(tag: StartTag): Problem {
  const help = 'Remove its tags, and keep the value in it.';
  const message = '<plist> belongs only at the root';
  return { rule: 'plist/misplaced-element', message, help, span: tagNameSpan(tag), tolerated: true };
}

function inspect({ path, text }: CheckedFile, add: (problem: Problem) => void): XmlHandler {
  const isStringsdict = /\.stringsdict$/i.test(path);
  const isPreprocessed = once(() => directive.test(text));
  let isSound = true;

  function report(problem: Problem | undefined): void {
    if (!problem) return;
    isSound &&= problem.rule === 'plist/duplicate-key';
    add(problem);
  }

  function itemsOf(container: Element): Item[] {
    const items: Item[] = [];
    const strays = textSpansOf(container);
    let stray = 0;
    for (const child of container.children) {
      for (; (strays[stray]?.start ?? Infinity) < child.start; stray++) items.push('gap');
      items.push(isKnown(child) ? child : 'gap');
    }
    if (stray < strays.length) items.push('gap');

    for (const span of strays) {
      const found = text.slice(span.start, span.end);
      isSound = false;
      if (placeholder.test(found) || isPreprocessed()) continue;
      report({
        rule: 'plist/unexpected-text',
        message: `${labelOf(container)} takes only elements, but holds the text ${quoteVisibly(found)}`,
        help: 'Remove it, put it in a <string>, or make it a comment with <!-- and -->.',
        span,
        tolerated: buildSetting.test(found) || macro.test(found),
      });
    }
    return items;
  }

  return new DocumentBuilder<Element>({
    // What is inside a misplaced or unknown element is not looked at.
    open: (tag, parent) => (parent?.parent && !isContainer(parent.parent) ? undefined : new Element(text, tag, parent)),
    ignoresSpace: isContainer,
    close(element) {
      const { tag, parent } = element;
      if (parent && !isContainer(parent)) return;
      if (!isKnown(element)) report(unknownElement(tag));
      else if (!isContainer(element)) report(scalarProblem(element));
      else {
        if (parent && tag.name === 'plist') report(nestedPlist(tag));
        checkContainer(element, itemsOf(element), report);
        if (!isStringsdict) element.clear();
        else if (!parent && isSound) checkStringsdict(element, add);
      }
    },
  });
}

const structure = xmlBuiltin({ inspect });

/** Gives way to a DOCTYPE that is applied, which is one whose DTD the user supplies or asks for. */
export const validator: Validator<ParsedXml> = {
  async prepare(parsed, request, context) {
    const validate = await structure.prepare(parsed, request, context);
    return async () => (request.chosenBy === 'name' && parsed.doctype?.isSchema ? undefined : validate());
  },
};
