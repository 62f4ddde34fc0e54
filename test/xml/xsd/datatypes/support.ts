import { expect } from 'vitest';
import { builtInType } from '../../../../src/xml/xsd/datatypes/built-ins.js';
import { listType, restrictType, unionType } from '../../../../src/xml/xsd/datatypes/derive.js';
import { isRefusal, parseValue } from '../../../../src/xml/xsd/datatypes/parse-value.js';
import { valueKey } from '../../../../src/xml/xsd/datatypes/value-key.js';

export const prefixes = (prefix) => ({ '': 'urn:default', a: 'urn:a', same: 'urn:a', b: 'urn:b' })[prefix];

/** Takes a type, or the name of a built-in one. */
export const typeOf = (type, version = '1.1') => (typeof type === 'string' ? builtInType(type, version) : type);

/** Each facet is written `kind=value`, or `kind!=value` if it is fixed. */
export function derive(base, facets, version = '1.1') {
  const sources = facets.map((facet) => {
    const [, kind, fixed, value] = /^(\w+)(!?)=([^]*)$/.exec(facet);
    return { kind, value, isFixed: fixed === '!', prefixes };
  });
  return restrictType(typeOf(base, version), sources, version);
}

function sound({ type, mistakes }) {
  expect(mistakes).toEqual([]);
  return type;
}

export const restricted = (base, ...facets) => sound(derive(base, facets));
export const list = (item) => sound(listType(typeOf(item), '1.1'));
export const union = (...members) =>
  sound(
    unionType(
      members.map((member) => typeOf(member)),
      '1.1',
    ),
  );

export const parse = (type, text) => parseValue(typeOf(type), text, prefixes);
export const takes = (type, text) => !isRefusal(parse(type, text));
export const keyOf = (type, text) => valueKey(parse(type, text));
