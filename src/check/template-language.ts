import type { CheckedFile } from '../contract/context.js';
import type { Problem } from '../findings/problem.js';
import type { Environment } from './environment.js';
import { examine, type Examination } from './examine.js';
import { levellerOf } from './levels.js';
import type { Task } from './task.js';

/** By the rules' own levels, since a config does not change what a template is. */
function syntaxErrors({ syntax }: Examination): Problem[] {
  return syntax.problems.filter((problem) => levellerOf({})(problem) === 'error');
}

/** The language of a file that does not parse because it is a template. */
export async function templateLanguage(
  file: CheckedFile,
  found: Examination,
  task: Task,
  environment: Environment,
): Promise<string | undefined> {
  const errors = syntaxErrors(found);
  // Conflict markers, a bad encoding and a limit are no less wrong in a template.
  if (errors.length === 0 || errors.some(({ rule }) => rule.startsWith('file/'))) return undefined;
  const { languageBehind } = await import('../templates/unparsed.js');
  const syntaxOnly = { ...task, binding: { ...task.binding, schemas: [], checks: [] } };
  return languageBehind(errors, file, {
    root: environment.settings.root,
    source: environment.source,
    errorsOf: async (text) => syntaxErrors(await examine({ ...file, text }, syntaxOnly, environment)),
  });
}
