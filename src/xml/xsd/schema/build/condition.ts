import { quote } from '../../../../findings/wording.js';
import { prefixesAt, type Name } from '../../../document/element.js';
import type { XPathScope } from '../../../xpath/index.js';
import { isRefusal, parseValue } from '../../datatypes/parse-value.js';
import { atomicValues } from '../../model/assertion.js';
import type { Condition } from '../../model/components.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';

/** Compiles the test of an xs:assert, an xs:assertion or an xs:alternative. */
export function conditionOf(node: SchemaNode, builder: Builder): Condition | undefined {
  const test = node.get('test');
  if (test === undefined) return undefined;
  const prefixes = prefixesAt(node.element);
  const schemaType = (name: Name): ReturnType<NonNullable<XPathScope['schemaType']>> => {
    if (builder.definitions.in('type').get(name)?.kind !== 'simpleType') return undefined;
    return (text) => {
      const type = builder.schema.types.get(name);
      const value = type?.kind === 'simple' ? parseValue(type, text, prefixes) : undefined;
      return value && !isRefusal(value) ? atomicValues(value) : undefined;
    };
  };
  const xpath = builder.compile?.(test, {
    prefixes,
    defaultNamespace: node.xpathNamespace,
    variables: node.kind === 'alternative' ? [] : ['value'],
    baseUrl: node.file.origin.url,
    schemaType: node.kind === 'alternative' ? undefined : schemaType,
  });
  if (!xpath) throw new Error('XPath was not loaded for a schema that needs it');
  if (!('mistake' in xpath)) return { test, xpath, namespace: node.xpathNamespace, source: node };
  builder.log.report(node, 'test', { message: `The test ${quote(test)} is not valid XPath: ${xpath.mistake}` });
  return undefined;
}
