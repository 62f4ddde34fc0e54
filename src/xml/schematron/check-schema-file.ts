import type { CheckContext } from '../../contract/context.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { notApplied, syntaxError, type Validator, type Verdict } from '../../contract/validator.js';
import { namespaces } from '../namespaces.js';
import type { ParsedXml } from '../parse.js';
import { toProblem, type SchemaMistake } from '../schema/mistake.js';
import { openSchemaFile, readSchemaFile, type SchemaFile } from '../schema/schema-file.js';
import { compileSchema } from './compile.js';
import { Sources } from './sources.js';
import { checkStructure } from './structure.js';

const isWhole = ({ root }: SchemaFile): boolean => root?.namespace === namespaces.schematron && root.local === 'schema';

/** Reads a schema, and compiles it if `file` is a part of it. */
async function check(main: SchemaFile, file: SchemaFile, context: CheckContext): Promise<Sources | undefined> {
  const sources = new Sources(context, file);
  const { log, gaps, links } = sources;
  const root = await sources.read(main);
  if (main !== file && !links.has(file.origin.url)) return undefined;
  if (root && (gaps.length > 0 || !log.isUsable || !isWhole(main))) checkStructure(root, log);
  else if (root) await context.withinTime(() => compileSchema(root, undefined, log));
  return sources;
}

/** A part may use the prefixes and variables of a schema that includes it, so it is judged within the best of those. */
async function withinOthers(file: SchemaFile, context: CheckContext): Promise<SchemaMistake[] | undefined> {
  let fewest: SchemaMistake[] | undefined;
  for (const target of (await context.session.resources.list?.('.sch')) ?? []) {
    const other = target === file.origin.url ? undefined : await openSchemaFile({ target, from: file.origin }, context);
    if (!other || 'found' in other || !isWhole(other) || !other.text.includes('href')) continue;
    const own = (await check(other, file, context))?.log.all.filter(({ resource }) => resource.url === file.origin.url);
    if (own && own.length < (fewest?.length ?? Infinity)) fewest = own;
    if (fewest?.length === 0) break;
  }
  return fewest;
}

async function checkSchemaFile({ file: document, isWellFormed }: ParsedXml, context: CheckContext): Promise<Verdict> {
  if (!isWellFormed) return notApplied(syntaxError);
  const { url, trusted, path: name } = document;
  const file = await readSchemaFile({ url, trusted, name }, document, context);
  const { log, gaps, links, dependencies } = (await check(file, file, context)) as Sources;
  const own = log.all.filter(({ resource }) => resource.url === url);
  const asPart = isWhole(file) && log.all.length === 0 ? undefined : await withinOthers(file, context);
  // A failure in another file is reported on the include through which that file is reached.
  const elsewhere = asPart ? undefined : log.all.find(({ resource, tolerated }) => resource.url !== url && !tolerated);
  const failures = gaps.map(({ resource, via }): SchemaFailure => ({
    kind: 'unavailable',
    resource,
    hint: via?.placeOf('href'),
  }));
  if (elsewhere) failures.push({ ...elsewhere, hint: links.get(elsewhere.resource.url)?.placeOf('href') });
  return { problems: (asPart ?? own).map(toProblem), notApplied: null, failures, dependencies: [...dependencies] };
}

/** Checks a .sch file by compiling it. */
export const validator: Validator<ParsedXml> = {
  prepare: (parsed, _schema, context) => () => checkSchemaFile(parsed, context),
};
