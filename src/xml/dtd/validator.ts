import { notApplied, syntaxError, verdictOf, type Validator, type Verdict } from '../../contract/validator.js';
import type { DtdRequest, ParsedXml } from '../parse.js';
import { mayInclude } from '../xinclude/index.js';
import type { DtdDocument } from './dtd-document.js';
import type { DoctypeReading } from './read-doctype.js';

/** For a document that libxml2 finds valid. */
async function passed(document: DtdDocument): Promise<Verdict> {
  const isStrict = document.context.session.xml.dtd === 'always';
  const problems = isStrict ? await (await import('./overlooked.js')).overlookedProblems(document) : [];
  return { problems, notApplied: null };
}

async function verdictOn(
  { document, isSchema, messages, failures }: DoctypeReading,
  parsed: ParsedXml,
): Promise<Verdict | undefined> {
  if (failures.length > 0) return verdictOf({ failures });
  if (!isSchema) return undefined;
  if (!messages) return notApplied(parsed.whyUnread);
  if (messages.length === 0) return passed(document);
  const asWritten = async (): Promise<Verdict> => ({
    problems: await (await import('./validity.js')).validityProblems(document, messages),
    notApplied: null,
  });
  if (!mayInclude(parsed, document)) return asWritten();
  const [{ afterInclusion }, { judgeMerged }] = await Promise.all([
    import('../xinclude/verdict.js'),
    import('./included.js'),
  ]);
  const request = { file: parsed.file, document, context: document.context, isForDtd: true };
  return afterInclusion(request, asWritten, async (merged) => {
    const verdict = await judgeMerged(document, merged);
    return verdict.problems.length > 0 ? verdict : passed(document);
  });
}

/** Applies a DTD that the user gave, or the document's own. */
export const validator: Validator<ParsedXml> = {
  prepare(parsed, { locations: [location] }, { session }) {
    const request: DtdRequest = location
      ? { subset: location.reference, validate: 'always' }
      : { subset: 'own', validate: session.xml.dtd === 'always' ? 'always' : 'declared' };
    // The DOCTYPE comes last. It gives way to another DTD and, under `auto`, to any other grammar.
    const givesWay = !location && (parsed.dtd ?? (request.validate === 'declared' && parsed.hasGrammar));
    if (givesWay) return () => Promise.resolve(undefined);
    parsed.dtd ??= request;

    return async () => {
      const { scan, prolog } = parsed;
      if (!scan || (!prolog.root && !prolog.doctype)) return notApplied(syntaxError);
      const reading = parsed.dtd === request ? parsed.doctype : await parsed.readWith(request, scan);
      // Without a verdict, a DTD that was asked for is one that the engine would not read.
      const verdict =
        (reading && (await verdictOn(reading, parsed))) ?? (location && notApplied('the engine cannot read it'));
      if (!verdict || !reading) return verdict;
      const { document } = reading;
      const dependencies = document.dependencies.concat(verdict.dependencies ?? []);
      return { ...verdict, name: document.subset?.resource?.name ?? 'DOCTYPE', dependencies };
    };
  },
};
