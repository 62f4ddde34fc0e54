import type { Span } from '../../findings/problem.js';
import { baseOf, declaresNamespace, prefixesAt, type Element, type LeafNode } from '../document/element.js';
import { isMarker } from '../document/markup.js';
import type { XmlAttribute, XmlName } from '../reader/events.js';
import type { XPathInput } from './contract.js';

/** The DOM's numbers. */
export const nodeTypes = {
  element: 1,
  attribute: 2,
  text: 3,
  instruction: 7,
  comment: 8,
  document: 9,
  namespace: 13,
} as const;

type Leaf = Extract<LeafNode, { value: string }>;

interface Document {
  kind: 'document';
  nodes: readonly (Element | LeafNode)[];
  start: 0;
  end: 0;
}

interface Namespace extends Span {
  kind: 'namespace';
  target: string;
  value: string;
}

/** Each is also the span of its node. A text is a whole run of character data, CDATA included. */
type Source = Document | Element | XmlAttribute | Namespace | Leaf;

function nameOf(source: Source): Partial<XmlName> | undefined {
  if (!('kind' in source)) return source;
  if ('target' in source) return { name: source.target, local: source.target };
  return source.kind === 'element' ? source.tag : undefined;
}

/** A node as XPath sees it. Nodes are made on first need. */
export class XPathNode {
  readonly kind = 'node';
  readonly nodeType: number;
  /** As written, with its prefix. Like the next two, it is empty where there is none. */
  readonly name: string;
  readonly local: string;
  readonly namespace: string;
  readonly depth: number;
  readonly root: XPathNode;
  private knownChildren: XPathNode[] | undefined;
  private knownAttributes: XPathNode[] | undefined;
  declare private knownNamespaces: XPathNode[] | undefined;

  constructor(
    readonly source: Source,
    readonly input: XPathInput,
    readonly parent?: XPathNode,
    /** Among its parent's children. Namespaces and attributes come before those, and count up to -1. */
    readonly index = 0,
  ) {
    const name = nameOf(source);
    this.nodeType = 'kind' in source ? nodeTypes[source.kind === 'cdata' ? 'text' : source.kind] : nodeTypes.attribute;
    this.depth = parent ? parent.depth + 1 : 0;
    this.root = parent?.root ?? this;
    this.name = name?.name ?? '';
    this.local = name?.local ?? '';
    this.namespace = name?.namespace ?? '';
  }

  get element(): Element | undefined {
    return this.nodeType === nodeTypes.element ? (this.source as Element) : undefined;
  }

  get attribute(): XmlAttribute | undefined {
    return this.nodeType === nodeTypes.attribute ? (this.source as XmlAttribute) : undefined;
  }

  get children(): XPathNode[] {
    const { source, input, root } = this;
    this.knownChildren ??= contentOf('nodes' in source ? source.nodes : [], root.nodeType === nodeTypes.document).map(
      (child, index) => new XPathNode(child, input, this, index),
    );
    return this.knownChildren;
  }

  get attributes(): XPathNode[] {
    const { element, input } = this;
    this.knownAttributes ??= (element ? (input.attributesOf?.(element) ?? element.tag.attributes) : [])
      .filter((attribute) => !declaresNamespace(attribute))
      .map((attribute, index, { length }) => new XPathNode(attribute, input, this, index - length));
    return this.knownAttributes;
  }

  /** One for each prefix that is in scope. */
  get namespaces(): XPathNode[] {
    const { element, input, attributes } = this;
    this.knownNamespaces ??= (element ? namespacesAt(element) : []).map(
      (each, index, { length }) => new XPathNode(each, input, this, index - length - attributes.length),
    );
    return this.knownNamespaces;
  }

  /** Its string value. */
  get text(): string {
    const { source, element } = this;
    if ('value' in source) return source.value;
    if (element?.children.length === 0) return element.text;
    return this.children.map((child) => (child.nodeType <= nodeTypes.text ? child.text : '')).join('');
  }
}

/** The document node, from the root element and the nodes around it. */
export const documentNode = (nodes: Document['nodes'], fileUrl?: string, isId?: XPathInput['isId']): XPathNode =>
  new XPathNode({ kind: 'document', nodes, start: 0, end: 0 }, { fileUrl, isId });

function namespacesAt(element: Element): Namespace[] {
  const prefixes = new Set(['xml']);
  for (let holder: Element | undefined = element; holder; holder = holder.parent) {
    for (const { prefix, local } of holder.tag.attributes.filter(declaresNamespace)) prefixes.add(prefix && local);
  }
  const { start, end } = element.tag;
  return [...prefixes].flatMap((target) => {
    const value = prefixesAt(element)(target);
    return value ? { kind: 'namespace', target, value, start, end } : [];
  });
}

/** Outside a whole document, comments and instructions are left out, as XSD prescribes. */
function contentOf(nodes: Document['nodes'], isWhole: boolean): (Element | Leaf)[] {
  const content: (Element | Leaf)[] = [];
  for (const node of nodes) {
    if (node.kind === 'text' || node.kind === 'cdata') {
      const last = content.at(-1);
      if (last?.kind === 'text' || last?.kind === 'cdata')
        content[content.length - 1] = {
          kind: 'text',
          value: last.value + node.value,
          start: last.start,
          end: node.end,
        };
      else if (node.value) content.push(node);
    } else if (node.kind === 'element' || (isWhole && 'value' in node && !('target' in node && isMarker(node)))) {
      content.push(node);
    }
  }
  return content;
}

export const baseOfNode = ({ element, parent, input }: XPathNode): string =>
  baseOf(element ?? parent?.element, input.fileUrl ?? '');
