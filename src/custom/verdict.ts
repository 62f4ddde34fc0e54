import type { Verdict } from '../contract/validator.js';
import { startOfFile } from '../findings/problem.js';
import type { CustomRule } from './entry.js';

/** A check that cannot be evaluated fails the file, under its own rule. */
export function unevaluated({ rule }: CustomRule, clause: string): Verdict {
  const message = `The check cannot be evaluated for this file: ${clause}`;
  const problem = { rule, message, help: 'Mend its selector under "checks" in the config.', span: startOfFile };
  return { problems: [problem], notApplied: clause };
}
