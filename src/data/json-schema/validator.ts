import type { CheckContext } from '../../contract/context.js';
import type { Reference } from '../../contract/resources.js';
import {
  isGuessed,
  notApplied,
  syntaxError,
  verdictOf,
  type SchemaRequest,
  type Validator,
  type Verdict,
} from '../../contract/validator.js';
import { opaque, type DataDocument } from '../document/document.js';
import type { ParsedDataFile } from '../parsed-file.js';
import { withQuotedBooleansExcused } from './grade/quoted-booleans.js';
import { referencedSchema, type Lookup } from './load/schemas.js';

async function apply(
  { schema, isMetaschema, failures, warnings, adapt }: Lookup,
  request: SchemaRequest,
  parsed: ParsedDataFile,
  context: CheckContext,
): Promise<Verdict> {
  const documents = parsed.documentsFor(request);
  const isHinted = request.chosenBy === 'hint';
  // The hint is only a guess then, so a schema that fails is not worth a finding.
  if (isHinted && documents.length === 0) return notApplied(syntaxError);
  if (!schema) return verdictOf({ failures });
  if (isHinted && isMetaschema) {
    const { checkSchemaFile } = await import('./check-schema-file.js');
    return verdictOf(await checkSchemaFile(parsed.file, documents, schema, context));
  }
  const isLenient = isGuessed(request, context);
  if (isLenient && parsed.data.isWhole && (await schema.isForeignTo(documents, context))) {
    return notApplied("it knows none of the file's top-level keys, so the file is taken for another tool's");
  }
  const judged = isHinted || isLenient ? withQuotedBooleansExcused(documents, parsed.file) : documents;
  const adapted = adapt ? judged.map((document) => adapt(document, parsed.file)) : judged;
  const { problems, ...rest } = await schema.check(adapted, context.isOn('json-schema/format'), context, isLenient);
  return verdictOf({
    ...rest,
    problems: problems.flat(),
    inSchema: warnings ?? (await schema.warnings(context.session.limits)),
  });
}

/** A tag on a whole document mostly names its type. If it is valid as written, nothing is left in doubt. */
async function passUntagged(documents: DataDocument[], { schema }: Lookup, context: CheckContext): Promise<boolean> {
  const tagged = documents.filter(({ value }) => value === opaque);
  if (!schema || tagged.some(({ untagged = opaque }) => untagged === opaque)) return false;
  const written = tagged.map((document) => ({ ...document, value: document.untagged }));
  const { problems } = await schema.check(written, context.isOn('json-schema/format'), context);
  return problems.flat().length === 0;
}

/** The validator of a language that this engine runs. */
export const validatorOf = (
  lookUp: (reference: Reference, context: CheckContext) => Promise<Lookup>,
): Validator<ParsedDataFile> => ({
  async prepare(parsed, request, context) {
    const [location] = request.locations;
    if (!location) throw new Error('A schema needs a location');
    const lookup = await lookUp(location.reference, context);
    return async () => {
      const verdict = await apply(lookup, request, parsed, context);
      const documents = parsed.documentsFor(request);
      const unread = parsed.whyUnread(documents);
      const isImmaterial = unread !== null && parsed.data.isWhole && (await passUntagged(documents, lookup, context));
      return {
        dependencies: lookup.dependencies,
        ...verdict,
        name: lookup.name,
        notApplied: verdict.notApplied ?? (isImmaterial ? null : unread),
        failures: verdict.failures?.map((failure) => ({ ...failure, hint: location.locate?.() })),
      };
    };
  },
});

export const validator = validatorOf((reference, { session }) => referencedSchema(reference, session));
