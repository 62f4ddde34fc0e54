import path from 'node:path';
import type { Verdict } from '../../contract/validator.js';
import { getOrMake, once } from '../../memo.js';
import type { Surroundings } from '../surroundings.js';
import type { PropertyProblem } from './expressions.js';

const settingsOf = once(() => new Map<string, Promise<string[]>>());

/** The properties that the files in a folder's `.mvn` set. */
async function setIn(folder: string, around: Surroundings): Promise<string[]> {
  const ofFiles = ['maven.config', 'jvm.config', 'maven.properties', 'maven-user.properties'].map(async (name) => {
    const text = await around.textOf(path.join(folder, '.mvn', name));
    const setting = name.endsWith('.config') ? /(?:-D|--define[\s=])\s*["']?([^\s="']+)/g : /^[ \t]*([^\s=:]+)/gm;
    return Array.from(text.replace(/^#.*/gm, '').matchAll(setting), ([, property = '']) => property);
  });
  return (await Promise.all(ofFiles)).flat();
}

/** Whether the POM lies among the sources of another project, whose build may fill in its expressions. */
async function mayBeFiltered(around: Surroundings): Promise<boolean> {
  for (const folder of around.foldersAbove()) {
    if (path.basename(folder) === 'src' && (await around.hasAny(folder, ['../pom.xml']))) return true;
  }
  return false;
}

/** Drops or softens the problems with properties that may get a value from outside the POM. */
export async function withPresets(verdict: Verdict, around: Surroundings): Promise<Verdict> {
  const ofFolders = Array.from(around.foldersAbove(), (folder) =>
    getOrMake(settingsOf(around.session), folder, () => setIn(folder, around)),
  );
  const preset = new Set((await Promise.all(ofFolders)).flat());
  const isFiltered = await mayBeFiltered(around);
  const problems = verdict.problems.flatMap((problem: PropertyProblem) => {
    if (problem.properties?.some((name) => preset.has(name))) return [];
    return isFiltered && problem.properties ? { ...problem, tolerated: true } : problem;
  });
  return { ...verdict, problems };
}
