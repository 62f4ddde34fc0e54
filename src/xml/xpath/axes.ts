import { getOrMake, once } from '../../memo.js';
import { nodeTypes, type XPathNode } from './nodes.js';
import type { NodeTest } from './syntax.js';

/** Returns true to end the walk. */
type Visit = (node: XPathNode) => boolean;

/** Visits the nodes of an axis, the nearest first, and returns whether the walk was ended. */
type Walk = (node: XPathNode, visit: Visit) => boolean;

const descendants: Walk = (node, visit) => node.children.some((child) => subtree(child, visit));

const subtree: Walk = (node, visit) => visit(node) || descendants(node, visit);

const subtreeBackwards: Walk = (node, visit) =>
  node.children.findLast((child) => subtreeBackwards(child, visit)) !== undefined || visit(node);

function upwards(node: XPathNode | undefined, visit: Visit): boolean {
  for (let each = node; each; each = each.parent) if (visit(each)) return true;
  return false;
}

function sideways({ parent, index }: XPathNode, step: number, visit: Visit): boolean {
  const siblings = parent && index >= 0 ? parent.children : [];
  for (let at = index + step, each = siblings[at]; each; each = siblings[(at += step)]) if (visit(each)) return true;
  return false;
}

const following: Walk = (node, visit) =>
  (node.index < 0 && node.parent !== undefined && descendants(node.parent, visit)) ||
  upwards(node, (each) => sideways(each, 1, (sibling) => subtree(sibling, visit)));

export const axes = {
  self: (node, visit) => visit(node),
  child: (node, visit) => node.children.some(visit),
  attribute: (node, visit) => node.attributes.some(visit),
  namespace: (node, visit) => node.namespaces.some(visit),
  descendant: descendants,
  'descendant-or-self': subtree,
  'following-sibling': (node, visit) => sideways(node, 1, visit),
  following,
  parent: ({ parent }, visit) => parent !== undefined && visit(parent),
  ancestor: (node, visit) => upwards(node.parent, visit),
  'ancestor-or-self': upwards,
  'preceding-sibling': (node, visit) => sideways(node, -1, visit),
  preceding: (node, visit) => upwards(node, (each) => sideways(each, -1, (other) => subtreeBackwards(other, visit))),
} satisfies Record<string, Walk>;

export type Axis = keyof typeof axes;

export const isAxis = (name: string): name is Axis => Object.hasOwn(axes, name);

export const isReverse = (axis: Axis): boolean => axis.startsWith('ancestor') || axis.startsWith('preceding');

/** The first `most` nodes of an axis that are accepted. */
export function collect(axis: Axis, node: XPathNode, accepts: Visit, most = Infinity): XPathNode[] {
  const found: XPathNode[] = [];
  axes[axis](node, (each) => accepts(each) && found.push(each) >= most);
  return found;
}

/** Elements, by namespace and local name. */
type NameIndex = Map<string, Map<string, XPathNode[]>>;

function indexOn(axis: Axis, node: XPathNode): NameIndex {
  const index: NameIndex = new Map();
  for (const element of collect(axis, node, ({ nodeType }) => nodeType === nodeTypes.element)) {
    const byLocalName = getOrMake(index, element.namespace, () => new Map<string, XPathNode[]>());
    getOrMake(byLocalName, element.local, (): XPathNode[] => []).push(element);
  }
  return index;
}

const childIndex = once((node: XPathNode) => indexOn('child', node));
const descendantIndex = once((node: XPathNode) => indexOn('descendant', node));

/** Up to this length, a list is searched sooner than indexed. */
export const shortList = 32;

const none: readonly XPathNode[] = [];

/** The elements of one name, where an index has them. Asking again gives the same array. */
export function lookUp(axis: Axis, node: XPathNode, test: NodeTest): readonly XPathNode[] | undefined {
  const { nodeType, namespace, local, type } = test;
  if (nodeType !== nodeTypes.element || namespace === undefined || local === undefined || type) return undefined;
  const isWide = axis === 'child' && node.children.length > shortList;
  const index = isWide ? childIndex(node) : axis === 'descendant' && node.depth < 2 && descendantIndex(node);
  return index ? (index.get(namespace)?.get(local) ?? none) : undefined;
}
