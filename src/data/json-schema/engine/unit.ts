import type { DataObject } from '../../document/nodes.js';
import type { Assertions, Keywords, SchemaNode } from '../graph/node.js';
import { isContainer } from '../json.js';
import { formats } from './formats.js';

/**
 * One node as a draft 7 schema for Ajv. `{ link: n }` stands for the subschema `links[n]`, and a keyword that starts
 * with `own:` for one of `ownKeywords`.
 */
export interface Unit {
  text: string;
  links: SchemaNode[];
}

/** Ajv writes a nested test for every declared property. Past this many, looking up the keys that exist is faster. */
const mostUnrolledProperties = 24;

type Link = (node: SchemaNode | undefined) => unknown;

function assertionsFor(assertions: Assertions, assertsFormats: boolean): DataObject {
  const { enum: allowed, format = '', uniqueItems, datatype, uniqueKeys } = assertions;
  return {
    ...assertions,
    format: assertsFormats && Object.hasOwn(formats, format) ? format : undefined,
    uniqueItems: undefined,
    'own:uniqueItems': uniqueItems,
    datatype: undefined,
    'own:datatype': datatype && true,
    uniqueKeys: undefined,
    'own:uniqueKeys': uniqueKeys && true,
    // Ajv refuses an empty enum, and a container may hold an opaque value.
    ...((allowed?.length === 0 || allowed?.some(isContainer)) && { enum: undefined, 'own:enum': true }),
  };
}

function linkEach(schemas: Map<string, SchemaNode> | undefined, link: Link): DataObject | undefined {
  return schemas && Object.fromEntries([...schemas].map(([name, schema]) => [name, link(schema)]));
}

function objectKeywords(keywords: Keywords, link: Link): DataObject {
  const { properties, patternProperties, additionalProperties } = keywords;
  // Ajv skips a property named __proto__.
  const needsLookUp = properties && (properties.size > mostUnrolledProperties || properties.has('__proto__'));
  return {
    ...(needsLookUp
      ? { 'own:members': true }
      : {
          properties: linkEach(properties, link),
          patternProperties: linkEach(patternProperties, link),
          additionalProperties: link(additionalProperties),
        }),
    propertyNames: link(keywords.propertyNames),
    dependencies: keywords.dependentRequired && Object.fromEntries(keywords.dependentRequired),
    'own:unevaluatedProperties': keywords.unevaluatedProperties && true,
  };
}

export function unitOf(keywords: Keywords, assertsFormats: boolean): Unit {
  const links: SchemaNode[] = [];
  const link: Link = (node) => node && (typeof node.raw === 'boolean' ? node.raw : { link: links.push(node) - 1 });
  const { prefixItems, items } = keywords;
  const parts = keywords.allOf.map(link);
  // In the unit itself, this would clash with dependentRequired.
  if (keywords.dependentSchemas) parts.push({ dependencies: linkEach(keywords.dependentSchemas, link) });
  const schema = {
    ...assertionsFor(keywords.assertions, assertsFormats),
    ...objectKeywords(keywords, link),
    ...(prefixItems ? { items: prefixItems.map(link), additionalItems: link(items) } : { items: link(items) }),
    allOf: parts.length > 0 ? parts : undefined,
    'own:contains': keywords.contains && true,
    'own:unevaluatedItems': keywords.unevaluatedItems && true,
    'own:anyOf': keywords.anyOf && true,
    'own:oneOf': keywords.oneOf && true,
    'own:not': keywords.not && true,
    'own:if': (keywords.then ?? keywords.else) && true,
  };
  return { text: JSON.stringify(schema), links };
}

/** The unit for one assertion alone, which tells whether it is the one that a value breaks. */
export function assertionUnit(assertions: Assertions, keyword: keyof Assertions, assertsFormats: boolean): Unit {
  return { text: JSON.stringify(assertionsFor({ [keyword]: assertions[keyword] }, assertsFormats)), links: [] };
}
