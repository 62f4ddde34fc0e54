import { pathToFileURL } from 'node:url';
import type { MatcherName } from '../../config/config.js';
import { isManifest, isScript } from '../../config/places.js';
import type { ProblemsIn } from '../../contract/validator.js';
import { decode } from '../../files/decode.js';
import { isInside, relativePath } from '../../files/paths.js';
import { isFailure } from '../../files/source.js';
import { startOfFile, type Span } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import type { Project } from '../projects.js';
import type { Workspace } from '../workspace.js';

const nouns = { schemas: 'glob', checks: 'check' };

const isSame = (a: MatcherName, b: MatcherName): boolean => a.section === b.section && a.key === b.key;

const isUnmatched = (name: MatcherName, { binder }: Project, files: string[]): boolean =>
  binder.unmatched(files).some((each) => isSame(each, name));

/** By the file that they are written in, the globs and checks that match nothing for any project that uses that file. */
function findUnmatched(
  files: string[],
  { projects, scope }: Workspace,
): Map<string, { project: Project; names: MatcherName[] }> {
  const governed = new Map<Project, string[]>();
  for (const file of files) getOrMake(governed, projects.of(file), (): string[] => []).push(file);
  const inScope = projects.all.filter((project) => project === projects.own || isInside(scope, project.settings.root));
  const all = inScope.flatMap((project) => {
    const unmatched = project.binder.unmatched(governed.get(project) ?? []);
    const matchers = project.config?.matchers ?? [];
    return matchers.map((name) => ({ ...name, project, matches: !unmatched.some((each) => isSame(each, name)) }));
  });
  const found = new Map<string, { project: Project; names: MatcherName[] }>();
  for (const name of all) {
    const { file, project } = name;
    // A preset from a package, or from a folder above, is written for many projects.
    const isOwn = file === project.config?.file || (isInside(scope, file) && !/[\\/]node_modules[\\/]/.test(file));
    if (name.matches || !isOwn || all.some((each) => each.matches && each.file === file && isSame(each, name)))
      continue;
    const { names } = getOrMake(found, file, () => ({ project, names: [] }));
    if (!names.some((each) => isSame(each, name))) names.push(name);
  }
  return found;
}

async function placesIn(file: string, text: string, { settings }: Project): Promise<(name: MatcherName) => Span> {
  const inScript = ({ key }: MatcherName): Span => {
    const start = text.indexOf(key);
    return start < 0 ? startOfFile : { start, end: start + key.length };
  };
  if (isScript(file)) return inScript;
  const [{ parseData }, { syntaxOfConfig }] = await Promise.all([
    import('../../data/parse.js'),
    import('../../config/read.js'),
  ]);
  const [document] = (await parseData(text, syntaxOfConfig(file, text), settings.limits)).documents;
  return ({ section, key }) =>
    document?.locate([...(isManifest(file) ? ['schemagate'] : []), section, key]).head ?? startOfFile;
}

function helpFor(name: MatcherName, files: string[], project: Project, { projects, cwd }: Workspace): string {
  const inner = projects.all.find((other) => {
    const theirs = other === project ? [] : files.filter((file) => projects.of(file) === other);
    return isInside(project.settings.root, other.settings.root) && !isUnmatched(name, project, theirs);
  });
  if (inner?.config)
    return `Its files are governed by ${relativePath(cwd, inner.config.file)}. Move the ${nouns[name.section]} there.`;
  const root = relativePath(cwd, project.settings.root);
  if (name.section === 'checks') return `Correct its "files" or remove it.${root ? ` Globs start from ${root}/.` : ''}`;
  return `Correct it or remove it.${name.key.includes('/') && root ? ` It starts from ${root}/.` : ''}`;
}

/** Warnings on the globs under `schemas`, and the checks, that match none of the files of a whole run. */
export async function unmatchedGlobs(files: string[], workspace: Workspace): Promise<ProblemsIn[]> {
  const results: ProblemsIn[] = [];
  for (const [file, { project, names }] of findUnmatched(files, workspace)) {
    const bytes = await workspace.source.read(file);
    const text = isFailure(bytes) ? '' : decode(bytes, { xml: false }).text;
    const placeOf = await placesIn(file, text, project);
    const problems = names.map((name) => ({
      rule: 'config/unmatched-glob' as const,
      message: `The ${nouns[name.section]} ${quote(name.key)} matches no file to check`,
      help: helpFor(name, files, project, workspace),
      span: placeOf(name),
    }));
    const resource = { url: pathToFileURL(file).href, name: relativePath(workspace.cwd, file) };
    results.push({ resource, text, problems });
  }
  return results;
}
