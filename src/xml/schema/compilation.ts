import type { CheckContext } from '../../contract/context.js';
import { isUsersOwn, type Unavailable } from '../../contract/resources.js';
import { notApplied, verdictOf, type ProblemsIn, type SchemaRequest, type Verdict } from '../../contract/validator.js';
import { getOrMake, once } from '../../memo.js';
import { valueOf } from '../document/element.js';
import type { SchemaLanguage } from '../libxml2/contract.js';
import { namespaces } from '../namespaces.js';
import type { Gap, SchemaMistake } from './mistake.js';
import { Parts, type Link, type Part } from './parts.js';
import { brokenAt, keyOf, openSchemaFile, targetNamespaceOf, type SchemaFile } from './schema-file.js';

/** All the files of one schema. */
export interface Assembly {
  language: SchemaLanguage;
  /** The files that were asked for. */
  entries: Part[];
  parts: Part[];
  /** The imported namespaces that no part declares. */
  absent: Map<string, Unavailable>;
}

export interface Compiled<Schema> {
  /** Present if every mistake is tolerated, and no gap matters. */
  schema?: Schema;
  mistakes: SchemaMistake[];
  /** It refers to something in a namespace that is absent. */
  lacksPart?: boolean;
}

export interface Compiler<Schema> {
  language: SchemaLanguage;
  compile(assembly: Assembly, context: CheckContext): Promise<Compiled<Schema>>;
  /** Frees what libxml2 holds for a schema. */
  dispose(schema: Schema): void;
}

export interface Compilation<Schema> extends Compiled<Schema> {
  /** Links whose files are not here. */
  gaps: Gap[];
  parts: Part[];
  dependencies: string[];
}

function withoutLocation(namespace: string): Unavailable {
  const help = 'Give the import a schemaLocation, or map the namespace in a catalog.';
  return {
    found: false,
    url: namespace,
    name: `for ${namespace || 'no namespace'}`,
    cause: 'missing',
    reason: 'is imported without a location',
    help,
  };
}

export const importedNamespace = ({ element }: Link): string | undefined =>
  element.tag.local === 'import' ? (valueOf(element, 'namespace') ?? '') : undefined;

function gapsOf(parts: readonly Part[]): Gap[] {
  const declared = new Set([namespaces.xsd, namespaces.xsi, ...parts.map(({ file }) => targetNamespaceOf(file))]);
  return parts.flatMap((holder) =>
    holder.links.flatMap((link) => {
      const namespace = importedNamespace(link);
      if (link.target || (namespace === undefined ? !link.unavailable : declared.has(namespace))) return [];
      return { link, holder, resource: link.unavailable ?? withoutLocation(namespace ?? '') };
    }),
  );
}

/** The first syntax error of each file that has one. */
export function unreadable(parts: readonly Part[]): SchemaMistake[] {
  return parts.flatMap(({ file }) => {
    const problem = file.problem ?? file.tree().problems[0];
    return problem ? brokenAt(file, problem) : [];
  });
}

/** Loads all that the files refer to, and compiles them as one schema. `preferred` stands in for the file at its URL. */
export async function compileFiles<Schema>(
  compiler: Compiler<Schema>,
  files: readonly SchemaFile[],
  context: CheckContext,
  preferred?: SchemaFile,
): Promise<Compilation<Schema>> {
  const { language } = compiler;
  const loaded = new Parts(language, context);
  if (preferred) loaded.add(preferred);
  const entries = [...new Set(files.map((file) => loaded.add(file)))];
  await loaded.followLinks();
  const parts = loaded.all;
  const gaps = gapsOf(parts);
  const outcome = { mistakes: [], gaps, parts, dependencies: [...loaded.dependencies] };
  const isMisread = ({ file, links }: Part): boolean =>
    Boolean(file.problem ?? (links.length > 0 && file.tree().problems[0]));
  if (parts.some(isMisread)) return { ...outcome, mistakes: unreadable(parts) };
  if (gaps.some(({ link }) => importedNamespace(link) === undefined)) return outcome;
  const absent = new Map(gaps.map(({ link, resource }) => [importedNamespace(link) ?? '', resource]));
  return { ...outcome, ...(await compiler.compile({ language, entries, parts, absent }, context)) };
}

/** Makes a function that compiles the schema of a request, once in a session. */
export function compilingOnce<Schema>(
  compiler: Compiler<Schema>,
): (request: SchemaRequest, context: CheckContext) => Promise<Compilation<Schema>> {
  const byFiles = once(() => new Map<string, Promise<Compilation<Schema>>>());
  // The files under one glob share their request, so they need not even look for the schema.
  const byRequest = new WeakMap<SchemaRequest, Promise<Compilation<Schema>>>();
  return (request, context) =>
    getOrMake(byRequest, request, async () => {
      const opened = await Promise.all(request.locations.map(({ reference }) => openSchemaFile(reference, context)));
      const files = opened.filter((file) => 'origin' in file);
      const key = files.map(({ origin }) => keyOf(origin)).join('\n');
      return getOrMake(byFiles(context.session), key, () => compileFiles(compiler, files, context));
    });
}

export function failedToCompile(
  { mistakes, gaps, parts, dependencies }: Compilation<unknown>,
  { locations }: SchemaRequest,
): Verdict {
  const mistake = mistakes.find(({ tolerated }) => !tolerated);
  // The files that were asked for are the first parts.
  const culprit = locations[parts.findIndex(({ file }) => file.origin.url === mistake?.resource.url)] ?? locations[0];
  const causes = mistake ? [mistake] : gaps.map(({ resource }) => ({ kind: 'unavailable' as const, resource }));
  if (causes.length === 0) return { ...notApplied('it cannot be compiled'), dependencies };
  return verdictOf({ failures: causes.map((cause) => ({ ...cause, hint: culprit?.locate?.() })), dependencies });
}

/** The tolerated mistakes of a schema, in the files that are the project's to mend. */
const slipsIn = once(({ mistakes }: Pick<Compilation<unknown>, 'mistakes'>): ProblemsIn[] => {
  const byFile = new Map<string, ProblemsIn>();
  for (const { resource, text, message, help, span } of mistakes.filter((mistake) => isUsersOwn(mistake.resource))) {
    const { problems } = getOrMake(byFile, resource.url, (): ProblemsIn => ({ resource, text, problems: [] }));
    problems.push({ rule: 'schema/invalid', message, help, span, tolerated: true });
  }
  return [...byFile.values()];
});

/** Adds to a verdict the files that its schema is made of, and the slips in them. */
export function withSchema(
  verdict: Verdict,
  compilation: Pick<Compilation<unknown>, 'mistakes' | 'dependencies'>,
): Verdict {
  const { dependencies } = compilation;
  // A slip that this file needs has become an error.
  const isBroken = verdict.failures?.some(({ kind }) => kind === 'invalid');
  const all = verdict.dependencies?.length ? dependencies.concat(verdict.dependencies) : dependencies;
  return { ...verdict, dependencies: all, inSchema: isBroken ? undefined : slipsIn(compilation) };
}
