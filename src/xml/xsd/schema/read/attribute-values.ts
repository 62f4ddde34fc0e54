import { listOf, quote } from '../../../../findings/wording.js';
import { oneOf, type Expectation } from '../../../content/wording.js';
import { prefixesAt } from '../../../document/element.js';
import { wordsOf } from '../../../reader/characters.js';
import { knownType } from '../../datatypes/built-ins.js';
import { expectationOf } from '../../datatypes/describe.js';
import { isRefusal, parseValue } from '../../datatypes/parse-value.js';
import type { Version } from '../../datatypes/simple-type.js';
import type { SchemaNode } from './node.js';

/** Their white space is part of their value. */
export const verbatim = ['value', 'default', 'fixed', 'test', 'xpath'];

const builtInTypes: Record<string, string> = {
  id: 'NCName',
  name: 'NCName',
  type: 'QName',
  ref: 'QName',
  base: 'QName',
  itemType: 'QName',
  refer: 'QName',
  defaultAttributes: 'QName',
  minOccurs: 'nonNegativeInteger',
  abstract: 'boolean',
  mixed: 'boolean',
  nillable: 'boolean',
  inheritable: 'boolean',
  appliesToEmpty: 'boolean',
  defaultAttributesApply: 'boolean',
  targetNamespace: 'anyURI',
  schemaLocation: 'anyURI',
  source: 'anyURI',
  system: 'anyURI',
};

const forms = ['qualified', 'unqualified'];
const keywords: Record<string, string[]> = {
  form: forms,
  elementFormDefault: forms,
  attributeFormDefault: forms,
  use: ['optional', 'required', 'prohibited'],
  processContents: ['strict', 'lax', 'skip'],
};

function methodsFor({ kind }: SchemaNode, attribute: string, version: Version): string[] {
  if (attribute.startsWith('block'))
    return ['extension', 'restriction', ...(kind === 'complexType' ? [] : ['substitution'])];
  if (kind === 'element' || kind === 'complexType') return ['extension', 'restriction'];
  return [...(kind === 'simpleType' && version === '1.0' ? [] : ['extension']), 'restriction', 'list', 'union'];
}

/** What the value of an attribute in a schema should have been, if it is wrong. */
export function misreading(node: SchemaNode, name: string, value: string, version: Version): Expectation | undefined {
  const asType = (local: string, text = value): Expectation | undefined => {
    const result = parseValue(knownType(local, version), text, prefixesAt(node.element));
    return isRefusal(result) ? expectationOf(result) : undefined;
  };
  const among = (allowed: string[]): Expectation | undefined =>
    allowed.includes(value) ? undefined : oneOf(allowed, value);
  const eachAs = (local: string, special: string[] = []): Expectation | undefined => {
    const words = wordsOf(value).filter((word) => !special.includes(word));
    const keyword = words.find((word) => word.startsWith('##'));
    if (keyword === undefined) return words.map((word) => asType(local, word)).find(Boolean);
    return { ...oneOf(special, keyword), expected: `a list of ${listOf([`${local}s`, ...special.map(quote)])}` };
  };

  if (Object.hasOwn(builtInTypes, name)) return asType(builtInTypes[name] ?? '');
  if (Object.hasOwn(keywords, name)) return among(keywords[name] ?? []);
  switch (name) {
    case 'maxOccurs':
      if (value === 'unbounded' || !asType('nonNegativeInteger')) return undefined;
      return { ...oneOf(['unbounded'], value), expected: 'a whole number, 0 or more, or "unbounded"' };
    case 'fixed':
      return node.kind === 'element' || node.kind === 'attribute' ? undefined : asType('boolean');
    case 'mode':
      return among(['interleave', 'suffix', ...(node.kind === 'openContent' ? ['none'] : [])]);
    case 'substitutionGroup':
      return version === '1.0' ? asType('QName') : eachAs('QName');
    case 'memberTypes':
      return eachAs('QName');
    case 'notQName':
      return eachAs('QName', ['##defined', ...(node.kind === 'any' ? ['##definedSibling'] : [])]);
    case 'namespace':
    case 'notNamespace':
      if (node.kind === 'import') return asType('anyURI');
      if (name === 'notNamespace' && value === '') return { expected: 'at least one namespace' };
      if (name === 'namespace' && (value === '##any' || value === '##other')) return undefined;
      return eachAs('anyURI', ['##targetNamespace', '##local']);
    case 'block':
    case 'blockDefault':
    case 'final':
    case 'finalDefault': {
      const methods = methodsFor(node, name, version);
      if (value === '#all' || wordsOf(value).every((word) => methods.includes(word))) return undefined;
      return { expected: `"#all", or a list of ${listOf(methods.map(quote), 'and')}` };
    }
    default:
      return undefined;
  }
}
