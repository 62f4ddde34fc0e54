import path from 'node:path';
import { checkBatch } from '../check/check-file.js';
import { createEnvironments, type Environments } from '../check/environment.js';
import type { Config, LoadedConfig } from '../config/config.js';
import { noCache } from '../files/cache.js';
import { disk, type SearchableSource } from '../files/source.js';
import type { FileReport } from '../findings/report.js';
import { publicFile } from '../findings/results.js';
import { UserError } from '../findings/user-error.js';
import { messageOf } from '../findings/wording.js';
import { Baselines } from './baseline/baselines.js';
import type { LintOptions } from './lint-options.js';
import { libraryOptions } from './library-options.js';
import { candidateOf, Selection } from './select/selection.js';
import { withWorkspace, workingDirectory, type Workspace } from './workspace.js';

export interface CheckerOptions extends Pick<LintOptions, 'cwd' | 'encoding' | 'cache' | 'baseline'> {
  /** The path of a config file, or the config itself, whose paths then start from `cwd`. */
  config?: string | Config;
  /** One schema for every file: a path, a URL, the name of a built-in schema, or a JSON Schema itself. */
  schema?: string | object;
}

export interface Checker {
  /**
   * Checks content as if it were the file at `path`, which picks its syntax and schema and need not exist.
   * Gives null for a file that a run would skip.
   */
  check(content: string | Uint8Array, path: string): Promise<FileReport | null>;
}

/** A schema in memory stands in the working directory under this name, so its relative references work. */
const schemaName = '(schema option).json';

function asJson(option: string, value: object): Buffer {
  try {
    return Buffer.from(JSON.stringify(value, undefined, 2));
  } catch (error) {
    throw new UserError(`the option "${option}" cannot be written as JSON: ${messageOf(error).split('\n')[0]}`);
  }
}

function diskWith(file: string, bytes: Uint8Array): SearchableSource {
  return { ...disk, read: (each, maxBytes) => (each === file ? Promise.resolve(bytes) : disk.read(each, maxBytes)) };
}

async function configOf(value: Config, root: string): Promise<LoadedConfig> {
  const { checkConfigValue } = await import('../config/read.js');
  const name = 'the option "config"';
  if ('$import' in value) throw new UserError(`${name} cannot have "$import"; merge the objects yourself`);
  const file = path.join(root, '(config option)');
  const part = await checkConfigValue(file, name, JSON.parse(asJson('config', value).toString()));
  await (await import('../config/part.js')).verifyParts([part], part.config, noCache);
  return { config: part.config, file, root, imports: [], matchers: [] };
}

/** @internal What content in memory is checked with. */
interface Checking {
  workspace: Workspace;
  baselines: Baselines;
  forBytes: Environments;
  forStrings: Environments;
}

/** @internal For options that `libraryOptions` has passed. */
export async function openChecking(given: CheckerOptions): Promise<Checking> {
  const { encoding, cache, baseline, config, schema } = given;
  const cwd = workingDirectory(given.cwd);
  const options = {
    ...{ cwd, encoding, cache },
    config: typeof config === 'object' ? await configOf(config, cwd) : config,
    schema: typeof schema === 'object' ? schemaName : schema,
    source: typeof schema === 'object' ? diskWith(path.join(cwd, schemaName), asJson('schema', schema)) : undefined,
  };
  return withWorkspace(options, (workspace) => {
    const baselines = new Baselines(workspace, { baseline });
    const forBytes = createEnvironments(workspace.projects.settings, workspace.source);
    // A string is decoded already, whatever its declaration says.
    const forStrings: Environments = async (project) => {
      const environment = await forBytes(project);
      return { ...environment, settings: { ...environment.settings, encoding: 'utf-8' } };
    };
    return Promise.resolve({ workspace, baselines, forBytes, forStrings });
  });
}

/** Reads each config and each schema once, on its first use. */
export async function createChecker(given: CheckerOptions = {}): Promise<Checker> {
  const options = libraryOptions(given, { takesObjects: true });
  const { workspace, baselines, forBytes, forStrings } = await openChecking(options);
  return {
    async check(content, name) {
      const isText = typeof content === 'string';
      if (!isText && !(content instanceof Uint8Array)) throw new UserError('the content must be a string or bytes');
      if (typeof name !== 'string' || name === '') throw new UserError('check needs a path for the content');
      const candidate = candidateOf({ path: name, bytes: isText ? Buffer.from(content) : content }, workspace.cwd);
      const { tasks } = await new Selection(workspace).findAndAdd([candidate]);
      const [outcome] = await checkBatch((await baselines.load()).attachTo(tasks), isText ? forStrings : forBytes);
      return outcome?.kind === 'checked' ? publicFile(outcome.file) : null;
    },
  };
}
