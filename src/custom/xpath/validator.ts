import { notApplied, type Validator, type Verdict } from '../../contract/validator.js';
import { ProblemList } from '../../findings/problem-list.js';
import { quote } from '../../findings/wording.js';
import { attributeOf, type Element } from '../../xml/document/element.js';
import type { ParsedXml } from '../../xml/parse.js';
import { problemAtNode } from '../../xml/xpath/places.js';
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
  for (const each of nodes) found.add(problemAtNode(each, { rule, message, help }));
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
