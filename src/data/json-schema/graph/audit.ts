import { isUsersOwn } from '../../../contract/resources.js';
import { isFailure } from '../load/source.js';
import { SchemaMistake, type Keywords, type SubschemaFailure, type SchemaNode } from './node.js';
import { allSubschemas, inPlaceSchemas, reachable } from './subschemas.js';

/**
 * The first mistake in the files that the user can mend, whether or not a document reaches it.
 * A mistake in someone else's schema only matters to the documents that do.
 */
export function findOwnMistake(root: SchemaNode): SubschemaFailure | undefined {
  return reachable(root, allSubschemas)
    .map(({ keywords }) => keywords.failure)
    .find((failure) => {
      if (!failure) return false;
      if (!isFailure(failure)) return isUsersOwn(failure.at.source);
      return failure.kind !== 'unavailable' && isUsersOwn(failure.resource);
    });
}

function sameValueSchemas(keywords: Keywords): SchemaNode[] {
  return [...inPlaceSchemas(keywords), ...(keywords.not ? [keywords.not] : [])];
}

/** Finds a schema that applies itself to the same value again through `next`, so that validation cannot end. */
export function findEndlessLoop(root: SchemaNode, next = sameValueSchemas): SchemaMistake | undefined {
  const open = new Set<SchemaNode>();
  const done = new Set<SchemaNode>();
  const search = (node: SchemaNode): SchemaNode | undefined => {
    if (done.has(node)) return undefined;
    open.add(node);
    for (const inner of next(node.keywords)) {
      const culprit = open.has(inner) ? node : search(inner);
      if (culprit) return culprit;
    }
    open.delete(node);
    done.add(node);
    return undefined;
  };
  for (const node of reachable(root, allSubschemas)) {
    const culprit = search(node);
    if (!culprit) continue;
    const at = { source: culprit.source, holder: culprit.raw, path: ['$ref'] };
    return new SchemaMistake('The schema refers back to itself for the same value, without end', at, 'reference');
  }
  return undefined;
}
