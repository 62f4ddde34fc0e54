import { once } from '../../memo.js';
import { fail } from './error.js';
import type { Sequence } from './items.js';
import type { XPathNode } from './nodes.js';

let documents = 0;

/** Tells documents apart, and orders them. */
export const serialOf = once<XPathNode, number>(() => ++documents);

export function compareOrder(first: XPathNode, second: XPathNode): number {
  if (first.root !== second.root) return serialOf(first.root) - serialOf(second.root);
  let a = first;
  let b = second;
  while (a.parent && a.depth > b.depth) a = a.parent;
  while (b.parent && b.depth > a.depth) b = b.parent;
  if (a === b) return first.depth - second.depth;
  while (a.parent && b.parent && a.parent !== b.parent) {
    a = a.parent;
    b = b.parent;
  }
  return a.index - b.index;
}

/** Values, which the last step of a path may give, stay as they are. */
export function inDocumentOrder(items: Sequence): Sequence {
  if (items.length < 2) return items;
  const nodes = items.filter((item) => item.kind === 'node');
  if (nodes.length === 0) return items;
  if (nodes.length < items.length) fail('a path gives both nodes and values');
  const isOrdered = nodes.every((node, at) => at === 0 || compareOrder(nodes[at - 1] as XPathNode, node) < 0);
  return isOrdered ? items : [...new Set(nodes)].sort(compareOrder);
}

export function combineNodes(operator: string, left: Sequence, right: Sequence): Sequence {
  const all = [...left, ...right];
  if (all.some((item) => item.kind !== 'node')) fail(`"${operator}" applies only to nodes`);
  if (operator === 'union' || operator === '|') return inDocumentOrder(all);
  const others = new Set(right);
  return inDocumentOrder(left.filter((node) => others.has(node) === (operator === 'intersect')));
}
