import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Trigger } from '../../check/task.js';
import { decode } from '../../files/decode.js';
import type { Change } from '../../files/git/changes.js';
import { splitAtNul, tryGit } from '../../files/git/run-git.js';
import { isFailure } from '../../files/source.js';
import { spelledAs } from '../../files/spelling.js';
import { syntaxOf } from '../../files/syntax.js';
import { getOrMake } from '../../memo.js';
import { builtinForPath } from '../../registry/validators.js';
import { schematron } from '../../xml/schematron/entry.js';
import type { Repository, Workspace } from '../workspace.js';
import { withLinkedNames } from './linked-names.js';
import { triggerFor } from './triggers.js';

/** The search leaves out the many files that have a built-in schema. */
const searched = [
  ...'xml xhtml docbook dbk sgml page dita ditamap tei odd ptx sch'.split(' ').map((extension) => `*.${extension}`),
  ':!*pom.xml',
  ':!*/src/*/res/*',
];

/** A program or a picture is included only as text, if at all, where no schema cares what it says. */
const codeOrMedia =
  /\.(?:[cm]?[jt]sx?|java|kts?|gradle|scala|py|rb|php|go|rs|swift|dart|cs|[ch](?:pp)?|cc|s?css|vue|md|lock|png|jpe?g|gif|webp)$/i;

/** Most commits have only code, data and files with a built-in schema, and must not pay for the search. */
function mayBeIncluded({ path: file }: Change): boolean {
  const syntax = syntaxOf(file);
  return syntax === undefined ? !codeOrMedia.test(file) : syntax === 'xml' && !builtinForPath(file);
}

const location =
  /(?:<(?:[^\s<>:]+:)?(?:include|import)\s(?:[^<>]*?\s)?href\s*=|<!ENTITY\s+[^\s%]+\s+SYSTEM)\s*(["'])(.*?)\1/g;

/** Where Schematron reads another document. The name is there unless it is worked out. */
const reading = /\b(?:doc(?:ument|-available)?\s*\(\s*(?:(["'])([^"']*)\1\s*\))?|documents\s*=)/g;

export const isSchematron = (file: string): boolean => schematron.ending.test(file);

/** Stands for a location that an entity or a catalog may turn into any name. */
const anyName = '';

const lastSegment = (url: string): string => url.slice(url.lastIndexOf('/') + 1);

/** The names, as a URL spells them and without their folders, of the files that a text may include. */
function namesIn(file: string, text: string): string[] {
  return [...text.matchAll(location), ...(isSchematron(file) ? text.matchAll(reading) : [])].flatMap(([, , target]) => {
    if (target === undefined || /^[a-z][\w+.-]+:/i.test(target) || lastSegment(target).includes('&')) return anyName;
    return (URL.canParse(target, 'file:///') && lastSegment(new URL(target, 'file:///').pathname)) || [];
  });
}

async function filesWithIncludes({ scope, checkout, projects }: Workspace, { index }: Repository): Promise<string[]> {
  // In a sparse checkout, a search of the index could fetch all that is left out.
  const where = projects.own.settings.staged && !checkout?.mayBeSparse ? ['--cached'] : [];
  const ofSchematron = ['document(', 'doc(', 'doc-available(', ' documents=', '<xsl:include', '<xsl:import'];
  const signs = ['/XInclude', '<xi:include', ...ofSchematron].flatMap((sign) => ['-e', sign]);
  const options = ['-l', '-z', '-F', '--no-color', '--no-recurse-submodules', ...where];
  const { stdout } = await tryGit(index.root, ['grep', ...options, ...signs, '--', ...searched]);
  return splitAtNul(stdout).map((name) => spelledAs(scope, path.join(index.root, name)));
}

/** The files that may include a changed one, directly or not, each with those changes. A wrong yes costs only time. */
export async function includersOf(
  changes: Change[],
  workspace: Workspace,
  repository: Repository,
): Promise<Map<string, (Trigger & Change)[]>> {
  const files = changes.some(mayBeIncluded) ? await filesWithIncludes(workspace, repository) : [];
  const found = new Map<string, (Trigger & Change)[]>();
  if (files.length === 0) return found;

  const includers = new Map<string, string[]>();
  const texts = await Promise.all(files.map(async (file) => [file, await workspace.source.read(file)] as const));
  for (const [file, bytes] of texts) {
    const names = isFailure(bytes) ? [] : namesIn(file, decode(bytes, { xml: true }).text);
    for (const name of new Set(names)) getOrMake(includers, name, (): string[] => []).push(file);
  }
  const triggers = changes.map((change) => triggerFor(change, workspace.cwd));
  const naming = (url: string): string[] => includers.get(lastSegment(url)) ?? [];
  for (const trigger of await withLinkedNames(triggers, repository.index)) {
    const reached = new Set([...naming(trigger.url), ...naming(anyName)]);
    for (const file of reached) {
      getOrMake(found, file, (): (Trigger & Change)[] => []).push(trigger);
      for (const outer of naming(pathToFileURL(file).href)) reached.add(outer);
    }
  }
  return found;
}
