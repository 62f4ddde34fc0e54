import type { Unavailable } from '../../../contract/resources.js';
import { once } from '../../../memo.js';
import type { Element, Name } from '../../document/element.js';
import { namespaces } from '../../namespaces.js';
import type { SchemaFile } from '../../schema/schema-file.js';
import type { XPath } from '../../xpath/index.js';
import type { Prefixes, SimpleType, Version } from '../datatypes/simple-type.js';
import { NameMap } from './name-map.js';
import { anything, type Wildcard } from './wildcard.js';

/** Where a component is written. */
export interface Source {
  element: Element;
  file: SchemaFile;
}

export type Type = SimpleType | ComplexType;

/** The words of a `block` or a `final`. */
export type Blocked = readonly string[];

/** A default or a fixed value. */
export interface ValueConstraint {
  isFixed: boolean;
  text: string;
  prefixes: Prefixes;
  /** Equal values have equal keys. */
  key: string;
}

export interface Condition {
  /** As written. */
  test: string;
  xpath: XPath;
  /** That of the element names in it that have no prefix. */
  namespace: string;
  source: Source;
}

export interface ElementDeclaration {
  name: Name;
  type: Type;
  isGlobal: boolean;
  isNillable: boolean;
  isAbstract: boolean;
  block: Blocked;
  constraint?: ValueConstraint;
  /** The elements that may stand in its place, at any remove. */
  substitutes: ElementDeclaration[];
  identities: IdentityConstraint[];
  /** The first that holds gives the type. One without a condition always holds. */
  alternatives: { condition?: Condition; type: Type }[];
  source: Source;
}

export interface AttributeDeclaration {
  name: Name;
  type: SimpleType;
  constraint?: ValueConstraint;
  isInheritable: boolean;
  /** Absent for those that XML Schema itself declares. */
  source?: Source;
}

export interface AttributeUse {
  declaration: AttributeDeclaration;
  isRequired: boolean;
  /** Its own, or else the declaration's. */
  constraint?: ValueConstraint;
  isInheritable: boolean;
  source: Source;
}

export type Term =
  | { kind: 'element'; declaration: ElementDeclaration }
  | { kind: 'any'; wildcard: Wildcard }
  | { kind: 'sequence' | 'choice' | 'all'; parts: readonly Particle[] };

export type Particle = Term & {
  min: number;
  max: number;
  source?: Source;
  /** The namespace of a group in it that could not be found. */
  lacks?: string;
};

export interface OpenContent {
  mode: 'interleave' | 'suffix';
  wildcard: Wildcard;
}

export type Content =
  | { kind: 'empty' }
  | { kind: 'simple'; type: SimpleType }
  | { kind: 'elements'; isMixed: boolean; particle: Particle; open?: OpenContent };

export interface ComplexType {
  kind: 'complex';
  name?: Name;
  /** Undefined only for xs:anyType. */
  base: Type | undefined;
  method: 'extension' | 'restriction';
  isAbstract: boolean;
  block: Blocked;
  content: Content;
  attributes: NameMap<AttributeUse>;
  /** The uses that matter when their attribute is absent: it is required, or has a value even then. */
  expected: readonly AttributeUse[];
  attributeWildcard?: Wildcard;
  assertions: readonly Condition[];
}

/** A step of an identity constraint's path. What is undefined matches anything. */
export interface NameTest {
  namespace?: string;
  local?: string;
}

export interface Path {
  /** It starts with `.//`. */
  isDeep: boolean;
  steps: NameTest[];
  attribute?: NameTest;
}

export interface Selection {
  /** As written. */
  text: string;
  paths: Path[];
}

export interface IdentityConstraint {
  name: Name;
  kind: 'key' | 'unique' | 'keyref';
  selector: Selection;
  fields: Selection[];
  /** For a keyref. */
  key?: IdentityConstraint;
  isReferredTo: boolean;
}

/** A compiled XML Schema. */
export interface Schema {
  version: Version;
  /** An element's declaration wins over a wildcard. That holds only for a schema that is surely XSD 1.1. */
  prefersDeclarations: boolean;
  /** The target namespaces of its files. */
  namespaces: ReadonlySet<string>;
  elements: NameMap<ElementDeclaration>;
  attributes: NameMap<AttributeDeclaration>;
  types: NameMap<Type>;
  notations: NameMap<Source>;
  /** The imported namespaces whose schemas are not here. */
  absent: ReadonlyMap<string, Unavailable>;
  /** The types that rest on something which could not be found, each with the namespace of that. */
  lacking: ReadonlyMap<Type, string>;
}

export const anyType = once((): ComplexType => ({
  kind: 'complex',
  name: { namespace: namespaces.xsd, local: 'anyType' },
  base: undefined,
  method: 'restriction',
  isAbstract: false,
  block: [],
  content: {
    kind: 'elements',
    isMixed: true,
    particle: { kind: 'sequence', parts: [{ kind: 'any', wildcard: anything, min: 0, max: Infinity }], min: 1, max: 1 },
  },
  attributes: new NameMap(),
  expected: [],
  attributeWildcard: anything,
  assertions: [],
}));

/** The type of the text in an element of this type, if it holds a value. */
export function valueTypeOf(type: Type): SimpleType | undefined {
  if (type.kind === 'simple') return type;
  return type.content.kind === 'simple' ? type.content.type : undefined;
}

export function isEmptiable(particle: Particle): boolean {
  if (particle.min === 0) return true;
  if (!('parts' in particle)) return false;
  return particle.kind === 'choice' ? particle.parts.some(isEmptiable) : particle.parts.every(isEmptiable);
}
