import type { Checks } from '../custom/check.js';
import { listFolder } from '../files/list-folder.js';
import { UserError } from '../findings/user-error.js';
import type { LintOptions } from './lint-options.js';
import { withWorkspace } from './workspace.js';

/** The checks of the run's own config, or none if that is broken. */
export async function ownChecks(options: LintOptions): Promise<Checks> {
  try {
    return await withWorkspace(options, ({ projects }) => Promise.resolve(projects.own.settings.checks));
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}

/** The checks of every config in the project. Where configs share an id, the run's own wins. */
export function allChecks(options: LintOptions): Promise<Checks> {
  return withWorkspace(options, async ({ projects, scope, checkout }) => {
    await projects.findAmong(scope, await listFolder(scope, checkout?.root));
    return Object.fromEntries(projects.settings.toReversed().flatMap(({ checks }) => Object.entries(checks)));
  });
}
