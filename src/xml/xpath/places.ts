import type { Problem } from '../../findings/problem.js';
import type { Element } from '../document/element.js';
import { problemAt, type Wording } from '../document/places.js';
import { trimSpan } from '../reader/characters.js';
import type { XPathNode } from './nodes.js';

/** For a node of a whole document. An element that holds others is marked at its start tag, and any other node as a whole. */
export function problemAtNode(node: XPathNode, wording: Wording): Problem {
  const { element, attribute, source, parent } = node;
  const root = node.root.children.find((child) => child.element)?.element as Element;
  const holder = element ?? parent?.element;
  if (!parent || holder?.fromEntity) return problemAt(holder ?? root, 'tag', wording);
  if (element) {
    const { children, tag, start, end } = element.written ?? element;
    return { ...wording, span: { start, end: children.length > 0 ? tag.end : end } };
  }
  // In a copy with its entities replaced, only elements know where they are written.
  if (root.written)
    return problemAt(holder ?? root, attribute ? { attribute: attribute.name, part: 'name' } : 'tag', wording);
  const span = trimSpan(root.source, source.start, source.end);
  return { ...wording, span: span.start < span.end ? span : { start: source.start, end: source.end } };
}
