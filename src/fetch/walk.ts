import path from 'node:path';
import type { RemoteSchemas } from '../binding/remote.js';
import { formatOfSchema, parseSchemaNames } from '../binding/schema-name.js';
import { checkBatch } from '../check/check-file.js';
import { createEnvironment } from '../check/environment.js';
import type { Outcome, Task } from '../check/task.js';
import { optionsOf } from '../config/config.js';
import { syntaxOf } from '../files/syntax.js';
import { builtinForPath, builtinsMatching } from '../registry/validators.js';
import { withStagedContent } from '../run/pool/index.js';
import type { Project } from '../run/projects.js';
import type { Workspace } from '../run/workspace.js';
import { limitTo } from './concurrency.js';

export interface Visit {
  task: Task;
  outcome: Outcome;
}

/** Enough to keep the downloads busy while some files wait for a slow host. */
const filesAtOnce = 32;

/** An empty document for each schema that the config names, so that it is fetched even if no file needs it yet. */
export function standInsForConfig({ id, config, settings }: Project): Task[] {
  return Object.entries(config?.config.schemas ?? {}).flatMap(([glob, value]) => {
    const { schema: names = [], syntax = syntaxOf(glob) } = optionsOf(value);
    const files = parseSchemaNames(names, settings.root).filter(({ kind }) => kind === 'url');
    return files.map((schema): Task => {
      const isXml = formatOfSchema(schema) === 'xml' || syntax === 'xml';
      return {
        path: path.join(settings.root, 'stand-in'),
        binding: { syntax: isXml ? 'xml' : 'json', schemas: [schema], glob },
        project: id,
        size: 0,
        content: Buffer.from(isXml ? '<a/>' : '{}'),
      };
    });
  });
}

/** Whether neither the config nor a built-in schema has a claim on the file. */
export function isUnclaimed({ path: file, binding }: Task, { config }: Project): boolean {
  return !binding.schemas && !builtinForPath(file) && file !== config?.file;
}

/** Only a check shows whether a built-in declines a file. XML is spared that, as it never calls for the catalog. */
const mayBeDeclined = ({ path: file, binding }: Task): boolean =>
  !binding.schemas && binding.syntax !== 'xml' && builtinsMatching(file).some((builtin) => 'declines' in builtin);

/** Has the check pass over the file unless it may lead to a remote schema. */
export const ifRemote = (task: Task): Task =>
  mayBeDeclined(task) ? task : { ...task, recheck: [{ url: 'http', name: 'a remote schema' }] };

/** Checks files for the sake of what the checkers load on the way: every reference, of every format. */
export function walk(
  tasks: Task[],
  { project, workspace }: { project: Project; workspace: Workspace },
  load: RemoteSchemas['load'],
): Promise<Visit[]> {
  // A config that silences these rules must not hide a failed download.
  const rules = { 'schema/unavailable': 'warning', 'schema/invalid': 'warning' } as const;
  const settings = { ...project.settings, rules: { ...project.settings.rules, ...rules }, fix: false };
  const environment = createEnvironment(settings, workspace.source, load);
  const inTurn = limitTo(filesAtOnce);
  const visit = async (task: Task): Promise<Visit> => {
    const [outcome] = await checkBatch(await withStagedContent([task], workspace), () => environment);
    return { task, outcome: outcome ?? { kind: 'unaffected' } };
  };
  return Promise.all(tasks.map((task) => inTurn(() => visit(task))));
}
