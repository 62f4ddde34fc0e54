import { notApplied, type Validator, type Verdict } from '../../contract/validator.js';
import { ProblemList } from '../../findings/problem-list.js';
import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { attributeOf, type Element } from '../../xml/document/element.js';
import { problemAt, type Wording } from '../../xml/document/places.js';
import type { ParsedXml } from '../../xml/parse.js';
import { trimSpan } from '../../xml/reader/characters.js';
import type { XPathNode } from '../../xml/xpath/index.js';
import type { Check, SelectorMistake } from '../check.js';
import type { CustomRule } from '../entry.js';
import { unevaluated } from '../verdict.js';
import { requestDocument, type WholeDocument } from './document.js';
import { readSelector, usualNamespace, type Selector } from './selector.js';

export function mistakeIn(check: Check): SelectorMistake | undefined {
  const selector = readSelector(check);
  return 'mistake' in selector ? selector : undefined;
}

/** The check's own word, else the first declaration in the file, else what the prefix usually stands for. */
function namespaceOf(prefix: string, { namespaces = {} }: Check, elements: Element[]): string | undefined {
  if (Object.hasOwn(namespaces, prefix)) return namespaces[prefix];
  const declaring = elements.find((element) => attributeOf(element, `xmlns:${prefix}`));
  return (declaring && attributeOf(declaring, `xmlns:${prefix}`)?.value) || usualNamespace(prefix);
}

/** An element that holds others is marked at its start tag, and any other node as a whole. */
function problemOf(node: XPathNode, root: Element, wording: Wording): Problem {
  const { element, attribute, source, parent } = node;
  const holder = element ?? parent?.element;
  if (!parent || holder?.fromEntity) return problemAt(holder ?? root, 'tag', wording);
  if (element) {
    const { children, tag, start, end } = element.written ?? element;
    return { ...wording, span: { start, end: children.length > 0 ? tag.end : end } };
  }
  // In a copy with its entities replaced, only elements know where they are written.
  if (root.written)
    return problemAt(holder ?? root, attribute ? { attribute: attribute.name, part: 'name' } : 'tag', wording);
  const span = trimSpan(root.source, source.start, source.end);
  return { ...wording, span: span.start < span.end ? span : { start: source.start, end: source.end } };
}

function judge(selector: Selector, check: CustomRule, { node, elements }: WholeDocument, most: number): Verdict {
  const [root] = elements as [Element];
  const namespaces = selector.prefixes.map((prefix) => namespaceOf(prefix, check, elements));
  const unknown = selector.prefixes[namespaces.indexOf(undefined)];
  if (unknown !== undefined)
    return notApplied(`neither the file nor the check's "namespaces" declares the prefix ${quote(unknown)}`);
  const xpath = selector.compile(root.tag.namespace ?? '', namespaces);
  const nodes = 'mistake' in xpath ? { error: xpath.mistake } : xpath.select(node);
  if ('error' in nodes) return unevaluated(check, nodes.error);
  const { rule, message, help } = check;
  const found = new ProblemList(most);
  for (const each of nodes) found.add(problemOf(each, root, { rule, message, help }));
  return { ...found.result(), notApplied: null };
}

export function validatorOf(check: CustomRule): Validator<ParsedXml> {
  const selector = readSelector(check);
  return {
    prepare(parsed, _request, context) {
      const read = requestDocument(parsed);
      return async () => {
        if ('mistake' in selector) return unevaluated(check, selector.mistake);
        const document = await read(context);
        if ('problems' in document) return document;
        const verdict = await context.withinTime(() =>
          judge(selector, check, document, context.session.limits.findings),
        );
        return { ...verdict, dependencies: document.dependencies };
      };
    },
  };
}
