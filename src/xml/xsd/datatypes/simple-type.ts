import type { Expectation } from '../../content/wording.js';
import type { Name } from '../../document/element.js';

export type Version = '1.0' | '1.1';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

/** What the values of a primitive type can do. Each function takes a valid text, after white space handling. */
export interface ValueSpace {
  /** One character that no other primitive type has. */
  tag: string;
  /** The same for two texts exactly when their values are equal or identical. */
  key: (text: string) => string;
  /** For an ordered type. The result is negative for a text below the limit, and NaN if neither comes first. */
  comparedTo?: (limit: string) => (text: string) => number;
  /** For a type whose length can be limited. */
  lengthOf?: (text: string) => number;
}

export interface Facet {
  kind: string;
  /** Without the white space around it. Empty for an enumeration or a pattern. */
  value: string;
  /** The values of an enumeration, or the patterns of one restriction, of which one must match. */
  choices?: readonly string[];
  isFixed: boolean;
  /** Part of a built-in type, whose description covers it. */
  isBuiltIn: boolean;
  holds: (value: TypedValue) => boolean;
}

/** Gives undefined if it holds. */
export type Assertion = (value: TypedValue) => Expectation | undefined;

export interface SimpleType {
  kind: 'simple';
  name?: Name;
  /** Undefined only for anySimpleType, which is the base of a list or a union. */
  base: SimpleType | undefined;
  variety: 'atomic' | 'list' | 'union' | undefined;
  /** The local name of the nearest built-in ancestor, or its own. */
  builtIn: string;
  primitive?: string;
  itemType?: SimpleType;
  /** The direct members of a union, which its restrictions inherit. */
  memberTypes: readonly SimpleType[];
  /** Whether a restriction in a schema gave it or an ancestor a facet. */
  hasFacets: boolean;
  /** No text can fail, so none needs parsing. Never set for a list or a union, whose atoms may be IDs. */
  takesAnyText: boolean;
  /** The types that a union tries in turn: its members, with nested unions opened where that changes nothing. */
  alternatives: readonly SimpleType[];
  whiteSpace: WhiteSpace;
  /** Whether a text has the form of the built-in type. Undefined if all have. */
  hasForm: ((text: string) => boolean) | undefined;
  space: ValueSpace;
  /** Those in force, inherited ones too. The one that makes the most telling message comes first. */
  facets: readonly Facet[];
  assertions: readonly Assertion[];
}

/** The namespace of a prefix. The empty prefix asks for the default namespace. */
export type Prefixes = (prefix: string) => string | undefined;

export interface Atom {
  /** The atomic type that took it, such as a member of a union or the item type of a list, or else anySimpleType. */
  type: SimpleType;
  /** After white space handling. */
  text: string;
  /** For a QName or a NOTATION. */
  namespace?: string;
}

export interface TypedValue {
  atoms: readonly Atom[];
  isList: boolean;
  /** After white space handling. */
  text: string;
}

export function facetOf({ facets }: { facets: readonly Facet[] }, kind: string): Facet | undefined {
  return facets.find((facet) => facet.kind === kind);
}
