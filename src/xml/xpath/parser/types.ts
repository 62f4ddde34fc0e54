import { fail, failToSupport } from '../error.js';
import { nodeTypes } from '../nodes.js';
import type { NodeTest, SequenceType } from '../syntax.js';
import type { Tokens } from './tokens.js';

const kinds = new Map<string, number | undefined>([
  ['node', undefined],
  ['element', nodeTypes.element],
  ['attribute', nodeTypes.attribute],
  ['text', nodeTypes.text],
  ['comment', nodeTypes.comment],
  ['processing-instruction', nodeTypes.instruction],
  ['document-node', nodeTypes.document],
  ['namespace-node', nodeTypes.namespace],
]);

export const failAtHigherOrder = (tokens: Tokens): never =>
  (tokens.scope.version ?? 3) < 3
    ? tokens.reject()
    : failToSupport('the maps, arrays or function items of XPath 3', tokens.peek().offset);

export function nameTest(tokens: Tokens, nodeType: number): NodeTest {
  const unprefixed = nodeType === nodeTypes.element ? tokens.scope.defaultNamespace : '';
  const { namespace, local } = tokens.nameOrWildcard(unprefixed);
  return { nodeType, namespace: namespace === '*' ? undefined : namespace, local: local === '*' ? undefined : local };
}

function insideKindTest(tokens: Tokens, nodeType: number | undefined): NodeTest {
  if (nodeType === nodeTypes.document) return { nodeType, root: kindTest(tokens) ?? tokens.reject() };
  if (nodeType === nodeTypes.instruction) {
    return {
      nodeType,
      local: tokens.peek().kind === 'string' ? tokens.next().text.slice(1, -1) : tokens.name('').local,
    };
  }
  if (nodeType !== nodeTypes.element && nodeType !== nodeTypes.attribute) return tokens.reject();
  const test = nameTest(tokens, nodeType);
  if (!tokens.take(',')) return test;
  const type = tokens.name(tokens.scope.defaultNamespace);
  tokens.take('?');
  return { ...test, type };
}

/** Such as `text()`, if one comes next. */
export function kindTest(tokens: Tokens): NodeTest | undefined {
  const { text, offset } = tokens.peek();
  if (tokens.peek(1).text !== '(') return undefined;
  if (text === 'schema-element' || text === 'schema-attribute')
    fail(`no declaration is in scope for ${text}()`, offset);
  if (text === 'function' || text === 'map' || text === 'array') failAtHigherOrder(tokens);
  if (!kinds.has(text)) return undefined;
  tokens.next();
  tokens.next();
  const nodeType = kinds.get(text);
  const test = tokens.peek().text === ')' ? { nodeType } : insideKindTest(tokens, nodeType);
  tokens.expect(')');
  return test;
}

function takeEmptyCall(tokens: Tokens, name: string): boolean {
  if (tokens.peek(1).text !== '(' || !tokens.take(name)) return false;
  tokens.next();
  tokens.expect(')');
  return true;
}

/** After `cast as` and `castable as`. */
export function singleType(tokens: Tokens): SequenceType {
  return { item: { atomic: tokens.name(tokens.scope.defaultNamespace) }, least: tokens.take('?') ? 0 : 1, most: 1 };
}

export function sequenceType(tokens: Tokens): SequenceType {
  if (takeEmptyCall(tokens, 'empty-sequence')) return { least: 0, most: 0 };
  const node = kindTest(tokens);
  const isAny = !node && takeEmptyCall(tokens, 'item');
  const item = isAny ? undefined : node ? { node } : { atomic: tokens.name(tokens.scope.defaultNamespace) };
  const mark = ['?', '*', '+'].find((each) => tokens.take(each));
  return { item, least: mark === '?' || mark === '*' ? 0 : 1, most: mark === '+' || mark === '*' ? Infinity : 1 };
}
