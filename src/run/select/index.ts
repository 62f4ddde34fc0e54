import fs from 'node:fs';
import { listFolder } from '../../files/list-folder.js';
import { isInside } from '../../files/paths.js';
import { UserError } from '../../findings/user-error.js';
import type { RunOptions } from '../options.js';
import type { Workspace } from '../workspace.js';
import { offDiskFiles } from './off-disk.js';
import { readPathArguments, type Area } from './path-arguments.js';
import { candidateOf, Selection } from './selection.js';

/** Adds the files of a folder or a glob, and gives them. */
async function addArea(selection: Selection, { checkout, projects }: Workspace, area: Area): Promise<string[]> {
  const { argument, folder, glob } = area;
  const onRefusal = (path: string): void => selection.skip({ path }, 'a folder that cannot be read');
  const exists = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const files = exists ? await listFolder(folder, checkout?.root, { glob, onRefusal }) : [];
  if (glob && files.length === 0) throw new UserError(`no file matches ${argument}`);
  const offDisk = await offDiskFiles(checkout);
  const atHand = files.filter((file) => !offDisk.get(file)?.isAbsent);
  await (glob ? projects.findFor(atHand) : projects.findAmong(folder, atHand));
  const named = glob !== undefined && !argument.endsWith('*');
  for (const file of files) selection.add({ path: file, named, ...offDisk.get(file) });
  return files;
}

async function addPaths(selection: Selection, workspace: Workspace, paths: readonly string[]): Promise<void> {
  const { files, areas } = await readPathArguments(paths, workspace.cwd);
  await selection.findAndAdd(Array.from(files, (path) => ({ path, named: true })));
  for (const area of areas) {
    const listed = await addArea(selection, workspace, area);
    const isWholeRun = !area.glob && isInside(area.folder, workspace.scope);
    selection.isWhole ||= isWholeRun;
    if (!isWholeRun || !workspace.projects.all.some(({ config }) => config?.matchers.length)) continue;
    const { unmatchedGlobs } = await import('./unmatched-globs.js');
    selection.inConfigs.push(...(await unmatchedGlobs(listed, workspace)));
  }
}

/** Without this, a `--schema` of the wrong format would pass for a successful validation. */
function requireUseOf(schema: string, { tasks }: Selection): void {
  const isUsed = tasks.some(({ binding }) => binding.schemas !== undefined && binding.glob === undefined);
  if (tasks.length === 0 || isUsed) return;
  throw new UserError(`--schema ${schema} fits none of the files; XML and JSON need schemas of their own kind`);
}

/** Decides which files a run checks. */
export async function selectFiles(workspace: Workspace, options: RunOptions): Promise<Selection> {
  const { input, paths = [] } = options;
  const selection = new Selection(workspace);
  if (input) await selection.findAndAdd([candidateOf(input, workspace.cwd)]);
  if (workspace.repository) {
    const { addChanges } = await import('./changed.js');
    await addChanges(selection, workspace, workspace.repository, options);
  } else {
    await addPaths(selection, workspace, paths.length > 0 || input ? paths : [workspace.scope]);
    if (options.schema !== undefined) requireUseOf(options.schema, selection);
  }
  return selection;
}
