import path from 'node:path';
import { isObject, type DataObject } from '../../data/document/nodes.js';
import type { Surroundings } from '../surroundings.js';

const filesOfNpm = ['package-lock.json', 'npm-shrinkwrap.json'];
const filesOfOthers = ['pnpm-workspace.yaml', 'pnpm-lock.yaml', 'yarn.lock', '.yarnrc.yml', 'bun.lock', 'bun.lockb'];

async function manifestIn(folder: string, around: Surroundings): Promise<DataObject> {
  try {
    const value: unknown = JSON.parse(await around.textOf(path.join(folder, 'package.json')));
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

/** Undefined where the folder has no sign of any package manager. */
async function usesNpm(folder: string, manifest: DataObject, around: Surroundings): Promise<boolean | undefined> {
  const { packageManager, devEngines, engines } = manifest;
  const wanted = isObject(devEngines) && isObject(devEngines.packageManager) && devEngines.packageManager.name;
  const named = packageManager ?? wanted;
  if (typeof named === 'string') return /^npm\b/.test(named);
  if (await around.hasAny(folder, filesOfNpm)) return true;
  const hasEngine = isObject(engines) && ['pnpm', 'yarn', 'bun'].some((name) => name in engines);
  return hasEngine || 'pnpm' in manifest || (await around.hasAny(folder, filesOfOthers)) ? false : undefined;
}

/** Whether npm reads a manifest's overrides. It does not in a workspace's package, which this may be. */
export async function npmReadsOverrides(own: DataObject, around: Surroundings): Promise<'yes' | 'no' | 'maybe'> {
  const [home = '', ...above] = around.foldersAbove();
  const isOfNpm = await usesNpm(home, own, around);
  if (isOfNpm === false) return 'no';
  for (const folder of above) {
    const manifest = await manifestIn(folder, around);
    if (!isOfNpm && (await usesNpm(folder, manifest, around)) === false) return manifest.workspaces ? 'no' : 'maybe';
    if (manifest.workspaces) return 'maybe';
  }
  // npm does not read "resolutions", so someone installs with another manager.
  return isOfNpm || !own.resolutions ? 'yes' : 'maybe';
}
