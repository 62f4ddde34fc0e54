import type { SchemaFailure } from '../../../contract/resources.js';
import type { DataPath } from '../../document/document.js';
import type { Source } from '../load/source.js';

/** A mistake in a schema. It is only given a position if it is reported. */
export class SchemaMistake extends Error {
  constructor(
    message: string,
    /** `path` starts at `holder`, which is a value within the source. */
    readonly at: { source: Source; holder: unknown; path: DataPath; onKey?: boolean },
    readonly nature: 'shape' | 'reference' | 'missing-file' | 'pattern' | 'dialect' | 'ineffective',
    readonly help?: string,
  ) {
    super(message);
  }
}

/** Why a subschema cannot be applied: it is broken, or it could not be loaded. */
export type SubschemaFailure = SchemaMistake | SchemaFailure;

/** Why a datatype does not take a value. */
export interface Refusal {
  /** The keyword that asks for the same kind of thing, and so gives the rule. */
  like: 'type' | 'enum' | 'format' | 'pattern' | 'minimum';
  /** What would do, each in words that follow "must be". */
  expected: string[];
  help?: string;
}

/** A set of values that a translated schema has, and that no keyword can describe. */
export interface Datatype {
  takes(value: unknown): Match;
  refusalOf(value: unknown): Refusal;
}

/** Gives the same text for values that count as equal, and none for a value that cannot be compared. */
export type Identity = (value: unknown) => string | undefined;

/** The keywords that judge a value without the help of a subschema. */
export interface Assertions {
  type?: string[];
  /** Also holds `const`. */
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  minProperties?: number;
  maxProperties?: number;
  required?: string[];
  /** Only a translated schema has these two. */
  datatype?: Datatype;
  /** The properties in which the items of an array must all differ. */
  uniqueKeys?: Map<string, Identity>;
}

/** A schema's keywords, in one form for all drafts. */
export interface Keywords {
  failure?: SubschemaFailure;
  assertions: Assertions;
  /** Also holds the targets of references. */
  allOf: SchemaNode[];
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
  not?: SchemaNode;
  if?: SchemaNode;
  then?: SchemaNode;
  else?: SchemaNode;
  properties?: Map<string, SchemaNode>;
  patternProperties?: Map<string, SchemaNode>;
  additionalProperties?: SchemaNode;
  unevaluatedProperties?: SchemaNode;
  propertyNames?: SchemaNode;
  dependentRequired?: Map<string, string[]>;
  dependentSchemas?: Map<string, SchemaNode>;
  prefixItems?: SchemaNode[];
  /** For the items after `prefixItems`. */
  items?: SchemaNode;
  unevaluatedItems?: SchemaNode;
  contains?: { schema: SchemaNode; least: number; most?: number; evaluates: boolean };
}

export function assertionNames({ assertions }: Keywords): (keyof Assertions)[] {
  return Object.keys(assertions) as (keyof Assertions)[];
}

/** `maybe`: it depends on an opaque value, or on a subschema that is broken or not here. */
export type Match = boolean | 'maybe';

export interface Judge {
  judge(node: SchemaNode, value: unknown): Match;
}

export type Validate = (value: unknown) => boolean;

/** A schema or subschema. Its keywords are read, and its code is made, only when a value reaches it. */
export class SchemaNode {
  validate: Validate | undefined;
  private known: Keywords | undefined;

  constructor(
    /** As it was written. */
    readonly raw: unknown,
    readonly source: Source,
    private readonly read: () => Keywords,
  ) {}

  get keywords(): Keywords {
    return (this.known ??= this.read());
  }
}

/** Stands in for a subschema that is broken or not here, so that the rest can still be used. */
export function blockedNode(failure: SubschemaFailure, source: Source): SchemaNode {
  return new SchemaNode({}, source, () => ({ failure, assertions: {}, allOf: [] }));
}
