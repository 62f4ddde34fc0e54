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
  '//@': (node, visit) => subtree(node, (each) => each.attributes.some(visit)),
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

/** What the child or the attribute axis comes to after `//`. */
export const below = (axis: Axis): Axis => (axis === 'child' ? 'descendant' : '//@');

export const isReverse = (axis: Axis): boolean => axis.startsWith('ancestor') || axis.startsWith('preceding');

/** The first `most` nodes of an axis that are accepted. */
export function collect(axis: Axis, node: XPathNode, accepts: Visit, most = Infinity): XPathNode[] {
  const found: XPathNode[] = [];
  axes[axis](node, (each) => accepts(each) && found.push(each) >= most);
  return found;
}

/** The elements or the attributes on an axis, by namespace and local name. */
type NameIndex = Map<string, Map<string, XPathNode[]>>;

const indexOn = (axis: Axis): ((node: XPathNode) => NameIndex) =>
  once((node: XPathNode) => {
    const index: NameIndex = new Map();
    for (const each of collect(axis, node, ({ nodeType }) => nodeType < nodeTypes.text)) {
      const byLocalName = getOrMake(index, each.namespace, () => new Map<string, XPathNode[]>());
      getOrMake(byLocalName, each.local, (): XPathNode[] => []).push(each);
    }
    return index;
  });

const indexes: Partial<Record<Axis, (node: XPathNode) => NameIndex>> = {
  child: indexOn('child'),
  descendant: indexOn('descendant'),
  '//@': indexOn('//@'),
};

/** Up to this length, a list is searched sooner than indexed. */
export const shortList = 32;

const none: readonly XPathNode[] = [];

/** The nodes of one name, where an index has them. Asking again gives the same array. */
export function lookUp(axis: Axis, node: XPathNode, test: NodeTest): readonly XPathNode[] | undefined {
  const { nodeType, namespace, local, type } = test;
  const isLarge = axis === 'child' ? node.children.length > shortList : node.depth < 2;
  if (!isLarge || namespace === undefined || local === undefined || type) return undefined;
  const index = nodeType === (axis === '//@' ? nodeTypes.attribute : nodeTypes.element) && indexes[axis]?.(node);
  return index ? (index.get(namespace)?.get(local) ?? none) : undefined;
}
