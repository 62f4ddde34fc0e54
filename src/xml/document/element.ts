import type { Referrer } from '../../contract/resources.js';
import type { Limits } from '../../findings/limits.js';
import type { Problem, Span } from '../../findings/problem.js';
import type { RelatedPlace } from '../../findings/report.js';
import { namespaces } from '../namespaces.js';
import { isBlank } from '../reader/characters.js';
import type { StartTag, XmlAttribute } from '../reader/events.js';
import { scanXml } from '../reader/scan.js';
import { DocumentBuilder } from './builder.js';

/** An expanded name. The namespace is empty when there is none. */
export interface Name {
  namespace: string | undefined;
  local: string;
}

/** A node other than an element. Its span is that of its markup, or of the reference to the entity that it is in. */
export type LeafNode = Span &
  (
    | { kind: 'text' | 'cdata' | 'comment'; value: string }
    | { kind: 'instruction'; target: string; value: string }
    | { kind: 'declaration' | 'doctype' }
  );

/** Where an element comes from that is not written in the checked file. */
interface Elsewhere {
  /** The reference or the include that brings it in. */
  span: Span;
  /** The place of its start tag, such as `part.ent, line 2`. */
  place: string;
  /** The file of an external entity. */
  file?: Referrer;
  /** The place of a part of it, where `written` is the element in an included file. */
  placeAt?(span: Span): string;
  /** The same for a report. */
  originAt?(span: Span): RelatedPlace;
  /** Its path after inclusion, which tells apart the problems at one include. */
  path?(): string;
}

const noChildren: never[] = [];

/** An element of the located document. It spans from its start tag to past its end tag. */
export class Element implements Span {
  /** Where its end tag starts. This and `end` are set once it has ended. */
  contentEnd = 0;
  end = 0;
  readonly parent: this | undefined;
  /** Its child elements. */
  children: this[] = noChildren;
  /**
   * All of its nodes, once one of them is not an element. To spare memory, a text that is the whole content is kept as
   * a string until its node is asked for.
   */
  private mixed: (this | LeafNode)[] | string | undefined;
  /** Set when the tree was read from an expanded copy: the element as it stands in the file. */
  declare written?: Element;
  /** Set for an element that comes out of an entity or an include. */
  declare fromEntity?: Elsewhere;

  /** `source` is the text of the whole document, and `parent` is of the same class as this element. */
  constructor(
    readonly source: string,
    readonly tag: StartTag,
    parent: Element | undefined,
  ) {
    this.parent = parent as this | undefined;
  }

  get kind(): 'element' {
    return 'element';
  }

  get start(): number {
    return this.tag.start;
  }

  /** Its children of every kind, in order. */
  get nodes(): readonly (this | LeafNode)[] {
    if (typeof this.mixed === 'string') {
      this.mixed = [{ kind: 'text', value: this.mixed, start: this.tag.end, end: this.contentEnd }];
    }
    return this.mixed ?? this.children;
  }

  /** All of its own character data. */
  get text(): string {
    if (typeof this.mixed === 'string') return this.mixed;
    return this.nodes.reduce((text, node) => text + characterData(node), '');
  }

  /** Whether its own character data is more than white space. */
  get hasText(): boolean {
    return !isBlank(this.text);
  }

  // Most elements have at most one node, and the first push to an empty array would reserve room for 17.
  appendChild(child: this): void {
    if (Array.isArray(this.mixed)) this.mixed.push(child);
    if (this.children === noChildren) this.children = [child];
    else this.children.push(child);
  }

  appendLeaf(leaf: LeafNode): void {
    if (Array.isArray(this.mixed)) this.mixed.push(leaf);
    else this.mixed = this.children === noChildren ? [leaf] : [...this.children, leaf];
  }

  /** Takes the span of its end tag. */
  finish(start: number, end: number): void {
    this.contentEnd = start;
    this.end = end;
    if (!Array.isArray(this.mixed)) return;
    const [first] = this.mixed;
    const isOnlyText = this.mixed.length === 1 && first?.kind === 'text';
    // Copies have no spare capacity.
    if (this.children.length > 1) this.children = this.children.slice();
    this.mixed = isOnlyText && first.start === this.tag.end && first.end === start ? first.value : this.mixed.slice();
  }

  /** Lets go of the nodes that it has so far. */
  clear(): void {
    this.children = noChildren;
    this.mixed = undefined;
  }
}

export function characterData(node: Element | LeafNode): string {
  return node.kind === 'text' || node.kind === 'cdata' ? node.value : '';
}

export interface Tree {
  /** The root and the nodes around it, in order. */
  nodes: (Element | LeafNode)[];
  /** In document order. */
  elements: Element[];
  problems: Problem[];
}

export const prefixPart = (name: string): string => name.slice(0, Math.max(name.indexOf(':'), 0));
export const localPart = (name: string): string => name.slice(name.indexOf(':') + 1);

export const sameName = (a: Name, b: Name): boolean => a.local === b.local && a.namespace === b.namespace;

export const declaresNamespace = ({ name, prefix }: XmlAttribute): boolean => name === 'xmlns' || prefix === 'xmlns';

export function attributeOf({ tag }: { tag: StartTag }, name: string): XmlAttribute | undefined {
  return tag.attributes.find((attribute) => attribute.name === name);
}

/** The value of an attribute in a schema, where the space around it does not count. */
export function valueOf(element: Element, name: string): string | undefined {
  return attributeOf(element, name)?.value.trim();
}

/** The value of the nearest such attribute, on the element or around it. */
export function inheritedValue(element: Element | undefined, name: string): string | undefined {
  for (let holder = element; holder; holder = holder.parent) {
    const value = valueOf(holder, name);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** What an element's references resolve against, after every `xml:base` around it. */
export function baseOf(element: Element | undefined, fileUrl: string): string {
  if (!element) return fileUrl;
  const outer = baseOf(element.parent, fileUrl);
  const own = valueOf(element, 'xml:base');
  return own !== undefined && URL.canParse(own, outer) ? new URL(own, outer).href : outer;
}

/** Gives the namespace of a prefix at an element. The empty prefix asks for the default namespace. */
export function prefixesAt(element: Element): (prefix: string) => string | undefined {
  return (prefix) =>
    prefix === 'xml' ? namespaces.xml : inheritedValue(element, prefix ? `xmlns:${prefix}` : 'xmlns');
}

/** Expands a name such as `xs:int` with the namespaces in scope at an element. */
export function expandName(element: Element, qualified: string): Name {
  return { namespace: prefixesAt(element)(prefixPart(qualified)) ?? '', local: localPart(qualified) };
}

interface TreeOptions {
  /**
   * To spare memory, only the elements with these indexes are listed, with holes between them. Each has its parent,
   * and its text if it holds no elements, but none has its children.
   */
  only?: ReadonlySet<number>;
}

export function readTree(text: string, limits: Limits, { only }: TreeOptions = {}): Tree {
  const elements: Element[] = [];
  let index = 0;
  const builder = new DocumentBuilder<Element>({
    open(tag, parent) {
      const element = new Element(text, tag, parent);
      if (!only || only.has(index)) elements[index] = element;
      index++;
      return element;
    },
    close: only && ((element) => element.parent?.clear()),
  });
  return { nodes: builder.nodes, elements, problems: scanXml(text, builder, { limits }).problems };
}
