import { urlOf } from '../../binding/schema-name.js';
import { isBaselineFile } from '../../binding/store/layout.js';
import { followsExtends } from '../../check/recheck-filter.js';
import type { Trigger } from '../../check/task.js';
import { optionsOf } from '../../config/config.js';
import type { Change } from '../../files/git/changes.js';
import { listFolder } from '../../files/list-folder.js';
import { isInside, relativePath } from '../../files/paths.js';
import { spelledAs } from '../../files/spelling.js';
import type { Project } from '../projects.js';
import type { Repository, Workspace } from '../workspace.js';
import type { ConfigChange } from './config-change.js';
import { includersOf, isSchematron } from './includers.js';
import { withLinkedNames } from './linked-names.js';
import { offDiskFiles } from './off-disk.js';
import { isFetchedSchema, type Candidate, type Selection } from './selection.js';
import { mayBeBase, mayBeConfig, mayBeSchema, triggerFor } from './triggers.js';

interface Changes {
  changes: Change[];
  /** Whether a file lies among the paths of the run. */
  isWanted: (file: string) => boolean;
}

/** The URLs of the files that a config names, which count as schemas whatever they look like. */
function namedByConfig({ config, settings }: Project): string[] {
  const schemas = Object.values(config?.config.schemas ?? {}).flatMap((each) => optionsOf(each).schema ?? []);
  const names = [...schemas, ...Object.values(settings.locations)];
  return [...names.map((name) => urlOf(name, settings.root).replace(/#.*/, '')), ...settings.xml.catalogs];
}

async function changedSchemas(
  { projects, cwd }: Workspace,
  repository: Repository,
  changes: Change[],
): Promise<(Trigger & Change)[]> {
  const named = new Set(projects.all.flatMap(namedByConfig));
  const configs = new Set(projects.all.map(({ config }) => config?.file));
  const triggers: (Trigger & Change)[] = [];
  for (const change of changes) {
    const isFetched = isFetchedSchema(change.path);
    if (configs.has(change.path) || (isFetched && !change.path.endsWith('lock.json'))) continue;
    const trigger = triggerFor(change, cwd);
    if (isFetched) triggers.push({ ...trigger, url: 'http' });
    else if (named.has(trigger.url) || (await mayBeSchema(change, repository))) triggers.push(trigger);
  }
  return triggers;
}

async function changedBases(
  { cwd }: Workspace,
  repository: Repository,
  changes: Change[],
): Promise<(Trigger & Change)[]> {
  const answers = await Promise.all(changes.map((change) => mayBeBase(change, repository)));
  return changes.filter((_, at) => answers[at]).map((change) => triggerFor(change, cwd));
}

async function filesInScope({ scope, checkout, projects }: Workspace, { index }: Repository): Promise<Candidate[]> {
  const offDisk = await offDiskFiles(checkout);
  const files: Candidate[] = projects.own.settings.staged
    ? [...(await index.entries()).values()].map(({ path, blob, kind }) => ({
        path,
        blob,
        isSymlink: kind === 'symlink',
      }))
    : (await listFolder(scope, index.root)).map((path) => ({ path }));
  return files
    .map((file) => ({ ...file, ...offDisk.get(file.path), path: spelledAs(scope, file.path) }))
    .filter(({ path }) => isInside(scope, path));
}

/**
 * Adds the unchanged files that a changed schema, config, base or included file may affect. A change outside the run's paths
 * affects only files inside them, except for a deletion, a link or a submodule, which lint-staged does not pass on.
 */
export async function addDependents(
  selection: Selection,
  workspace: Workspace,
  repository: Repository,
  { changes, isWanted }: Changes,
): Promise<void> {
  const { cwd, scope, projects } = workspace;
  const known = new Set(projects.all.flatMap(({ config }) => (config ? [config.file, ...config.imports] : [])));
  const [schemas, bases, includers, answers] = await Promise.all([
    changedSchemas(workspace, repository, changes),
    changedBases(workspace, repository, changes),
    includersOf(changes, workspace, repository),
    Promise.all(
      changes.map(
        async (change) => known.has(change.path) || isBaselineFile(change.path) || mayBeConfig(change, repository),
      ),
    ),
  ]);
  // What a Schematron schema reads is a part of that schema.
  for (const [file, read] of includers) if (isSchematron(file)) schemas.push(...read);
  const suspects = changes.filter((_, at) => answers[at]);
  const hasTriggers = schemas.length + bases.length + includers.size > 0;
  if (!hasTriggers && suspects.length === 0) return;

  // Only now are all the configs needed, since any of them may import a changed file.
  const files = await filesInScope(workspace, repository);
  await projects.findAmong(
    scope,
    files.flatMap(({ path, isAbsent }) => (isAbsent ? [] : path)),
  );
  const configs: ConfigChange[] =
    suspects.length === 0
      ? []
      : await (await import('./config-change.js')).configChanges(suspects, workspace, repository);
  if (!hasTriggers && configs.length === 0) return;

  const reachesAll = ({ kind, path }: Change): boolean => kind !== 'file' || isWanted(path);
  const triggers = await withLinkedNames(schemas, repository.index);
  const linkedBases = await withLinkedNames(bases, repository.index);
  const mayExtend = (file: string): boolean =>
    bases.length > 0 &&
    /\.jsonc?$/.test(file) &&
    followsExtends(file, projects.of(file).binder.bind(file, false, undefined));
  const asTrigger = ({ url, name }: Trigger): Trigger => ({ url, name });
  const forWanted = { configs, triggers: triggers.map(asTrigger) };
  const forOthers = { configs: configs.filter(reachesAll), triggers: triggers.filter(reachesAll).map(asTrigger) };
  for (const file of files.filter(({ isSymlink }) => !isSymlink)) {
    const inReach = isWanted(file.path) ? forWanted : forOthers;
    const config = inReach.configs.find(({ affects }) => affects(file.path));
    const included = (mayExtend(file.path) ? linkedBases : (includers.get(file.path) ?? [])).filter(
      (change) => inReach === forWanted || reachesAll(change),
    );
    const recheck = included.length > 0 ? inReach.triggers.concat(included.map(asTrigger)) : inReach.triggers;
    if (config) selection.add({ ...file, recheck: relativePath(cwd, config.path) });
    else if (recheck.length > 0) selection.add({ ...file, recheck });
  }
}
