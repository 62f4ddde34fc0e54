import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DataDocument } from '../../data/document/document.js';
import { compileGlobs } from '../../files/globs.js';
import { relativePath } from '../../files/paths.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import type { Problem } from '../../findings/problem.js';
import { listOf, quote } from '../../findings/wording.js';
import type { Surroundings } from '../surroundings.js';
import { isForEditors, isRelative, type Base, type Config } from './chain.js';
import { isTsconfig } from './entry.js';

type Words = Pick<Problem, 'message' | 'help' | 'tolerated'>;

/** Frameworks write a base into a folder such as `.nuxt`, which a fresh checkout lacks. */
const generated = /(?:^|\/)(?:node_modules|\.[^./][^/]*|dist|build|out|generated)\//;

/** Such a config is copied elsewhere before it is used, or is broken on purpose. */
const blueprint = /(?:^|[/_.-])(?:templates?|blueprints?|generators?|schematics|files|fixtures?|testdata)[/_.-]/i;

const nameFrom = (holder: string, file: string): string =>
  relativePath(path.dirname(holder), file).replace(/^(?!\.\.\/)/, './');

/** Whether git ignores the file or has it in a submodule, so that a checkout may lack it. */
async function isKeptOutOfGit(file: string, around: Surroundings): Promise<boolean> {
  for (const folder of around.foldersAbove(file)) {
    const ignored = (await around.textOf(path.join(folder, '.gitignore'))).match(/^[^\s#!].*/gm) ?? [];
    const modules = (await around.textOf(path.join(folder, '.gitmodules'))).match(/(?<=\bpath ?= ?)\S.*/g) ?? [];
    const globs = [...ignored, ...modules.map((name) => `/${name}`)].flatMap((line) => {
      const pattern = line.trim().replace(/(?<=.)\/$/, '');
      const anchored = pattern.includes('/') ? pattern : `**/${pattern}`;
      return [anchored, `${anchored}/**`];
    });
    if ((await compileGlobs(globs)).some((isMatch) => isMatch(relativePath(folder, file)))) return true;
  }
  return false;
}

/** A config of nearly that name, in that folder, or of that name in a folder above. */
async function meantFor(file: string, holder: string, around: Surroundings): Promise<string | undefined> {
  const urls = (await around.session.resources.list?.('.json')) ?? [];
  const files = urls.map((url) => fileURLToPath(url)).filter((each) => each !== holder && each !== file);
  const beside = files.filter((each) => path.dirname(each) === path.dirname(file)).map((each) => path.basename(each));
  const near = nearest(path.basename(file), beside, 2);
  const guesses = [
    path.join(file.replace(/\.json$/, ''), 'tsconfig.json'),
    ...(near ? [path.join(path.dirname(file), near)] : []),
    ...Array.from(around.foldersAbove(holder), (folder) => path.join(folder, path.basename(file))),
  ];
  const meant = guesses.find((guess) => files.includes(guess));
  return meant && nameFrom(holder, meant);
}

/** Outside any package, a config may be a piece of a project that is put together elsewhere. */
async function isInPackage(around: Surroundings): Promise<boolean> {
  for (const folder of around.foldersAbove()) if (await around.hasAny(folder, ['package.json'])) return true;
  return false;
}

async function missingBase(
  { written, missing }: Base,
  holder: string,
  around: Surroundings,
): Promise<Words | undefined> {
  if (missing?.failure.cause !== 'missing' || generated.test(nameFrom(holder, missing.file))) return undefined;
  if (await isKeptOutOfGit(missing.file, around)) return undefined;
  const { reason, help = didYouMean(await meantFor(missing.file, holder, around)) } = missing.failure;
  const isBlueprint = blueprint.test((await around.load(holder)).name) || /<%|\{\{/.test(around.file.text);
  return {
    message: `The base config ${quote(written)} ${reason}`,
    help: help ?? 'Correct the path, or add the file.',
    tolerated: isBlueprint || (help === undefined && !(await isInPackage(around))),
  };
}

/** tsc takes a name without `./` for a package, even where a file of that name lies beside the config. */
async function takenForPackage(written: string, holder: string, around: Surroundings): Promise<Words | undefined> {
  if (!written.endsWith('.json') || path.isAbsolute(written)) return undefined;
  const file = path.join(path.dirname(holder), written);
  if (file === holder || !(await around.load(file)).found) return undefined;
  return {
    message: `tsc looks for ${quote(written)} in node_modules, because it does not start with ./`,
    help: didYouMean(`./${written}`),
    // A workspace may link a folder into node_modules under its own name.
    tolerated: written.includes('/'),
  };
}

async function mistakeIn(base: Base, holder: string, around: Surroundings): Promise<Words | undefined> {
  const { written, circle, config } = base;
  if (circle) {
    const way = listOf(
      circle.map((file) => quote(nameFrom(holder, file))),
      'and',
    );
    return {
      message: `This config extends itself${way && ` through ${way}`}`,
      help: 'Remove one "extends" of the circle.',
    };
  }
  if (!isRelative(written)) return takenForPackage(written, holder, around);
  if (!config) return missingBase(base, holder, around);
  // A base of another name has no check of its own.
  for (const inner of isTsconfig(config.file) ? [] : config.bases) {
    const words = await mistakeIn(inner, config.file, around);
    if (words) return { ...words, message: `${words.message}, in ${quote(written)}` };
  }
  return undefined;
}

export const pathOfBase = ({ value }: Config, index: number): (string | number)[] =>
  Array.isArray(value.extends) ? ['extends', index] : ['extends'];

/** Bases that are not there, or that lead back to the config. */
export async function extendsProblems(
  config: Config,
  document: DataDocument,
  around: Surroundings,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, base] of config.bases.entries()) {
    const words = await mistakeIn(base, config.file, around);
    if (!words) continue;
    if (isForEditors(config)) words.tolerated = true;
    problems.push({
      rule: 'tsconfig/invalid-extends',
      ...words,
      span: document.locate(pathOfBase(config, index)).value,
    });
  }
  return problems;
}
