import type { Evaluation, Run } from '../xpath/evaluation.js';
import type { XPathNode } from '../xpath/nodes.js';
import type { Documents } from './documents.js';

/** One pass of a schema over a file. */
export interface SchemaRun extends Run {
  document: XPathNode;
  documents: Documents;
}

/** Every expression of a schema is evaluated within such a run. */
export const runOf = ({ run }: Evaluation): SchemaRun => run as SchemaRun;
