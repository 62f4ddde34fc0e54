import type { CheckedFile } from '../../../contract/context.js';
import type { Resources } from '../../../contract/resources.js';
import type { Validator } from '../../../contract/validator.js';
import type { Problem } from '../../../findings/problem.js';
import type { ParsedXml } from '../../../xml/parse.js';

const buildFiles = ['build.gradle', 'build.gradle.kts', 'Android.bp'];

/** Whether the file is in a source set such as `src/main/res`, or has a build file of Gradle or Soong above it. */
async function isBuiltInLegacyMode(file: CheckedFile, resources: Resources): Promise<boolean> {
  if (/\/src\/[^/]+\/res[^/]*\/[^/]+\/[^/]+$/.test(file.url)) return true;
  for (let up = '../../'; ; up += '../') {
    const found = await Promise.all(
      buildFiles.map((name) => resources.load({ target: up + name, from: file, isLocalOnly: true })),
    );
    if (found.some((each) => each.found)) return true;
    const isOutside = found.some((each) => !each.found && each.cause === 'out-of-bounds');
    if (isOutside || new URL(up, file.url).pathname === new URL(`${up}../`, file.url).pathname) return false;
  }
}

const isExcused = ({ rule }: Pick<Problem, 'rule'>): boolean => rule === 'android/format-arguments';
const excuse = <Found extends Pick<Problem, 'rule'>>(found: Found): Found =>
  isExcused(found) ? { ...found, tolerated: true } : found;

/** Gradle and Soong run `aapt2 compile --legacy`, which only warns of format arguments without a position. */
export function withLegacyMode(aapt2: Validator<ParsedXml>): Validator<ParsedXml> {
  return {
    async prepare(parsed, schema, context) {
      const validate = await aapt2.prepare(parsed, schema, context);
      return async () => {
        const verdict = await validate();
        if (!verdict?.problems.some(isExcused)) return verdict;
        if (!(await isBuiltInLegacyMode(parsed.file, context.session.resources))) return verdict;
        return { ...verdict, problems: verdict.problems.map(excuse), unlisted: verdict.unlisted?.map(excuse) };
      };
    },
  };
}
