import path from 'node:path';
import type { Problem } from '../../findings/problem.js';
import type { Surroundings } from '../surroundings.js';
import type { PropertyProblem } from './expressions.js';

/** The properties that the project sets in `.mvn`. */
async function presetProperties(around: Surroundings): Promise<Set<string | undefined>> {
  const preset = new Set<string | undefined>();
  for (const folder of around.foldersAbove()) {
    for (const name of ['maven.config', 'jvm.config', 'maven.properties', 'maven-user.properties']) {
      const text = await around.textOf(path.join(folder, '.mvn', name));
      const setting = name.endsWith('.config') ? /(?:-D|--define[\s=])\s*["']?([^\s="']+)/g : /^[ \t]*([^\s=:]+)/gm;
      for (const [, property] of text.replace(/^#.*/gm, '').matchAll(setting)) preset.add(property);
    }
  }
  return preset;
}

/** Whether the POM lies among the sources of another project, whose build may fill in its expressions. */
async function mayBeFiltered(around: Surroundings): Promise<boolean> {
  for (const folder of around.foldersAbove()) {
    if (path.basename(folder) === 'src' && (await around.load(path.join(folder, '../pom.xml'))).found) return true;
  }
  return false;
}

/** Drops or softens the problems with properties that may get a value from outside the POM. */
export async function withPresets(problems: PropertyProblem[], around: Surroundings): Promise<Problem[]> {
  const [preset, isFiltered] = await Promise.all([presetProperties(around), mayBeFiltered(around)]);
  return problems
    .filter(({ properties }) => !properties?.some((name) => preset.has(name)))
    .map((problem) => (isFiltered && problem.properties ? { ...problem, tolerated: true } : problem));
}
