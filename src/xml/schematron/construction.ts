import { Element, localPart, prefixPart, type LeafNode } from '../document/element.js';
import type { XmlName } from '../reader/events.js';
import { stringValueOf, type Item, type Sequence } from '../xpath/items.js';
import { documentNode, XPathNode } from '../xpath/nodes.js';

/** These nodes are in no file. */
const nowhere = { start: 0, end: 0 };

export function nameFrom(name: string, namespace: string): XmlName {
  return { name, prefix: prefixPart(name), local: localPart(name), namespace };
}

/** Values that follow one another get a space between them. */
function contentOf(items: Sequence): (Element | LeafNode)[] {
  return items.flatMap((item: Item, at): readonly (Element | LeafNode)[] => {
    if (item.kind === 'node') {
      const { source } = item;
      if (!('kind' in source) || source.kind === 'namespace') return [];
      return source.kind === 'document' ? source.nodes : [source];
    }
    const space = at > 0 && items[at - 1]?.kind !== 'node' ? ' ' : '';
    return [{ kind: 'text', value: space + stringValueOf(item), ...nowhere }];
  });
}

export const newText = (value: string): Sequence => [new XPathNode({ kind: 'text', value, ...nowhere }, {})];

export const newDocument = (items: Sequence): Sequence => [documentNode(contentOf(items))];

export function newAttribute(name: XmlName, value: string): Sequence {
  return [new XPathNode({ ...name, value, valueStart: 0, ...nowhere }, {})];
}

export function newElement(name: XmlName, items: Sequence): Sequence {
  const attributes = items.flatMap((item) => (item.kind === 'node' ? (item.attribute ?? []) : []));
  const element = new Element('', { ...name, attributes, selfClosing: false, ...nowhere }, undefined);
  for (const node of contentOf(items)) {
    if (node.kind === 'element') element.appendChild(node);
    else element.appendLeaf(node);
  }
  return [new XPathNode(element, {})];
}
