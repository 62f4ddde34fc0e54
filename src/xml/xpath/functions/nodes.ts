import { quote } from '../../../findings/wording.js';
import { baseOf, declaresNamespace, prefixesAt, type Element } from '../../document/element.js';
import { namespaces } from '../../namespaces.js';
import { fail } from '../error.js';
import { asString, optional, optionalNode, optionalString, type Sequence } from '../items.js';
import type { XPathNode } from '../nodes.js';
import { booleanOf, parseAtomic, stringOf, type Atomic } from '../values/atomic.js';
import { ofOne, ofTwo, type Definition, type Definitions } from './definition.js';

function ofNode(read: (node: XPathNode) => Atomic | undefined): Definition {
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

function inScopePrefixes(element: Element): string[] {
  const prefixes = new Set(['xml']);
  for (let holder: Element | undefined = element; holder; holder = holder.parent) {
    for (const { prefix, local } of holder.tag.attributes.filter(declaresNamespace)) prefixes.add(prefix && local);
  }
  return [...prefixes].filter((prefix) => namespaceAt(element, prefix));
}

function nameOf(text: string, namespaceOf: (prefix: string) => string | undefined): Atomic {
  return parseAtomic('QName', text, namespaceOf) ?? fail(`${quote(text)} is not a valid QName`);
}

function attributeValue(node: XPathNode, namespace: string, local: string): string | undefined {
  return node.attributes.find((each) => each.namespaceURI === namespace && each.localName === local)?.text;
}

function languageOf(node: XPathNode | null | undefined): string | undefined {
  return node ? (attributeValue(node, namespaces.xml, 'lang') ?? languageOf(node.parent)) : undefined;
}

function hasLanguage([wanted = [], items = []]: Sequence[]): Atomic {
  const language = languageOf(optionalNode(items));
  return booleanOf(
    language !== undefined && `${language}-`.toLowerCase().startsWith(`${asString(wanted)}-`.toLowerCase()),
  );
}

function baseUri({ element, parent, input }: XPathNode): Atomic | undefined {
  const base = baseOf(element ?? parent?.element, input.fileUrl ?? '');
  return base ? stringOf(base, 'anyURI') : undefined;
}

const needingDocument = (name: string): Definition => ({
  arity: [1, 2],
  call: () => fail(`${name}() needs a whole document, and the expression sees only its own element`),
});

/** Those on nodes, names and documents. */
export const nodeFunctions = (): Definitions => ({
  'node-name': ofNode(({ nodeName, namespaceURI }) =>
    nodeName ? nameOf(nodeName, () => namespaceURI ?? '') : undefined,
  ),
  'namespace-uri': ofOne((items) => stringOf(optionalNode(items)?.namespaceURI ?? '', 'anyURI'), 'item'),
  nilled: ofNode((node) => node.element && booleanOf(/true|1/.test(attributeValue(node, namespaces.xsi, 'nil') ?? ''))),
  lang: { arity: [1, 2], implied: 'item', call: hasLanguage },
  'base-uri': ofNode(baseUri),
  'document-uri': ofNode(() => undefined),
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
  'in-scope-prefixes': ofOne((items) => inScopePrefixes(asElement(items)).map((prefix) => stringOf(prefix))),
  id: needingDocument('id'),
  idref: needingDocument('idref'),
  'element-with-id': needingDocument('element-with-id'),
  doc: ofOne((items) => (items.length > 0 ? fail('doc() cannot read other documents here') : undefined)),
  'doc-available': ofOne(() => booleanOf(false)),
  collection: {
    arity: [0, 1],
    call: ([items]) => (items?.length ? fail('collection() cannot read other documents here') : []),
  },
});
