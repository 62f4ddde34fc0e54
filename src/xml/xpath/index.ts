import { Compiler } from './compiler.js';
import type { XPath, XPathScope } from './contract.js';
import { asXPathError, fail } from './error.js';
import { focusOf, type Evaluation } from './evaluation.js';
import { XPathNode } from './nodes.js';
import { inDocumentOrder } from './order.js';
import { parse } from './parser/expressions.js';
import { holds } from './predicates.js';
import { describe } from './values/atomic.js';

export type { AtomicValue, XPath, XPathInput, XPathScope } from './contract.js';
export { documentNode, type XPathNode } from './nodes.js';

function attempt<Result>(work: () => Result): Result | { error: string } {
  try {
    return work();
  } catch (error) {
    return { error: asXPathError(error).message };
  }
}

const evaluationAt = (current: XPathNode | undefined): Evaluation => ({ run: { memory: new Map() }, current });

/** Compiles an expression of XPath 2.0. A mistake is a clause, in which "it" is the expression. */
export function compileXPath(expression: string, scope: XPathScope): XPath | { mistake: string; offset?: number } {
  try {
    const compiled = new Compiler(scope).compile(parse(expression, scope));
    return {
      test(input) {
        const node = input.element && new XPathNode(input.element, input);
        return attempt(() => holds(compiled, focusOf({ ...evaluationAt(node), input })));
      },
      select: (context) =>
        attempt(() => {
          const items = compiled.evaluate(focusOf(evaluationAt(context)));
          const value = items.find((item) => item.kind !== 'node');
          if (value) fail(`it gives ${describe(value)} where nodes are expected`);
          return [...inDocumentOrder(items)] as XPathNode[];
        }),
    };
  } catch (error) {
    const { message, offset } = asXPathError(error);
    return { mistake: message, offset };
  }
}
