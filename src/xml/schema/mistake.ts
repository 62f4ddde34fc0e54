import type { BrokenSchema, Unavailable } from '../../contract/resources.js';
import type { Problem } from '../../findings/problem.js';
import type { Link, Part } from './parts.js';

/** A mistake in a schema. */
export interface SchemaMistake extends BrokenSchema {
  /** It is a name that is not declared, which a file that includes this one could supply. */
  isUnresolved?: boolean;
  /** Common validators let it pass, so it is a warning and the schema still applies. */
  tolerated?: boolean;
  /** The language allows it too, so it stays a warning when the config names a version. */
  isAllowed?: boolean;
}

export interface Gap {
  link: Link;
  holder: Part;
  resource: Unavailable;
}

/** For the file that the mistake is in. */
export function toProblem({ kind, message, help, span, tolerated }: SchemaMistake): Problem {
  return { rule: 'schema/invalid', message, help, span, tolerated: tolerated === true || kind === 'unsupported' };
}
