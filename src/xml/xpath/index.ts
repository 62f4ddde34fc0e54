import type { XPath, XPathScope } from './contract.js';
import { XPathError } from './error.js';
import { effectiveBoolean } from './items.js';
import { XPathNode } from './nodes.js';
import { withPathsSplit } from './paths.js';
import { parse } from './syntax.js';
import { Translator } from './translator.js';

export type { AtomicValue, XPath, XPathInput, XPathScope } from './contract.js';

function clauseOf(error: unknown): string {
  if (error instanceof XPathError) return error.message;
  if (error instanceof RangeError) return 'something in it is too large or too deeply nested';
  throw error;
}

/** Compiles an expression of XPath 2.0. A mistake is a clause, in which "it" is the expression. */
export function compileXPath(expression: string, scope: XPathScope): XPath | { mistake: string } {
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
    };
  } catch (error) {
    return { mistake: clauseOf(error) };
  }
}
