import type { Schema } from '../../model/components.js';
import type { MistakeLog } from '../read/mistake-log.js';

/** What the checks of finished components work with. */
export interface Checker {
  schema: Schema;
  log: MistakeLog;
}

/** Why one component is no restriction of another, as a clause. Undefined if it is one. */
export type Excess = string | undefined;
