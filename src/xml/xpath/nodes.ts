import type { IDomFacade } from 'fontoxpath';
import { declaresNamespace, type Element, type LeafNode } from '../document/element.js';
import type { XmlAttribute, XmlName } from '../reader/events.js';
import type { XPathInput } from './contract.js';

/** The DOM's numbers. */
export const nodeTypes = { element: 1, attribute: 2, text: 3, instruction: 7, comment: 8, document: 9 } as const;

type Leaf = Extract<LeafNode, { value: string }>;

interface Document {
  kind: 'document';
  nodes: readonly (Element | LeafNode)[];
  start: 0;
  end: 0;
}

/** Each is also the span of its node. A text is a whole run of character data, CDATA included. */
type Source = Document | Element | XmlAttribute | Leaf;

function nameOf(source: Source): Partial<XmlName> | undefined {
  if (!('kind' in source)) return source;
  if (source.kind === 'instruction') return { name: source.target, local: source.target };
  return source.kind === 'element' ? source.tag : undefined;
}

/** A node as XPath sees it. Nodes are made on first need. */
export class XPathNode {
  readonly kind = 'node';
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  readonly depth: number;
  readonly root: XPathNode;
  private knownChildren: XPathNode[] | undefined;
  private knownAttributes: XPathNode[] | undefined;

  constructor(
    readonly source: Source,
    readonly input: XPathInput,
    readonly parent: XPathNode | null = null,
    /** Among its parent's children. Attributes come before those, and count up to -1. */
    readonly index = 0,
  ) {
    const name = nameOf(source);
    this.nodeType = 'kind' in source ? nodeTypes[source.kind === 'cdata' ? 'text' : source.kind] : nodeTypes.attribute;
    this.depth = parent ? parent.depth + 1 : 0;
    this.root = parent?.root ?? this;
    this.nodeName = name?.name ?? '';
    this.localName = name?.local ?? '';
    this.prefix = name?.prefix || null;
    this.namespaceURI = name?.namespace || null;
  }

  get target(): string {
    return this.nodeName;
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

  /** Its string value. */
  get text(): string {
    const { source, element } = this;
    if ('value' in source) return source.value;
    if (element?.children.length === 0) return element.text;
    return this.children.map((child) => (child.nodeType <= nodeTypes.text ? child.text : '')).join('');
  }

  sibling(step: number): XPathNode | null {
    return this.nodeType === nodeTypes.attribute ? null : (this.parent?.children[this.index + step] ?? null);
  }
}

/** The document node, from the root element and the nodes around it. */
export const documentNode = (nodes: Document['nodes'], fileUrl?: string): XPathNode =>
  new XPathNode({ kind: 'document', nodes, start: 0, end: 0 }, { fileUrl });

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
    } else if (node.kind === 'element' || (isWhole && 'value' in node)) {
      content.push(node);
    }
  }
  return content;
}

export const facade = {
  getAllAttributes: (node: XPathNode) => node.attributes,
  getAttribute: (node: XPathNode, name: string) => node.attributes.find((each) => each.nodeName === name)?.text ?? null,
  getChildNodes: (node: XPathNode) => node.children,
  getData: (node: XPathNode) => node.text,
  getFirstChild: (node: XPathNode) => node.children[0] ?? null,
  getLastChild: (node: XPathNode) => node.children.at(-1) ?? null,
  getNextSibling: (node: XPathNode) => node.sibling(1),
  getPreviousSibling: (node: XPathNode) => node.sibling(-1),
  getParentNode: (node: XPathNode) => node.parent,
} as unknown as IDomFacade;
