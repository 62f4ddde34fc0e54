import { quote } from '../../../findings/wording.js';
import { once } from '../../../memo.js';
import { wordsOf } from '../../reader/characters.js';
import { prefixesAt, type Element } from '../../document/element.js';
import { namespaces } from '../../namespaces.js';
import { fail } from '../error.js';
import { inDocumentOrder, serialOf } from '../order.js';
import {
  asString,
  optional,
  optionalNode,
  optionalString,
  required,
  stringValueOf,
  type Item,
  type Sequence,
} from '../items.js';
import { axes } from '../axes.js';
import { baseOfNode, nodeTypes, type XPathNode } from '../nodes.js';
import { booleanOf, parseAtomic, stringOf, type Atomic } from '../values/atomic.js';
import { ofOne, ofTwo, type Definition, type Definitions } from './definition.js';

function ofNode(read: (node: XPathNode) => Item | undefined): Definition {
  return ofOne((items) => {
    const node = optionalNode(items);
    return node && read(node);
  }, 'item');
}

function ofName(part: 'namespace' | 'prefix' | 'local', type: string): Definition {
  return ofOne((items) => {
    const text = optional<'name'>(items, 'QName')?.value[part];
    return text === undefined || (part === 'prefix' && !text) ? undefined : stringOf(text, type);
  });
}

const asElement = (items: Sequence): Element =>
  optionalNode(items)?.element ?? fail('it found no element where one is expected');

/** Undefined for a prefix that is not declared. */
function namespaceAt(element: Element, prefix: string): string | undefined {
  return prefixesAt(element)(prefix) || (prefix ? undefined : '');
}

function nameOf(text: string, namespaceOf: (prefix: string) => string | undefined): Atomic {
  return parseAtomic('QName', text, namespaceOf) ?? fail(`${quote(text)} is not a valid QName`);
}

function attributeValue(node: XPathNode, namespace: string, local: string): string | undefined {
  return node.attributes.find((each) => each.namespace === namespace && each.local === local)?.text;
}

function languageOf(node: XPathNode | undefined): string | undefined {
  return node ? (attributeValue(node, namespaces.xml, 'lang') ?? languageOf(node.parent)) : undefined;
}

function hasLanguage([wanted = [], items = []]: Sequence[]): Atomic {
  const language = languageOf(optionalNode(items));
  return booleanOf(
    language !== undefined && `${language}-`.toLowerCase().startsWith(`${asString(wanted)}-`.toLowerCase()),
  );
}

function baseUri(node: XPathNode): Atomic | undefined {
  const base = baseOfNode(node);
  return base ? stringOf(base, 'anyURI') : undefined;
}

const ofNodeName = (part: 'name' | 'local' | 'namespace', type?: string): Definition =>
  ofOne((items) => stringOf(optionalNode(items)?.[part] ?? '', type), 'item');

function identifierOf(node: XPathNode | undefined): string {
  if (!node) return '';
  return node.parent
    ? `${identifierOf(node.parent)}${node.index < 0 ? 'a' : 'c'}${Math.abs(node.index)}`
    : `d${serialOf(node)}`;
}

const elementsById = once((root: XPathNode) => {
  const elements = new Map<string, XPathNode>();
  axes.descendant(root, (node) => {
    for (const { name, text } of node.attributes) {
      const isId = name === 'xml:id' || root.input.isId?.(node.name, name);
      if (isId && !elements.has(text.trim())) elements.set(text.trim(), node);
    }
    return false;
  });
  return elements;
});

const byId: Definition = {
  arity: [1, 2],
  implied: 'item',
  call([ids = [], items = []]) {
    const { root } = required(optionalNode(items));
    if (root.element) fail('id() needs a whole document, and the expression sees only its own element');
    return inDocumentOrder(
      ids.flatMap((id) => wordsOf(stringValueOf(id)).flatMap((each) => elementsById(root).get(each) ?? [])),
    );
  },
};

/** Those on nodes, names and documents. */
export const nodeFunctions = (): Definitions => ({
  root: ofNode((node) => node.root),
  name: ofNodeName('name'),
  'local-name': ofNodeName('local'),
  'namespace-uri': ofNodeName('namespace', 'anyURI'),
  'node-name': ofNode(({ name, namespace }) => (name ? nameOf(name, () => namespace) : undefined)),
  'has-children': ofOne((items) => booleanOf(Boolean(optionalNode(items)?.children.length)), 'item'),
  'generate-id': ofOne((items) => stringOf(identifierOf(optionalNode(items))), 'item'),
  nilled: ofNode((node) => node.element && booleanOf(/true|1/.test(attributeValue(node, namespaces.xsi, 'nil') ?? ''))),
  lang: { arity: [1, 2], implied: 'item', call: hasLanguage },
  'base-uri': ofNode(baseUri),
  'document-uri': ofNode(({ nodeType, input: { fileUrl } }) =>
    nodeType === nodeTypes.document && fileUrl ? stringOf(fileUrl, 'anyURI') : undefined,
  ),
  QName: ofTwo((uri, name) => nameOf(asString(name), (prefix) => asString(uri) || (prefix ? undefined : ''))),
  'resolve-QName': ofTwo((name, items) => {
    const text = optionalString(name);
    return text === undefined ? undefined : nameOf(text, (prefix) => namespaceAt(asElement(items), prefix));
  }),
  'prefix-from-QName': ofName('prefix', 'NCName'),
  'local-name-from-QName': ofName('local', 'NCName'),
  'namespace-uri-from-QName': ofName('namespace', 'anyURI'),
  'namespace-uri-for-prefix': ofTwo((prefix, items) => {
    const namespace = namespaceAt(asElement(items), asString(prefix));
    return namespace ? stringOf(namespace, 'anyURI') : undefined;
  }),
  'in-scope-prefixes': ofOne((items) => required(optionalNode(items)).namespaces.map(({ name }) => stringOf(name))),
  id: byId,
  'element-with-id': byId,
  idref: { arity: [1, 2], call: () => fail('idref() needs the types of a whole document') },
  doc: ofOne((items) => (items.length > 0 ? fail('doc() cannot read other documents here') : undefined)),
  'doc-available': ofOne(() => booleanOf(false)),
  collection: {
    arity: [0, 1],
    call: ([items]) => (items?.length ? fail('collection() cannot read other documents here') : []),
  },
});
