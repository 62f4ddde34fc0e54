import { isDeepStrictEqual } from 'node:util';
import { createBinder, type Binder } from '../../binding/by-path.js';
import { isBaselineFile } from '../../binding/store/layout.js';
import { levellerOf, type Leveller } from '../../check/levels.js';
import type { Config } from '../../config/config.js';
import { configInManifest, isManifest, isScript, isSearchPlace, rootOfConfig } from '../../config/places.js';
import type { Change } from '../../files/git/changes.js';
import { isInside } from '../../files/paths.js';
import { isFailure } from '../../files/source.js';
import { isAssertion, type RuleId } from '../../findings/rule.js';
import { UserError } from '../../findings/user-error.js';
import { getOrMake } from '../../memo.js';
import { ruleIds } from '../../registry/rules.js';
import type { Project } from '../projects.js';
import type { Repository, Workspace } from '../workspace.js';

export interface ConfigChange extends Change {
  /** Whether the change may alter the verdict on a file. */
  affects: (file: string) => boolean;
}

/** `unknown` where the former config was code or broken, or a partial clone lacks it. */
async function formerConfig({ path, formerBlob }: Change, { index }: Repository): Promise<Config | 'none' | 'unknown'> {
  if (formerBlob === undefined) return 'none';
  const bytes = await index.blobs.read(formerBlob);
  if (isScript(path) || isFailure(bytes)) return 'unknown';
  try {
    if (isManifest(path)) return configInManifest(path, bytes) ?? 'none';
    const { readDataConfig } = await import('../../config/read.js');
    const { unknownRules } = await import('../../config/part.js');
    const { config } = await readDataConfig(path, path, bytes);
    return (await unknownRules(config, config)).length > 0 ? 'unknown' : config;
  } catch (error) {
    if (error instanceof UserError) return 'unknown';
    throw error;
  }
}

/** The settings that reach every file. */
function generalSettings({ locations = {}, xml = {}, limits = {}, fetch }: Config): object {
  return { locations, xml, limits, isStrict: fetch?.strict ?? false };
}

const strictness = { off: 0, warning: 1, error: 2 };

/** Whether any problem has a higher level under `now`. A level in the config also raises tolerated problems. */
function isStricter(now: Leveller, before: Leveller, ownRules: RuleId[]): boolean {
  const kinds = [...ruleIds, ...ownRules].flatMap((rule) => [{ rule }, { rule, tolerated: true }]);
  return kinds.some((kind) => strictness[now(kind)] > strictness[before(kind)]);
}

type Affects = ConfigChange['affects'];

const below =
  (folder: string): Affects =>
  (file) =>
    isInside(folder, file);

/** The files that a project governs, and those of the projects inside it. */
const inReachOf =
  (project: Project, { projects }: Workspace): Affects =>
  (file) =>
    projects.of(file) === project || isInside(project.settings.root, file);

/** For a change to the file that is a project's config now. */
async function affectedByEdit(
  change: Change,
  project: Project,
  workspace: Workspace,
  repository: Repository,
): Promise<Affects | undefined> {
  const { projects, boundary } = workspace;
  const { root } = project.settings;
  const config = project.config?.config ?? {};
  const isGoverned: Affects = (file) => projects.of(file) === project;
  const earlier = await formerConfig(change, repository);
  // A new config takes its files from any config further up.
  const isWhollyNew = earlier === 'unknown' || (earlier === 'none' && root !== boundary);
  const former = typeof earlier === 'string' ? {} : earlier;
  const isInReach = inReachOf(project, workspace);
  if (isWhollyNew || Object.hasOwn(former, '$import')) return isInReach;
  if (JSON.stringify(former) === JSON.stringify(config)) return undefined;

  const binders = await Promise.all(
    [config, former].map((each) => createBinder({ root, config: each, configFile: change.path })),
  );
  const [binder, formerBinder] = binders as [Binder, Binder];
  const isGeneral = !isDeepStrictEqual(generalSettings(former), generalSettings(config));
  const answers = new Map<string, boolean>();
  return (file) => {
    // What it no longer ignores may lie in a project inside it.
    if (isInReach(file) && formerBinder.isIgnored(file)) return true;
    if (!isGoverned(file) || isGeneral) return isGoverned(file);
    const [now, before] = [binder, formerBinder].map((each) => each.bind(file, false, project.remote.match(file)));
    if (
      !isDeepStrictEqual(
        [now?.syntax, now?.givenSyntax, now?.schemas],
        [before?.syntax, before?.givenSyntax, before?.schemas],
      )
    )
      return true;
    const checks = now?.checks ?? [];
    if (checks.some((check) => !before?.checks?.some((other) => isDeepStrictEqual(check, other)))) return true;
    const named = [now?.rules, config.rules, before?.rules, former.rules].flatMap((table) => Object.keys(table ?? {}));
    const ownRules = [...checks.map(({ rule }) => rule), ...named.filter(isAssertion)];
    return getOrMake(answers, JSON.stringify([now?.rules, before?.rules, ownRules]), () =>
      isStricter(levellerOf(now?.rules, config.rules), levellerOf(before?.rules, former.rules), ownRules),
    );
  };
}

async function affectedBy(change: Change, workspace: Workspace, repository: Repository): Promise<Affects | undefined> {
  if (isBaselineFile(change.path))
    return (await import('./baseline-change.js')).filesLosingEntries(change, workspace, repository);
  const { all, isAlone } = workspace.projects;
  const importers = all.filter(({ config }) => config?.imports.includes(change.path));
  const project = all.find(({ config }) => config?.file === change.path);
  const isImported: Affects = (file) => importers.some((each) => inReachOf(each, workspace)(file));
  const ofOwn = project && (await affectedByEdit(change, project, workspace, repository));
  if (importers.length > 0) return (file) => isImported(file) || ofOwn?.(file) === true;
  if (project || isAlone) return ofOwn;
  // It may have been a config until this change.
  const mayHaveBeen = (change.kind === 'deleted' || isManifest(change.path)) && isSearchPlace(change.path);
  return mayHaveBeen && (await formerConfig(change, repository)) !== 'none'
    ? below(rootOfConfig(change.path))
    : undefined;
}

/** The changes to present or former configs, or to what they import, that may affect unchanged files. */
export async function configChanges(
  changes: Change[],
  workspace: Workspace,
  repository: Repository,
): Promise<ConfigChange[]> {
  const found: ConfigChange[] = [];
  for (const change of changes) {
    const affects = await affectedBy(change, workspace, repository);
    if (affects) found.push({ ...change, affects });
  }
  return found;
}
