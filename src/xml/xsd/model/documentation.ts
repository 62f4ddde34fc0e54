import { firstSentence } from '../../../findings/wording.js';
import { once } from '../../../memo.js';
import { characterData, valueOf, type Element } from '../../document/element.js';
import type { Source } from './components.js';

const childrenNamed = ({ children }: Element, local: string): Element[] =>
  children.filter(({ tag }) => tag.local === local);

const allText = ({ nodes }: Element): string =>
  nodes.map((node) => (node.kind === 'element' ? allText(node) : characterData(node))).join('');

/** Some schemas, such as UBL's, hold a record of fields in place of prose. Its wordiest field is the definition. */
function proseOf(element: Element): string {
  if (element.hasText) return allText(element);
  const fields = element.children.map(proseOf);
  const definition = element.children.findIndex(({ tag }) => /^(?:p|definition|description)$/i.test(tag.local));
  return fields[definition] ?? fields.reduce((a, b) => (b.length > a.length ? b : a), '');
}

const sentenceIn = once((component: Element): string => {
  const worded = childrenNamed(component, 'annotation')
    .flatMap((annotation) => childrenNamed(annotation, 'documentation'))
    .filter((element) => /\p{L}/u.test(proseOf(element)));
  const chosen = worded.find((element) => /^en\b/i.test(valueOf(element, 'xml:lang') ?? 'en')) ?? worded[0];
  return (chosen && firstSentence(proseOf(chosen))) ?? '';
});

/** The first sentence of a component's xs:documentation, in English if there is a choice. */
export const documentationOf = (source: Source | undefined): string | undefined =>
  (source && sentenceIn(source.element)) || undefined;
