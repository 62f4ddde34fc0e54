import type { Problems } from '../findings/problem-list.js';
import type { CheckContext } from './context.js';
import type { Hint, ParsedFile, SchemaLocation } from './parsed-file.js';
import type { Resource, SchemaFailure } from './resources.js';

/** The schema that a validator is to apply. A built-in has no locations. */
export interface SchemaRequest {
  locations: SchemaLocation[];
  chosenBy: 'user' | 'name' | 'hint' | 'catalog';
  hint?: Hint;
}

/** Problems in a file other than the one under check. */
export interface ProblemsIn extends Problems {
  resource: Pick<Resource, 'url' | 'name'>;
  text: string;
}

/** A validator's answer for one file. */
export interface Verdict extends Problems {
  /** Why the schema was not applied to all of the file, as a clause. Null if it was. */
  notApplied: string | null;
  /** What the report calls the schema, where loading it showed a better name than its location. */
  name?: string;
  failures?: SchemaFailure[];
  /** Slips in the schema's own files that do not keep it from being applied. */
  inSchema?: ProblemsIn[];
  /**
   * The URL of each resource, found or not, that the schema refers to, directly or not. Complete even when the file
   * has a syntax error or the schema was compiled earlier: rechecks and `fetch` rest on it.
   */
  dependencies?: readonly string[];
  /** Another file with the same schema may have other dependencies. */
  variesByFile?: boolean;
}

/** Runs after the parse. It gives no verdict only where a hint turns out to name no schema. */
export type Validation = () => Promise<Verdict | undefined>;

/** A built-in schema, or a schema language. Calls may overlap, and reject only with `LimitExceeded` or `UserError`. */
export interface Validator<Parsed extends ParsedFile = ParsedFile> {
  /** Loads the schema, and tells `parsed` what it needs of the parse, such as the reader's events. */
  prepare(parsed: Parsed, schema: SchemaRequest, context: CheckContext): Validation | Promise<Validation>;
}

/** Whether a schema is only the catalog's guess, so that no more than a clear slip is an error. */
export const isGuessed = ({ chosenBy }: SchemaRequest, { isCatalogStrict }: CheckContext): boolean =>
  chosenBy === 'catalog' && !isCatalogStrict;

export const syntaxError = 'a syntax error keeps the file from being validated';

export const notApplied = (reason: string): Verdict => ({ problems: [], notApplied: reason });

function reasonOf(failure: SchemaFailure): string {
  const { name } = failure.resource;
  if (failure.kind === 'unavailable') return `${name} ${failure.resource.reason}`;
  return `${name} is ${failure.kind === 'invalid' ? 'broken' : 'not supported'}`;
}

/** A schema counts as applied only if no part of it that the file needs has failed. */
export function verdictOf(found: Partial<Omit<Verdict, 'notApplied'>>): Verdict {
  const failure = found.failures?.[0];
  return { problems: [], ...found, notApplied: failure ? reasonOf(failure) : null };
}
