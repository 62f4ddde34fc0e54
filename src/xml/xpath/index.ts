import type { XPath, XPathScope } from './contract.js';
import { XPathError } from './error.js';
import { effectiveBoolean } from './items.js';
import { XPathNode } from './nodes.js';
import { inDocumentOrder, withPathsSplit } from './paths.js';
import { parse } from './syntax.js';
import { Translator } from './translator.js';
import { describe } from './values/atomic.js';

export { documentNode, type XPathNode } from './nodes.js';
export type { AtomicValue, XPath, XPathInput, XPathScope } from './contract.js';

function clauseOf(error: unknown): string {
  if (error instanceof XPathError) return error.message;
  if (error instanceof RangeError) return 'something in it is too large or too deeply nested';
  throw error;
}

/** Compiles an expression of XPath 2.0. A mistake is a clause, in which "it" is the expression. */
export function compileXPath(expression: string, scope: XPathScope): XPath | { mistake: string; offset?: number } {
  try {
    const evaluate = new Translator(scope).translate(withPathsSplit(parse(expression)));
    return {
      test(input) {
        try {
          return effectiveBoolean(evaluate({ input, root: input.element && new XPathNode(input.element, input) }));
        } catch (error) {
          return { error: clauseOf(error) };
        }
      },
      select(root) {
        try {
          const items = evaluate({ input: root.input, root });
          const value = items.find((item) => item.kind !== 'node');
          if (value) return { error: `it gives ${describe(value)} where nodes are expected` };
          return inDocumentOrder(items) as XPathNode[];
        } catch (error) {
          return { error: clauseOf(error) };
        }
      },
    };
  } catch (error) {
    return { mistake: clauseOf(error), offset: (error as XPathError).offset };
  }
}
