import type { Verdict } from '../../../contract/validator.js';
import type { Problem } from '../../../findings/problem.js';
import type { Surroundings } from '../../surroundings.js';

const buildFiles = ['build.gradle', 'build.gradle.kts', 'Android.bp'];

/** Whether the file is in a source set such as `src/main/res`, or has a build file of Gradle or Soong above it. */
async function isBuiltInLegacyMode(around: Surroundings): Promise<boolean> {
  if (/\/src\/[^/]+\/res[^/]*\/[^/]+\/[^/]+$/.test(around.file.url)) return true;
  for (const folder of around.foldersAbove()) if (await around.hasAny(folder, buildFiles)) return true;
  return false;
}

const isExcused = ({ rule }: Pick<Problem, 'rule'>): boolean => rule === 'android/format-arguments';
const excuse = <Found extends Pick<Problem, 'rule'>>(found: Found): Found =>
  isExcused(found) ? { ...found, tolerated: true } : found;

/** Gradle and Soong run `aapt2 compile --legacy`, which only warns of format arguments without a position. */
export async function withLegacyMode(verdict: Verdict, around: Surroundings): Promise<Verdict> {
  if (!verdict.problems.some(isExcused) || !(await isBuiltInLegacyMode(around))) return verdict;
  return { ...verdict, problems: verdict.problems.map(excuse), unlisted: verdict.unlisted?.map(excuse) };
}
