import type { Element, Name } from '../document/element.js';
import type { XmlAttribute } from '../reader/events.js';
import type { XPathNode } from './nodes.js';

export interface AtomicValue {
  /** The local name of a built-in XSD type, such as `int`, `date` or `untypedAtomic`. */
  type: string;
  /** A valid lexical form. */
  text: string;
  /** For a QName or a NOTATION. */
  namespace?: string;
}

export interface XPathScope {
  prefixes: (prefix: string) => string | undefined;
  /** For the names of elements and types that have no prefix. */
  defaultNamespace: string;
  variables?: readonly string[];
  baseUrl?: string;
  /** Finds one of the schema's own simple types, as a function that gives a text's value if the text is valid. */
  schemaType?: (name: Name) => ((text: string) => readonly AtomicValue[] | undefined) | undefined;
}

export interface XPathInput {
  /** The context item, and the root of all that the expression can see. Its `parent` serves only for namespaces. */
  element?: Element;
  variables?: Record<string, readonly AtomicValue[]>;
  /** Undefined for a node that is untyped. */
  typedValueOf?(node: Element | XmlAttribute): readonly AtomicValue[] | undefined;
  /** In place of the tag's attributes, which lack defaults. */
  attributesOf?(element: Element): readonly XmlAttribute[];
  /** The URL of the element's file, for `base-uri()`. */
  fileUrl?: string;
}

export interface XPath {
  /** The effective boolean value, or a clause that says why there is none. */
  test(input: XPathInput): boolean | { error: string };
  /** The nodes that it gives at a context node, in document order. It is an error to give anything else. */
  select(context: XPathNode): XPathNode[] | { error: string };
}
