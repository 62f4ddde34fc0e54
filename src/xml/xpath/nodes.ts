import type { IDomFacade } from 'fontoxpath';
import { declaresNamespace, type Element } from '../document/element.js';
import type { XmlAttribute, XmlName } from '../reader/events.js';
import type { XPathInput } from './contract.js';

/** The DOM's numbers. */
export const nodeTypes = { element: 1, attribute: 2, text: 3 } as const;

/**
 * A node as the library sees it. Nodes are made on first need and last for one evaluation. Comments and processing
 * instructions are left out, as XSD prescribes.
 */
export class XPathNode {
  readonly kind = 'node';
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  readonly depth: number;
  private knownChildren: XPathNode[] | undefined;
  private knownAttributes: XPathNode[] | undefined;

  constructor(
    readonly source: Element | XmlAttribute | string,
    readonly input: XPathInput,
    readonly parent: XPathNode | null = null,
    /** Among its parent's children. Attributes come before those, and count up to -1. */
    readonly index = 0,
  ) {
    const name: XmlName | undefined = typeof source === 'string' ? undefined : 'tag' in source ? source.tag : source;
    this.nodeType = name ? (name === source ? nodeTypes.attribute : nodeTypes.element) : nodeTypes.text;
    this.depth = parent ? parent.depth + 1 : 0;
    this.nodeName = name?.name ?? '';
    this.localName = name?.local ?? '';
    this.prefix = name?.prefix || null;
    this.namespaceURI = name?.namespace || null;
  }

  get element(): Element | undefined {
    return this.nodeType === nodeTypes.element ? (this.source as Element) : undefined;
  }

  get children(): XPathNode[] {
    this.knownChildren ??= contentOf(this.element).map((child, index) => new XPathNode(child, this.input, this, index));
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
    const { source } = this;
    if (typeof source === 'string') return source;
    if (!('tag' in source)) return source.value;
    return source.children.length === 0 ? source.text : this.children.map((child) => child.text).join('');
  }

  sibling(step: number): XPathNode | null {
    return this.nodeType === nodeTypes.attribute ? null : (this.parent?.children[this.index + step] ?? null);
  }
}

/** Child elements, and each run of text between them. */
function contentOf(element: Element | undefined): (Element | string)[] {
  const content: (Element | string)[] = [];
  let text = '';
  for (const node of element?.nodes ?? []) {
    if (node.kind === 'text' || node.kind === 'cdata') text += node.value;
    if (node.kind !== 'element') continue;
    if (text) content.push(text);
    content.push(node);
    text = '';
  }
  if (text) content.push(text);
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
