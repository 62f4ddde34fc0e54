import type { Name } from '../../document/element.js';
import type { SimpleType } from './simple-type.js';
import { textSpace } from './values/strings.js';

export function makeAnySimpleType(name: Name): SimpleType {
  return {
    kind: 'simple',
    name,
    base: undefined,
    variety: undefined,
    builtIn: name.local,
    primitive: undefined,
    itemType: undefined,
    memberTypes: [],
    hasFacets: false,
    takesAnyText: true,
    alternatives: [],
    whiteSpace: 'preserve',
    hasForm: undefined,
    space: textSpace('s'),
    facets: [],
    assertions: [],
  };
}

/** A type that is like its base but for `changes`. */
export function derivedFrom(base: SimpleType, name: Name | undefined, changes: Partial<SimpleType>): SimpleType {
  const type = { ...base, name, base, ...changes };
  const isPlain = type.variety !== 'list' && type.variety !== 'union' && !type.hasForm;
  type.takesAnyText = isPlain && type.assertions.length === 0 && type.facets.every(({ kind }) => kind === 'whiteSpace');
  return type;
}
