import fs from 'node:fs';
import type { Loader } from 'cosmiconfig';
import { Explorer } from 'cosmiconfig/dist/Explorer.js';
import { noCache, type Cache } from '../files/cache.js';
import { linkTarget } from '../files/links.js';
import { relativePath } from '../files/paths.js';
import { isFailure, unreadable, type SearchableSource } from '../files/source.js';
import { UserError } from '../findings/user-error.js';
import type { Config, LoadedConfig } from './config.js';
import { verifyParts, type ConfigPart } from './part.js';
import { configInManifest, isManifest, isScript, rootOfConfig } from './places.js';
import { checkConfigValue, readDataConfig } from './read.js';

export interface ConfigSearch {
  cwd: string;
  source: SearchableSource;
  /** The project's files may be hostile, so a config must not be code. */
  untrusted: boolean;
  cache?: Cache;
}

/** Reads through the file source, not from the text that cosmiconfig offers, which is always the disk's. */
async function loadFile(file: string, { cwd, source, untrusted }: ConfigSearch): Promise<ConfigPart> {
  const name = relativePath(cwd, file);
  if (isScript(file)) {
    if (untrusted) throw new UserError(`${name} is code, which must not run here; use a JSON or YAML config`);
    const { runScript } = await import('./script/run.js');
    return checkConfigValue(file, name, await runScript(file, cwd));
  }
  const bytes = await source.read(file);
  if (isFailure(bytes)) throw new UserError(`the config ${name} ${bytes.reason}`);
  if (!isManifest(file)) return readDataConfig(file, name, bytes);
  return checkConfigValue(file, `${name} ("schemagate")`, configInManifest(name, bytes) ?? {});
}

/** Has cosmiconfig load a config and merge in what it names under `$import`. */
export async function loadConfig(file: string, search: ConfigSearch): Promise<LoadedConfig> {
  // A change to a link's target is a change to the config.
  const target = linkTarget(file);
  const imports = target === undefined ? [] : [target];
  const parts: ConfigPart[] = [];
  const matchers: LoadedConfig['matchers'] = [];
  const read = async (each: string): Promise<Config> => {
    const part = await loadFile(each, search);
    parts.push(part);
    for (const section of ['schemas', 'checks'] as const) {
      for (const key of Object.keys(part.config[section] ?? {}))
        if (!matchers.some((known) => known.section === section && known.key === key))
          matchers.push({ section, key, file: each });
    }
    // The merge alters what it is given.
    return structuredClone(part.config);
  };
  const loader: Loader = async (each) => {
    if (each !== file) imports.push(each);
    const config = await read(each);
    return isManifest(each) ? { schemagate: config } : config;
  };
  // cosmiconfig() would first run any .config/config.js, and fail on a broken package.json that we have to report.
  const explorer = new Explorer({
    moduleName: 'schemagate',
    loaders: { default: loader },
    searchPlaces: [],
    searchStrategy: 'none',
    ignoreEmptySearchPlaces: false,
    mergeImportArrays: true,
    mergeSearchPlaces: false,
    metaConfigFilePath: null,
    cache: false,
    transform: (result) => result,
  });
  try {
    const found = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? await explorer.load(file) : undefined;
    // cosmiconfig sees nothing where the disk has lost or emptied a staged config.
    const config = (found?.config as Config | undefined) ?? (await read(file));
    await verifyParts(parts, config, search.cache ?? noCache);
    return { config, file, imports, matchers, root: rootOfConfig(file) };
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { path: culprit = file } = error as NodeJS.ErrnoException;
    throw new UserError(`the config ${relativePath(search.cwd, culprit)} ${unreadable(error).reason}`);
  }
}
