import type { CheckContext } from '../../contract/context.js';
import { notApplied, type SchemaRequest, type Validator, type Verdict } from '../../contract/validator.js';
import type { ParsedXml } from '../parse.js';
import { subjectOf } from '../schema/subject.js';
import { orAfterInclusion } from '../xinclude/index.js';
import type { Merged } from '../xinclude/merge.js';
import { Application } from './application.js';
import { EventFeed } from './instance/feed.js';

/** Is in both xsi:schemaLocation and xsi:noNamespaceSchemaLocation. */
const hintSign = 'chemaLocation';

/** A document may name schemas for some of its namespaces only. Without one for its root, none of them applies. */
function coversRoot(
  { schema: { components }, unjudged }: Application,
  request: SchemaRequest,
  parsed: ParsedXml,
): boolean {
  const root = request.hint?.kind === 'xsi:schemaLocation' ? parsed.prolog.root : undefined;
  if (!root || components.namespaces.has(root.namespace ?? '')) return true;
  if (unjudged.includes(root.namespace)) return false;
  // The root is then in the wrong namespace, is paired with the wrong schema, or has only its type from it.
  return (
    components.elements.names().some(({ local }) => local === root.local) ||
    request.locations.some(({ namespace }) => namespace === root.namespace) ||
    root.attributes.some(({ name }) => name === 'xsi:type')
  );
}

async function judgeMerged(merged: Merged, request: SchemaRequest, context: CheckContext): Promise<Verdict> {
  const application = await Application.open(request, request.hint ? merged.files : [], context);
  if (!(application instanceof Application)) return application;
  const documents = merged.files.map(({ document }) => document);
  return application.complete(await application.judge(merged, { fileUrl: merged.files[0]?.url ?? '', documents }));
}

/** Applies an XML Schema. */
export const validator: Validator<ParsedXml> = {
  async prepare(parsed, request, context) {
    const { file } = parsed;
    // Only a file that names its own schema is asked for more below its root.
    const hintsMore = request.hint !== undefined && file.text.includes(hintSign, parsed.prolog.root?.end);
    const application = await Application.open(request, hintsMore ? [file] : [], context);
    if (!(application instanceof Application)) return () => Promise.resolve(application);
    if (!coversRoot(application, request, parsed)) {
      const verdict = notApplied('the file has no schema for the namespace of its root element');
      return () => Promise.resolve(application.complete(verdict));
    }

    parsed.needsExpansion = parsed.hasGrammar = true;
    // With a DOCTYPE, the reader's events may lack entities and default attributes.
    let assessor =
      parsed.hasDoctype || application.schema.inEngine
        ? undefined
        : application.newAssessor({ fileUrl: file.url, documents: [] });
    if (assessor) parsed.handlers.push(new EventFeed(file.text, assessor));
    parsed.needsTimeLimit ||= assessor !== undefined;

    return async () => {
      const streamed = parsed.doctype ? undefined : assessor?.finish();
      // Its tables would otherwise live as long as the slowest file of the batch.
      assessor = undefined;
      const subject = subjectOf(parsed, context);
      if ('problems' in subject) return application.complete(subject);
      const asWritten = streamed
        ? application.verdictOf(streamed)
        : await application.judge(subject, { fileUrl: file.url, documents: [parsed.doctype?.document] });
      const judge = (merged: Merged): Promise<Verdict> => judgeMerged(merged, request, context);
      return application.complete(await orAfterInclusion(asWritten, parsed, context, judge));
    };
  },
};
