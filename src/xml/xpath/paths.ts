import { fail } from './error.js';
import type { Sequence } from './items.js';
import type { XPathNode } from './nodes.js';
import { childAt, childNamed, syntaxOf, type Syntax } from './syntax.js';

/** What is known of the nodes that some steps give. Nodes are `apart` when in order, and none is inside another. */
type Order = 'apart' | 'ordered' | 'unknown';

const axisOf = (step: Syntax | undefined): string | undefined => step && childNamed(step, 'xpathAxis')?.text;

const axisStep = (axis: string, test: Syntax): Syntax => syntaxOf('stepExpr', [syntaxOf('xpathAxis', axis), test]);

const followedBy = (path: Syntax, step: Syntax): Syntax =>
  syntaxOf('simpleMapExpr', [path, syntaxOf('pathExpr', [step])]);

function orderOfFirst(step: Syntax): Order {
  const axis = axisOf(step);
  if (axis) return /^(child|attribute|self|parent|.*-sibling)$/.test(axis) ? 'apart' : 'ordered';
  return step.kind === 'rootExpr' || childAt(childAt(step)).kind === 'contextItemExpr' ? 'apart' : 'unknown';
}

function orderAfter(order: Order, axis: string | undefined): Order {
  if (axis === 'self') return order;
  if (axis === 'attribute') return order === 'unknown' ? order : 'apart';
  if (order !== 'apart') return 'unknown';
  return axis === 'child' ? 'apart' : axis?.startsWith('descendant') ? 'ordered' : 'unknown';
}

/** `//a` is `/descendant::a` where it has no predicate. */
function withoutDoubleSlashes(steps: Syntax[]): Syntax[] {
  const isDoubleSlash = (index: number): boolean => {
    const [step, next] = [steps[index], steps[index + 1]];
    const takesAll = axisOf(step) === 'descendant-or-self' && step?.children.at(-1)?.kind === 'anyKindTest';
    return takesAll && axisOf(next) === 'child' && next?.children.length === 2;
  };
  return steps.flatMap((step, index) => {
    if (isDoubleSlash(index)) return [];
    if (!isDoubleSlash(index - 1)) return [step];
    return [axisStep('descendant', childAt(step, 1))];
  });
}

/**
 * Rewrites each `a/b` as `a ! b`, inside a `documentOrder` of ours if the nodes may be out of order. The library takes
 * quadratic time to order the children of one parent: half a minute for `line/@amount` with 40,000 lines.
 */
export function withPathsSplit(syntax: Syntax): Syntax {
  const children = syntax.children.map(withPathsSplit);
  const [first, ...rest] = syntax.kind === 'pathExpr' ? withoutDoubleSlashes(children) : [];
  if (!first) return { ...syntax, children };
  let path = syntaxOf('pathExpr', [first]);
  let order = orderOfFirst(first);
  for (const step of rest) {
    // Only an axis refuses a value before it, so that `$total/2` is an error.
    if (!axisOf(step) && !givesNodes(path)) path = followedBy(path, axisStep('self', syntaxOf('anyKindTest')));
    path = followedBy(path, step);
    order = orderAfter(order, axisOf(step));
    if (order !== 'unknown') continue;
    path = syntaxOf('documentOrder', [syntaxOf('operand', [path])]);
    order = 'ordered';
  }
  return path;
}

/** Whether it is a path that ends in an axis. */
export function givesNodes(syntax: Syntax): boolean {
  if (syntax.kind === 'simpleMapExpr') return givesNodes(childAt(syntax, -1));
  return syntax.kind === 'pathExpr' && axisOf(childAt(syntax)) !== undefined;
}

function compareOrder(first: XPathNode, second: XPathNode): number {
  let [a, b] = [first, second];
  while (a.parent && a.depth > b.depth) a = a.parent;
  while (b.parent && b.depth > a.depth) b = b.parent;
  if (a === b) return first.depth - second.depth;
  while (a.parent && b.parent && a.parent !== b.parent) [a, b] = [a.parent, b.parent];
  return a.index - b.index;
}

/** Values, which the last step of a path may give, stay as they are. */
export function inDocumentOrder(items: Sequence): Sequence {
  const nodes = items.filter((item) => item.kind === 'node');
  if (nodes.length === 0 || items.length === 1) return items;
  if (nodes.length < items.length) fail('a path gives both nodes and values');
  return [...new Set(nodes)].sort(compareOrder);
}

export function combineNodes(operator: string, left: Sequence, right: Sequence): Sequence {
  const all = [...left, ...right];
  if (all.some((item) => item.kind !== 'node')) fail(`"${operator}" applies only to nodes`);
  if (operator === 'union') return inDocumentOrder(all);
  const others = new Set(right);
  return inDocumentOrder(left.filter((node) => others.has(node) === (operator === 'intersect')));
}
