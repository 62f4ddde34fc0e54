import { getOrMake } from '../../memo.js';
import { literal } from '../json-schema/explain/phrases.js';
import { SchemaNode, type Assertions, type Datatype, type Identity, type Keywords } from '../json-schema/graph/node.js';
import { holdsOpaque } from '../json-schema/json.js';
import type { Source } from '../json-schema/load/source.js';
import { alternativesOf, identityOf, innerTypes, type Type } from './types.js';

const jsonTypes: Partial<Record<Type['kind'], string[]>> = {
  object: ['object'],
  array: ['array'],
  scalar: ['string', 'number', 'boolean', 'null'],
};

/** An enumeration compares values, not their spellings. */
function enumerated(type: Type, values: unknown[]): Datatype {
  const alternatives = alternativesOf(type);
  const identities = new Set(values.map((value) => identityOf(value, alternatives)));
  return {
    takes: (value) => (holdsOpaque(value) ? 'maybe' : identities.has(identityOf(value, alternatives))),
    refusalOf: () => ({ like: 'enum', expected: values.map(literal) }),
  };
}

/** What can be said in JSON Schema is, so that it gets the same findings and can pick among the members of a union. */
function valueAssertions(type: Type): Assertions {
  const { atom } = type;
  const values = type.enumeration?.();
  const isString = (each: Type): boolean => each.atom?.builtIn === 'string';
  if (values) return alternativesOf(type).every(isString) ? { enum: values } : { datatype: enumerated(type, values) };
  if (!atom || (isString(type) && atom.facets.length === 0)) return { type: atom ? ['string'] : jsonTypes[type.kind] };
  return {
    datatype: { takes: (value) => atom.takes(value), refusalOf: (value) => atom.refusalOf(value) },
  };
}

/** The fields that are unique in every object type that an array's items may have. */
function uniqueKeysOf(items: Type): Map<string, Identity> | undefined {
  const objects = alternativesOf(items).filter(({ kind }) => kind === 'object');
  const names = [...(objects[0]?.fields?.keys() ?? [])].filter((name) =>
    objects.every(({ fields }) => fields?.get(name)?.isUnique),
  );
  const identityFor = (name: string): Identity => {
    const alternatives = innerTypes(objects, name);
    return (value) => identityOf(value, alternatives);
  };
  return names.length > 0 ? new Map(names.map((name) => [name, identityFor(name)])) : undefined;
}

function assertionsOf(type: Type): Assertions {
  const { minLength, maxLength, items, fields = [] } = type;
  const required = [...fields].flatMap(([name, field]) => (field.isRequired && !field.hasDefault ? name : []));
  const all: Assertions = {
    ...valueAssertions(type),
    ...(type.kind === 'array' ? { minItems: minLength, maxItems: maxLength } : { minLength, maxLength }),
    required: required.length > 0 ? required : undefined,
    uniqueKeys: items && uniqueKeysOf(items()),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** A type as a graph for the JSON Schema engine. */
export function translate(root: Type, source: Source): SchemaNode {
  const nothing = new SchemaNode(false, source, () => ({ assertions: { enum: [] }, allOf: [] }));
  const nodes = new Map<Type, SchemaNode>();
  const nodeOf = (type: Type): SchemaNode =>
    getOrMake(nodes, type, () => new SchemaNode({}, source, () => keywordsOf(type)));
  // The values of an enumeration are known to fit the rest of their type.
  const keywordsOf = (type: Type): Keywords =>
    type.enumeration
      ? { assertions: valueAssertions(type), allOf: [] }
      : {
          assertions: assertionsOf(type),
          allOf: [],
          anyOf: type.members?.map(nodeOf),
          items: type.items && nodeOf(type.items()),
          properties: type.fields && new Map([...type.fields].map(([name, field]) => [name, nodeOf(field.type())])),
          additionalProperties: type.isClosed ? nothing : undefined,
        };
  return nodeOf(root);
}
