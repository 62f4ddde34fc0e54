import { openRemote } from '../binding/open-remote.js';
import type { RemoteSchemas } from '../binding/remote.js';
import { createResources } from '../binding/resources.js';
import type { CheckContext, CheckedFile, Session } from '../contract/context.js';
import { noCache, openCache } from '../files/cache.js';
import { mebibyte, type FileSource } from '../files/source.js';
import { LimitExceeded } from '../findings/limits.js';
import { count } from '../findings/wording.js';
import { getOrMake } from '../memo.js';
import type { Leveller } from './levels.js';
import { settingsAt, type Settings } from './settings.js';
import { withinTime } from './time-limit.js';

/** What one thread checks the files of one project with. */
export interface Environment {
  settings: Settings;
  source: FileSource;
  session: Session;
  /** By a list of schemas that the config names: all that they refer to, once a file has used them. */
  dependencies: Map<string, readonly string[]>;
}

/** By the index of a project. */
export type Environments = (project: number) => Environment | Promise<Environment>;

export function createEnvironment(settings: Settings, source: FileSource, load: RemoteSchemas['load']): Environment {
  const { limits, xml, staged, tuning } = settings;
  const resources = createResources({ ...settings, maxBytes: limits.fileSize * mebibyte, source, loadRemote: load });
  const session = { resources, cache: settings.cache ? openCache() : noCache, limits, xml, staged, tuning };
  return { settings, source, session, dependencies: new Map() };
}

/** Projects that find and judge schemas alike share a session, so that they compile each schema once. */
function sessionKey({ root, locations, xml, limits, pins }: Settings): string {
  const own = Object.keys(locations).length > 0 || pins?.answers ? root : undefined;
  return JSON.stringify([own, xml, limits, pins?.root]);
}

export function createEnvironments(all: readonly Settings[], source: FileSource): Environments {
  const byProject = new Map<number, Promise<Environment>>();
  const shared = new Map<string, Environment>();
  return (project) =>
    getOrMake(byProject, project, async () => {
      const settings = settingsAt(all, project);
      const { load } = await openRemote(settings.pins, source);
      return { ...getOrMake(shared, sessionKey(settings), () => createEnvironment(settings, source, load)), settings };
    });
}

export function createContext({ settings, session }: Environment, file: CheckedFile, level: Leveller): CheckContext {
  // Each MiB adds an eighth of the time: a second, by default.
  const seconds = settings.limits.seconds * (1 + Math.floor(file.text.length / mebibyte) / 8);
  return {
    session,
    isCatalogStrict: settings.isCatalogStrict,
    isOn: (rule) => level({ rule }) !== 'off',
    withinTime: (work, onCutOff) =>
      withinTime(work, seconds, () => {
        onCutOff?.();
        const message = `Validation was stopped after ${count(seconds, 'second')}; a pattern or an assertion in the schema may never end`;
        return new LimitExceeded('seconds', message);
      }),
  };
}
