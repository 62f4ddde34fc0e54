import type { CheckContext, CheckedFile, Session } from '../../contract/context.js';
import { isUsersOwn } from '../../contract/resources.js';
import type { Verdict } from '../../contract/validator.js';
import type { DataSyntax } from '../../files/syntax.js';
import type { Problem } from '../../findings/problem.js';
import type { RuleId } from '../../findings/rule.js';
import type { DataObject } from '../document/nodes.js';
import type { DataDocument } from '../document/document.js';
import { findEndlessLoop } from './graph/audit.js';
import { SchemaGraph } from './graph/graph.js';
import { SchemaMistake, type SchemaNode, type SubschemaFailure } from './graph/node.js';
import { findIneffectiveKeywords } from './ineffective-keywords.js';
import { loadClosure, type Closure, type SourceLoader } from './load/closure.js';
import { loadSource, type Source } from './load/source.js';
import { walkSchemas } from './load/walk.js';
import { problemOf } from './locate-mistake.js';
import type { Schema } from './schema.js';

type SchemaFile = CheckedFile & { syntax: DataSyntax };

/** Loads only local files, so that `fetch` does not download what a checked schema refers to. */
function localLoader(session: Session): SourceLoader {
  return async (reference) => {
    const { target: url } = reference;
    if (url.startsWith('file:')) return loadSource(reference, session);
    return {
      kind: 'unavailable',
      resource: { found: false, url, name: url, cause: 'not-fetched', reason: 'is remote' },
    };
  };
}

function missingFile(
  failure: SubschemaFailure | undefined,
  holder: DataObject,
  source: Source,
): SchemaMistake | undefined {
  if (!failure || failure instanceof SchemaMistake || failure.kind !== 'unavailable') return undefined;
  const { cause, url, name, reason } = failure.resource;
  if (cause !== 'missing' || !url.startsWith('file:')) return undefined;
  return new SchemaMistake(
    `The reference leads to ${name}, which ${reason}`,
    { source, holder, path: ['$ref'] },
    'missing-file',
  );
}

/** What a metaschema cannot see, in all of a file's subschemas, used or not. */
function mistakesIn({ root, links }: Closure): SchemaMistake[] {
  const { source, scopes } = root.survey;
  const graph = new SchemaGraph(links);
  // A loop through a branch may be one that no value ever takes.
  const found = new Set<SubschemaFailure | undefined>([findEndlessLoop(graph.entry(root, ''), ({ allOf }) => allOf)]);
  const nodes: SchemaNode[] = [];
  walkSchemas(source.value, root, (raw, outer, isCertain) => {
    const scope = scopes.get(raw) ?? outer;
    if (!isCertain) return scope;
    const node = graph.nodeAt({ raw, scope });
    const { failure, allOf } = node.keywords;
    for (const one of [node, ...allOf]) nodes.push(one);
    found.add(failure);
    for (const { keywords } of allOf) found.add(missingFile(keywords.failure, raw, source) ?? keywords.failure);
    return scope;
  });
  return [...found, ...(isUsersOwn(source) ? findIneffectiveKeywords(nodes) : [])]
    .filter((mistake) => mistake instanceof SchemaMistake)
    .filter(({ at, nature }) => at.source === source && nature !== 'shape');
}

/** A list that is empty or repeats an item, such as `required: []` in draft 4, still has a plain meaning. */
const harmless: RuleId[] = ['json-schema/duplicate-item', 'json-schema/size'];

function tolerateIfHarmless<Rated extends Pick<Problem, 'rule'>>(problem: Rated): Rated {
  return harmless.includes(problem.rule) ? { ...problem, tolerated: true } : problem;
}

/** Checks documents that are themselves schemas: against their metaschema, and for broken references and patterns. */
export async function checkSchemaFile(
  file: SchemaFile,
  documents: DataDocument[],
  metaschema: Schema,
  context: CheckContext,
): Promise<Omit<Verdict, 'notApplied'>> {
  // A metaschema has formats only for references and patterns, which mistakesIn checks more exactly.
  const { problems, unlisted } = await metaschema.check(documents, false, context);
  const { url, trusted, path: name, text, syntax } = file;
  const dependencies: string[] = [];
  for (const document of documents) {
    const source: Source = { url, trusted, name, text, syntax, value: document.value };
    const closure = await loadClosure(source, localLoader(context.session));
    problems.push(mistakesIn(closure).map((mistake) => problemOf(mistake, document)));
    dependencies.push(...closure.dependencies.filter((other) => other !== url && other.startsWith('file:')));
  }
  return {
    problems: problems.flat().map(tolerateIfHarmless),
    unlisted: unlisted?.map(tolerateIfHarmless),
    dependencies,
  };
}
