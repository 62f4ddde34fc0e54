import type { Element, Name } from '../document/element.js';
import type { XmlAttribute } from '../reader/events.js';
import type { Definition } from './functions/definition.js';
import type { Variable } from './evaluation.js';
import type { ResolvedName } from './names.js';
import type { XPathNode } from './nodes.js';
import type { Call } from './syntax.js';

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
  /** In 1, values are converted as in XPath 1.0. What there is of later versions works in each. */
  version?: 1 | 2 | 3;
  /** Doubles of up to 15 digits are calculated with as the decimals that they are written as: 0.1 + 0.2 is 0.3. */
  isExact?: boolean;
  /** The host language's own variables. */
  variable?: (name: ResolvedName) => Variable | undefined;
  /** The host language's own functions, which go before the standard ones. */
  definition?: (call: Call) => Definition | undefined;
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
  /** Whether a DTD declares the attribute as an ID. */
  isId?(element: string, attribute: string): boolean;
  /** The URL of the element's file, for `base-uri()`. */
  fileUrl?: string;
}

export interface XPath {
  /** The effective boolean value, or a clause that says why there is none. */
  test(input: XPathInput): boolean | { error: string };
  /** The nodes that it gives at a context node, in document order. It is an error to give anything else. */
  select(context: XPathNode): XPathNode[] | { error: string };
}
