import type { XPathScope } from './contract.js';
import { fail, noContext, notANode } from './error.js';
import type { Item } from './items.js';
import { resolveName } from './names.js';
import type { Operation } from './operations.js';
import { childAt, syntaxOf, type Syntax } from './syntax.js';

const stepParts = (path: Syntax): Syntax[] => (path.kind === 'pathExpr' ? childAt(path).children : []);

/** `.`, where it is the element that the whole expression is about. */
export const rootOperation = (): Operation => ({ operands: [], apply: (_, { root }) => [root ?? fail(noContext)] });

/**
 * For `name` and `@name`, alone or after a path that has been split. Most assertions compare only such nodes, and then
 * need not call the library at all.
 */
export function plainStepOf(scope: XPathScope, syntax: Syntax): Operation | undefined {
  const follows = syntax.kind === 'simpleMapExpr' && syntax.children.length === 2;
  const [first, test, predicates] = stepParts(follows ? childAt(syntax, 1) : syntax);
  if (!follows && first?.kind === 'filterExpr' && !test)
    return { operands: first.children, apply: ([items = []]) => items };
  const isAttribute = first?.text === 'attribute';
  if (!(isAttribute || first?.text === 'child') || test?.kind !== 'nameTest' || predicates) return undefined;
  const { namespace, local } = resolveName(scope, test, isAttribute ? '' : scope.defaultNamespace);
  return {
    operands: [follows ? childAt(syntax) : syntaxOf('contextItemExpr')],
    apply([items = []]) {
      const found: Item[] = [];
      for (const item of items) {
        if (item.kind !== 'node') fail(notANode);
        for (const node of isAttribute ? item.attributes : item.children) {
          if (node.localName === local && (node.namespaceURI ?? '') === namespace) found.push(node);
        }
      }
      return found;
    },
  };
}
