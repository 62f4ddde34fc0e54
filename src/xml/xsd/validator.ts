import type { CheckContext } from '../../contract/context.js';
import { isUsersOwn } from '../../contract/resources.js';
import {
  notApplied,
  type ProblemsIn,
  type SchemaRequest,
  type Validator,
  type Verdict,
} from '../../contract/validator.js';
import { getOrMake, once } from '../../memo.js';
import type { ParsedXml } from '../parse.js';
import { compilingOnce, failedToCompile, type Compilation } from '../schema/compilation.js';
import { subjectOf } from '../schema/subject.js';
import { orAfterInclusion } from '../xinclude/index.js';
import { Application, unjudgedBy } from './application.js';
import { compiler, type XsdSchema } from './compile.js';
import type { InnerHints } from './inner-hints.js';
import type { Assessor } from './instance/assessor.js';
import { EventFeed } from './instance/feed.js';

const compile = compilingOnce(compiler);

/** The tolerated mistakes of a schema, in the files that are the project's to mend. */
const slipsIn = once(({ mistakes }: Compilation<XsdSchema>): ProblemsIn[] => {
  const byFile = new Map<string, ProblemsIn>();
  for (const { resource, text, message, help, span } of mistakes.filter((mistake) => isUsersOwn(mistake.resource))) {
    const { problems } = getOrMake(byFile, resource.url, (): ProblemsIn => ({ resource, text, problems: [] }));
    problems.push({ rule: 'schema/invalid', message, help, span, tolerated: true });
  }
  return [...byFile.values()];
});

/** A document may name schemas for some of its namespaces only. Without one for its root, none of them applies. */
function coversRoot({ components }: XsdSchema, request: SchemaRequest, parsed: ParsedXml): boolean {
  const root = request.hint?.kind === 'xsi:schemaLocation' ? parsed.prolog.root : undefined;
  if (!root || components.namespaces.has(root.namespace ?? '')) return true;
  if (unjudgedBy(request).includes(root.namespace)) return false;
  // The root is then in the wrong namespace, is paired with the wrong schema, or has only a type from it.
  return (
    components.elements.names().some(({ local }) => local === root.local) ||
    request.locations.some(({ namespace }) => namespace === root.namespace) ||
    root.attributes.some(({ name }) => name === 'xsi:type')
  );
}

/** A file that names its own schema may name more below its root. */
async function hintsBelowRoot(
  { schema }: Compilation<XsdSchema>,
  request: SchemaRequest,
  parsed: ParsedXml,
  context: CheckContext,
): Promise<InnerHints | undefined> {
  if (!schema || !request.hint || !parsed.file.text.includes('chemaLocation', parsed.prolog.root?.end))
    return undefined;
  const unjudged = unjudgedBy(request);
  const isKnown = (namespace: string): boolean =>
    schema.components.namespaces.has(namespace) || unjudged.includes(namespace);
  return (await import('./inner-hints.js')).innerHints(parsed, isKnown, context);
}

/** Applies an XML Schema. */
export const validator: Validator<ParsedXml> = {
  async prepare(parsed, asked, context) {
    let compilation = await compile(asked, context);
    const inner = await hintsBelowRoot(compilation, asked, parsed, context);
    const request = inner?.locations.length ? { ...asked, locations: [...asked.locations, ...inner.locations] } : asked;
    if (request !== asked) compilation = await compile(request, context);
    const { schema } = compilation;
    if (!schema) return () => Promise.resolve(failedToCompile(compilation, request));
    const sought = [...(inner?.failures.values() ?? [])].map(({ resource }) => resource.url);
    const complete = (verdict: Verdict): Verdict => {
      const more = sought.concat(verdict.dependencies ?? []);
      const dependencies = more.length > 0 ? compilation.dependencies.concat(more) : compilation.dependencies;
      return { ...verdict, dependencies, inSchema: slipsIn(compilation) };
    };
    if (!coversRoot(schema, request, parsed))
      return () =>
        Promise.resolve(complete(notApplied('the file has no schema for the namespace of its root element')));

    const application = new Application(schema, request, parsed, context, inner?.failures);
    parsed.needsExpansion = true;
    // With a DOCTYPE, the reader's events may lack entities and default attributes.
    let assessor: Assessor | undefined = parsed.hasDoctype || schema.inEngine ? undefined : application.newAssessor();
    if (assessor) parsed.handlers.push(new EventFeed(parsed.file.text, assessor));
    parsed.needsTimeLimit ||= assessor !== undefined;

    return async () => {
      const streamed = parsed.doctype ? undefined : assessor?.finish();
      // Let go of its tables, which would otherwise live as long as the slowest file of the batch.
      assessor = undefined;
      const subject = subjectOf(parsed, context);
      if ('problems' in subject) return complete(subject);
      const asWritten = streamed ? application.verdictOf(streamed) : await application.judge(subject);
      return complete(await orAfterInclusion(asWritten, parsed, context, (included) => application.judge(included)));
    };
  },
};
