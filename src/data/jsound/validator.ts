import type { CheckContext } from '../../contract/context.js';
import { isUsersOwn, type Reference, type SchemaFailure } from '../../contract/resources.js';
import type { Validator } from '../../contract/validator.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { getOrMake, once } from '../../memo.js';
import { documentOf } from '../document/nodes.js';
import type { Lookup } from '../json-schema/load/schemas.js';
import { isFailure, loadSource, type Source } from '../json-schema/load/source.js';
import { splitReference } from '../json-schema/load/survey.js';
import { validatorOf } from '../json-schema/validator.js';
import { parseData } from '../parse.js';
import type { ParsedDataFile } from '../parsed-file.js';
import { isPlainlyJsonSchema } from '../schema-language.js';
import { compile } from './compile.js';
import { respell } from './spelling.js';

/** The schema is sound, and it is the reference to it that needs mending. */
function noSuchType({ url, name }: Source, wanted: string, names: string[]): SchemaFailure {
  const list = listOf(names.map(quote), 'and', 30);
  const reason = wanted
    ? `has no type ${quote(wanted)}, only ${list}`
    : `has the types ${list}, and none of them is chosen`;
  const help = didYouMean(nearest(wanted, names)) ?? `Name one after the path, as in ${name}#${names.at(-1)}.`;
  return {
    kind: 'unavailable',
    resource: { found: false, url: `${url}#${wanted}`, name, cause: 'unreadable', reason, help },
  };
}

async function lookUp(source: Source, wanted: string, context: CheckContext): Promise<Lookup> {
  const { url, name, text, syntax, value } = source;
  const [document = documentOf(value, () => ({ start: 0, end: 0 }))] = (
    await parseData(text, syntax, context.session.limits)
  ).documents;
  const compiled = await compile(source, document, context);
  const { types, problems } = compiled;
  const known = { name, dependencies: [url] };
  const resource = { url, name };
  const mistake = problems.find(({ rule, tolerated }) => rule === 'schema/invalid' && !tolerated);
  if (mistake) {
    const { message, help, span } = mistake;
    return { ...known, failures: [{ kind: 'invalid', resource, text, message, help, span }] };
  }
  const names = [...types.keys()];
  const isWanted = (each: string): boolean =>
    wanted ? each === wanted || encodeURI(each) === wanted : names.length === 1;
  const [, type] = [...types].find(([each]) => isWanted(each)) ?? [];
  if (!type) return { ...known, failures: [noSuchType(source, wanted, names)] };
  return {
    ...known,
    failures: [],
    schema: compiled.schemaOf(type),
    warnings: problems.length > 0 && isUsersOwn(source) ? [{ resource, text, problems }] : [],
    adapt: (each, file) => ({ ...each, value: respell(each.value, type, each, file) }),
  };
}

/** A source lives as long as its session. */
const lookupsOf = once<Source, Map<string, Promise<Lookup>>>(() => new Map());

export const validator: Validator<ParsedDataFile> = validatorOf(async (reference: Reference, context) => {
  const source = await loadSource(reference, context.session);
  if (isFailure(source)) return { name: source.resource.name, failures: [source], dependencies: [source.resource.url] };
  const { fragment } = splitReference(reference.target);
  return getOrMake(lookupsOf(source), fragment, () => lookUp(source, fragment, context));
});

/** The validator of checked files that are themselves JSound schemas. */
export const schemaCheck: Validator<ParsedDataFile> = {
  prepare: (parsed, _request, context) => async () => {
    const { file, data } = parsed;
    const [document] = data.documents;
    if (isPlainlyJsonSchema(document?.value)) return undefined;
    const compiled =
      document && (await compile({ ...file, name: file.path, value: document.value }, document, context));
    return { problems: compiled?.problems ?? [], notApplied: parsed.whyUnread(data.documents) };
  },
};
