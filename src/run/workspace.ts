import fs from 'node:fs';
import path from 'node:path';
import type { LoadedConfig } from '../config/config.js';
import { findConfigFile, openConfig } from '../config/find.js';
import type { ConfigSearch } from '../config/load.js';
import { noCache, openCache } from '../files/cache.js';
import type { Change } from '../files/git/changes.js';
import { Checkout } from '../files/git/checkout.js';
import type { GitIndex } from '../files/git/git-index.js';
import { findGitRoot } from '../files/git/root.js';
import { workTreeSource } from '../files/git/work-tree-source.js';
import { isInside, realPath } from '../files/paths.js';
import { disk, type SearchableSource } from '../files/source.js';
import { UserError } from '../findings/user-error.js';
import { checkOptions } from './check-options.js';
import type { RunOptions } from './options.js';
import { Projects } from './projects.js';

export interface Repository {
  index: GitIndex;
  /** Git lists them while the config is read. */
  changes: Promise<Change[]>;
}

/** What a run knows before it looks at any file. */
export interface Workspace {
  cwd: string;
  /** The folder whose files are "the whole project". */
  scope: string;
  /** The git root, else the scope. */
  boundary: string;
  checkout?: Checkout;
  /** Present in a run over changed files. */
  repository?: Repository;
  source: SearchableSource;
  projects: Projects;
}

export function workingDirectory(named = process.cwd()): string {
  const cwd = realPath(path.resolve(named));
  if (!fs.statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw new UserError(`${named} is not a folder`);
  return cwd;
}

async function openRepository(checkout: Checkout | undefined, options: RunOptions): Promise<Repository | undefined> {
  const asksGit = options.staged || options.since !== undefined || options.base !== undefined;
  if (!asksGit && !options.changes) return undefined;
  if (!checkout) {
    throw new UserError(`${options.staged ? '--staged' : '--since'} needs a git repository, and this is not in one`);
  }
  const index = await checkout.index();
  if (options.changes && !asksGit) return { index, changes: Promise.resolve(options.changes) };
  const changes = (await import('../files/git/changes.js')).listChanges(checkout.root, options);
  // Whoever awaits the changes gets the error, unless one in the config ends the run first.
  changes.catch(() => undefined);
  return { index, changes };
}

async function openSource(checkout: Checkout | undefined, options: RunOptions): Promise<SearchableSource> {
  if (!checkout || !options.staged) return options.source ?? (checkout ? workTreeSource(checkout) : disk);
  return (await import('../files/git/index-source.js')).indexSource(await checkout.index());
}

/** The config that was given, else the nearest one from the working directory up to the git root. */
async function ownConfig(
  { config }: RunOptions,
  search: ConfigSearch,
  gitRoot: string | undefined,
): Promise<LoadedConfig | undefined> {
  if (typeof config === 'object') return config;
  const file = config === undefined ? await findConfigFile(search, gitRoot) : path.resolve(search.cwd, config);
  return file === undefined ? undefined : openConfig(file, search);
}

/** Finds the repository and the config, and keeps git running for as long as `use` does. */
export async function withWorkspace<Result>(
  options: RunOptions,
  use: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  checkOptions(options);
  const cwd = workingDirectory(options.cwd);
  const gitRoot = await findGitRoot(cwd);
  const checkout = gitRoot === undefined ? undefined : new Checkout(gitRoot);
  try {
    const repository = await openRepository(checkout, options);
    const source = await openSource(checkout, options);
    const cache = options.cache === false ? noCache : openCache();
    const search = { cwd, source, cache, untrusted: options.untrusted ?? false };
    const config = await ownConfig(options, search, gitRoot);
    const root = config ? realPath(config.root) : (gitRoot ?? cwd);
    // A config kept elsewhere, as with --config ci/rules.yaml, does not shrink the project to its own folder.
    const scope = isInside(root, cwd) ? root : (gitRoot ?? cwd);
    const boundary = gitRoot ?? scope;
    const projects = await Projects.open(config, root, { search, boundary, options });
    const changes = repository && (await options.otherChanges?.(repository.changes));
    if (changes) return await withWorkspace({ ...options, staged: false, otherChanges: undefined, changes }, use);
    return await use({ cwd, scope, boundary, checkout, repository, source, projects });
  } finally {
    checkout?.close();
  }
}
