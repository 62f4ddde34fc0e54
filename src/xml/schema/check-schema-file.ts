import type { CheckContext } from '../../contract/context.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { notApplied, syntaxError, type Validator, type Verdict } from '../../contract/validator.js';
import { startOfFile, type Span } from '../../findings/problem.js';
import { once } from '../../memo.js';
import type { SchemaLanguage } from '../libxml2/contract.js';
import { placeOf } from '../document/places.js';
import { compileFiles, type Compilation, type Compiler } from './compilation.js';
import { toProblem, type SchemaMistake } from './mistake.js';
import type { ParsedXml } from '../parse.js';
import { hasRootOf, notASchema, roots } from './language.js';
import { locationAttribute, Parts, type Link, type Part } from './parts.js';
import { readSchemaFile, schemaFileOf, type SchemaFile } from './schema-file.js';

function reaches(from: Part, url: string, seen = new Set<Part>()): boolean {
  if (from.file.origin.url === url) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return from.links.some(({ target }) => target && reaches(target, url, seen));
}

/** Every schema file of the project, with its links. The checked file comes first. */
async function projectParts(file: SchemaFile, language: SchemaLanguage, context: CheckContext): Promise<Part[]> {
  const { resources } = context.session;
  const parts = new Parts(language, context);
  parts.add(file);
  for (const target of (await resources.list?.(language === 'xsd' ? '.xsd' : '.rng')) ?? []) {
    const resource = await resources.load({ target, from: file.origin });
    if (resource.found) parts.add(await schemaFileOf(resource, context));
  }
  await parts.followLinks();
  return parts.all;
}

/** The schemas that take in a file, directly or not, and that no other takes in. */
function outermostUsers(parts: readonly Part[], file: SchemaFile): SchemaFile[] {
  const users = parts.filter((part) => part.file !== file && reaches(part, file.origin.url));
  const isInside = (part: Part, other: Part): boolean =>
    reaches(other, part.file.origin.url) && !reaches(part, other.file.origin.url);
  return users.filter((part) => !users.some((other) => isInside(part, other))).map((part) => part.file);
}

/** A part of a larger schema may use what the rest declares, so it is judged within a schema that takes it in. */
async function mistakesInContext(
  file: SchemaFile,
  compiler: Compiler<unknown>,
  alone: SchemaMistake[],
  context: CheckContext,
): Promise<SchemaMistake[]> {
  const parts = await projectParts(file, compiler.language, context);
  // Published schemas often include their parts by URL. Then the whole cannot be had, and the name has to do.
  const baseName = (url: string): string => url.slice(url.lastIndexOf('/') + 1);
  const namesFile = ({ element, unavailable }: Link): boolean =>
    element.tag.local !== 'import' &&
    unavailable?.cause === 'not-fetched' &&
    baseName(unavailable.url) === baseName(file.origin.url);
  if (parts.some(({ links }) => links.some(namesFile))) return alone.filter(({ isUnresolved }) => !isUnresolved);

  let fewest = alone;
  for (const user of outermostUsers(parts, file)) {
    const { schema, mistakes } = await compileFiles(compiler, [user], context, file);
    if (schema) compiler.dispose(schema);
    const own = mistakes.filter(({ resource }) => resource.url === file.origin.url);
    if (own.length < fewest.length) fewest = own;
    if (fewest.length === 0) break;
  }
  return fewest;
}

/** A failure in another file is reported on the include or import through which that file is reached. */
function failuresOf(
  { parts: [own], gaps }: Compilation<unknown>,
  mistakes: SchemaMistake[],
  language: SchemaLanguage,
  failed: boolean,
): SchemaFailure[] {
  const hintFor = (isBehind: (link: Link) => boolean): Span => {
    const link = own?.links.find(isBehind);
    return link ? placeOf(link.element, { attribute: locationAttribute[language], part: 'value' }) : startOfFile;
  };
  const leadsTo = (url: string): Span => hintFor(({ target }) => target !== undefined && reaches(target, url));
  // An import without a location leaves the choice to whoever uses the schema, and matters only if it is needed.
  const told = gaps.filter(({ link }) => link.unavailable ?? failed);
  return [
    ...told.map(({ link, holder, resource }): SchemaFailure => {
      const hint = holder === own ? hintFor((other) => other === link) : leadsTo(holder.file.origin.url);
      return { kind: 'unavailable', resource, hint };
    }),
    ...mistakes.slice(0, 1).map((mistake) => ({ ...mistake, hint: leadsTo(mistake.resource.url) })),
  ];
}

const compilers = { xsd: () => import('../xsd/compile.js'), relaxng: () => import('../relaxng/compile.js') };

async function checkSchemaFile({ file: document, isWellFormed }: ParsedXml, context: CheckContext): Promise<Verdict> {
  if (!isWellFormed) return notApplied(syntaxError);
  const { url, trusted } = document;
  const file = await readSchemaFile({ url, trusted, name: document.path }, document, context);
  const language = (['xsd', 'relaxng'] as const).find((each) => hasRootOf({ root: roots[each] }, file));
  if (!language) return { problems: [toProblem(notASchema(file))], notApplied: null };

  const compiler: Compiler<unknown> = (await compilers[language]()).compiler;
  const compilation = await compileFiles(compiler, [file], context);
  const { schema, dependencies } = compilation;
  if (schema) compiler.dispose(schema);
  const isOwn = ({ resource }: SchemaMistake): boolean => resource.url === url;
  let mistakes = compilation.mistakes;
  if (mistakes.some(({ isUnresolved }) => isUnresolved))
    mistakes = await mistakesInContext(file, compiler, mistakes, context);
  const failures = failuresOf(
    compilation,
    mistakes.filter((mistake) => !isOwn(mistake) && !mistake.tolerated),
    language,
    !schema || compilation.lacksPart === true,
  );
  return { problems: mistakes.filter(isOwn).map(toProblem), notApplied: null, failures, dependencies };
}

/** Each file is compiled with all that it imports, so a batch at once would hold a large family many times over. */
const queueOf = once((): { last: Promise<unknown> } => ({ last: Promise.resolve() }));

/** Checks an .xsd or .rng file by compiling it. */
export const validator: Validator<ParsedXml> = {
  prepare: (parsed, _schema, context) => () => {
    const queue = queueOf(context.session);
    const verdict = queue.last.then(() => checkSchemaFile(parsed, context));
    queue.last = verdict.catch(() => undefined);
    return verdict;
  },
};
