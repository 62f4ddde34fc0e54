import { asSentence, firstSentence } from '../../../findings/wording.js';
import { isObject } from '../../document/nodes.js';
import type { SchemaNode } from '../graph/node.js';
import { partsOf } from '../graph/outline.js';
import { once } from '../../../memo.js';

function annotation({ raw }: SchemaNode, name: string): unknown {
  return isObject(raw) ? raw[name] : undefined;
}

/** The first sentence of a schema's description. */
export const descriptionOf = once((node: SchemaNode): string | undefined => {
  const texts = partsOf(node).map((part) => annotation(part, 'description') ?? annotation(part, 'markdownDescription'));
  return firstSentence(texts.find((text) => typeof text === 'string') ?? '');
});

/** The schema's own words for a broken keyword, in the forms of ajv-errors and of VS Code. */
export function errorMessageOf(node: SchemaNode, keyword: string, key = ''): string | undefined {
  const messages = annotation(node, 'errorMessage');
  const specific = isObject(messages) ? (messages[keyword] ?? messages._) : undefined;
  const forPattern = keyword === 'pattern' ? annotation(node, 'patternErrorMessage') : undefined;
  return asSentence(forPattern) ?? asSentence(isObject(specific) ? specific[key] : specific) ?? asSentence(messages);
}

export function titleOf(node: SchemaNode): string | undefined {
  return partsOf(node)
    .map((part) => annotation(part, 'title'))
    .find((title) => typeof title === 'string');
}
