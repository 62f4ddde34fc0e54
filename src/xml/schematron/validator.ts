import type { CheckContext } from '../../contract/context.js';
import type { SchemaLocation } from '../../contract/parsed-file.js';
import type { SchemaFailure, Unavailable } from '../../contract/resources.js';
import { notApplied, verdictOf, type SchemaRequest, type Validator, type Verdict } from '../../contract/validator.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { getOrMake, once } from '../../memo.js';
import type { ParsedXml } from '../parse.js';
import { withSchema } from '../schema/compilation.js';
import type { SchemaMistake } from '../schema/mistake.js';
import { openSchemaFile, type SchemaFile } from '../schema/schema-file.js';
import { subjectOf, type Subject } from '../schema/subject.js';
import { orAfterInclusion } from '../xinclude/index.js';
import { documentNode, type XPathNode } from '../xpath/nodes.js';
import { applySchema } from './apply.js';
import { allPhases, compileSchema, type Schema } from './compile.js';
import { Documents } from './documents.js';
import type { SchemaNode } from './node.js';
import { Sources } from './sources.js';

interface Compilation {
  /** Present unless there are failures. */
  schema?: Schema;
  failures: SchemaFailure[];
  mistakes: SchemaMistake[];
  dependencies: string[];
}

/** Each pass may learn the names of more documents from those that the last one asked for. */
const mostPasses = 50;

const unavailable = (resource: Unavailable): SchemaFailure => ({ kind: 'unavailable', resource });

function lackOfPhase(root: SchemaNode, phase: string): Unavailable | undefined {
  const ids = root.all('phase').map((each) => each.get('id') ?? '');
  if (!phase || phase === allPhases || ids.includes(phase)) return undefined;
  const { url, name } = root.file.origin;
  const help = didYouMean(nearest(phase, ids)) ?? `It has ${listOf(ids.map(quote), 'and') || 'no phases'}.`;
  return { found: false, url, name, cause: 'missing', reason: `has no phase ${quote(phase)}`, help };
}

async function compile(file: SchemaFile, phase: string, context: CheckContext): Promise<Compilation> {
  const sources = new Sources(context);
  const { log, gaps } = sources;
  const root = await sources.read(file);
  const isWhole = root && gaps.length === 0 && log.isUsable;
  const noPhase = isWhole ? lackOfPhase(root, phase) : undefined;
  const schema = isWhole && !noPhase ? await context.withinTime(() => compileSchema(root, phase, log)) : undefined;
  const mistake = log.all.find(({ tolerated }) => !tolerated);
  const failures = mistake ? [mistake] : (noPhase ? [noPhase] : gaps.map(({ resource }) => resource)).map(unavailable);
  return { schema: mistake ? undefined : schema, failures, mistakes: log.all, dependencies: [...sources.dependencies] };
}

const compilationsOf = once<SchemaFile, Map<string, Promise<Compilation>>>(() => new Map());

/** The phase comes from `<?xml-model?>`, or stands behind the schema's name. Empty for the default. */
function phaseOf({ phase, reference }: SchemaLocation): string {
  const written = phase ?? /#(.*)/.exec(reference.target)?.[1] ?? '';
  return written.replace(/^#?(DEFAULT$)?/, '');
}

async function compilationFor({ locations }: SchemaRequest, context: CheckContext): Promise<Compilation> {
  const location = locations[0] as SchemaLocation;
  const file = await openSchemaFile(location.reference, context);
  if ('found' in file) return { failures: [unavailable(file)], mistakes: [], dependencies: [file.url] };
  const phase = phaseOf(location);
  return getOrMake(compilationsOf(file), phase, () => compile(file, phase, context));
}

async function documentOf(subject: Subject, { file, doctype }: ParsedXml): Promise<XPathNode> {
  const declarations = doctype && (await (await import('../dtd/declarations.js')).declarationsOf(doctype.document));
  const isId = (element: string, name: string): boolean =>
    declarations?.attributes.get(element)?.get(name)?.type === 'ID';
  return documentNode((await subject.tree()).nodes, file.url, isId);
}

async function judge(
  schema: Schema,
  document: XPathNode,
  documents: Documents,
  context: CheckContext,
): Promise<Verdict> {
  for (let passes = 0; passes < mostPasses; passes++) {
    const verdict = await context.withinTime(() =>
      applySchema(schema, { memory: new Map(), document, documents }, context),
    );
    if (!(await documents.load())) return verdict;
  }
  return notApplied(`it follows a chain of more than ${mostPasses} documents`);
}

/** Applies an ISO Schematron schema. */
export const validator: Validator<ParsedXml> = {
  async prepare(parsed, request, context) {
    const compilation = await compilationFor(request, context);
    const { schema, failures, dependencies } = compilation;
    const withHint = (failure: SchemaFailure): SchemaFailure => ({
      ...failure,
      hint: request.locations[0]?.locate?.(),
    });
    if (!schema) return () => Promise.resolve(verdictOf({ failures: failures.map(withHint), dependencies }));
    parsed.needsExpansion = true;
    return async () => {
      const documents = new Documents(context);
      await documents.load(schema.documents);
      const apply = async (each: Subject): Promise<Verdict> => {
        const verdict = await judge(schema, await documentOf(each, parsed), documents, context);
        return { ...verdict, failures: verdict.failures?.map(withHint) };
      };
      const subject = subjectOf(parsed, context);
      const verdict =
        'problems' in subject ? subject : await orAfterInclusion(await apply(subject), parsed, context, apply);
      const all = [...documents.dependencies, ...(verdict.dependencies ?? [])];
      return withSchema({ ...verdict, dependencies: all, variesByFile: schema.computesNames }, compilation);
    };
  },
};
