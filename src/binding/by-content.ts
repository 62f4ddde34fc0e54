import type { CheckedFile, Session } from '../contract/context.js';
import type { BuiltinEntry, LanguageEntry } from '../contract/entries.js';
import type { Hint, ParsedFile, SchemaLocation } from '../contract/parsed-file.js';
import type { Reference } from '../contract/resources.js';
import { verdictOf, type SchemaRequest, type Verdict } from '../contract/validator.js';
import { pathOf, relativePath } from '../files/paths.js';
import { formatOf } from '../files/syntax.js';
import { startOfFile, type Problem } from '../findings/problem.js';
import { listOf } from '../findings/wording.js';
import { getOrMake, once } from '../memo.js';
import { builtinNamed, builtins, builtinsMatching, languageForName, languages } from '../registry/validators.js';
import type { Binding } from './by-path.js';
import type { NamedSchema } from './schema-name.js';
import { warningOfGuesses } from './store/warnings-only.js';

/** A schema that a file gets. */
export type Bound = {
  /** What the report calls it: one name for each of its locations. */
  names: string[];
  /** Why the file gets it. */
  why: string;
  request: SchemaRequest;
  /** It is one of the config's checks. */
  isCheck?: boolean;
  isSupplement?: boolean;
} & ({ load: BuiltinEntry['load'] } | { verdict: Verdict });

export const byCatalog = 'the fetched catalog matches its path';

/** A dynamic import costs more than the check of a small file, so each is made once. */
const loaderOf = once((entry: BuiltinEntry | LanguageEntry) => once(entry.load));

const byUser = (url: string): Reference => ({ target: url, from: { url: 'file:///', trusted: true } });

export function nameOf(schema: NamedSchema, cwd: string): string {
  if (schema.kind === 'builtin') return schema.name;
  const file = pathOf(schema.url);
  return file === undefined ? schema.url : relativePath(cwd, file);
}

export const whyNamed = ({ glob }: Binding): string =>
  glob === undefined ? '--schema names it' : `the config's glob "${glob}" matches`;

function withBuiltin(builtin: BuiltinEntry, { syntax }: CheckedFile, chosenBy: 'user' | 'name', why: string): Bound {
  const { name, format } = builtin;
  const bound = { names: [name], why, request: { locations: [], chosenBy } };
  if (format === formatOf(syntax)) return { ...bound, load: loaderOf(builtin) };
  const reason = `is built in for ${format === 'data' ? 'JSON, and this file is XML' : 'XML, and this file is not XML'}`;
  const resource = { found: false, url: name, name, cause: 'missing', reason } as const;
  return { ...bound, verdict: verdictOf({ failures: [{ kind: 'unavailable', resource }] }) };
}

/** Finds the language of each location. Those in one language form one schema, and come before those that fail. */
async function withLanguages(parsed: ParsedFile, request: SchemaRequest, why: string): Promise<Bound[]> {
  const ofFormat = languages.filter(({ format }) => format === formatOf(parsed.file.syntax));
  const stated = ofFormat.find(({ name }) => name === request.hint?.language);
  if (stated) return [{ names: [stated.name], why, request, load: loaderOf(stated) }];

  const answers = await Promise.all(request.locations.map((location) => parsed.identify(location, ofFormat)));
  const usable = new Map<LanguageEntry, Bound>();
  const unusable: Bound[] = [];
  for (const [at, answer] of answers.entries()) {
    const location = request.locations[at] as SchemaLocation;
    if ('kind' in answer) {
      const { name, url } = answer.resource;
      const verdict = verdictOf({ failures: [{ ...answer, hint: location.locate?.() }], dependencies: [url] });
      unusable.push({ names: [name], why, request, verdict });
      continue;
    }
    const { language, name = location.reference.target } = answer;
    const own = { load: loaderOf(language), isSupplement: language.isSupplement };
    const bound: Bound = usable.get(language) ?? { names: [], why, request: { ...request, locations: [] }, ...own };
    bound.names.push(name);
    bound.request.locations.push(location);
    usable.set(language, bound);
  }
  return [...usable.values(), ...unusable];
}

async function withHints(parsed: ParsedFile, hints: Hint[]): Promise<Bound[]> {
  const follow = (hint: Hint): Promise<Bound[]> =>
    withLanguages(parsed, { locations: hint.locations, chosenBy: 'hint', hint }, `the file names it in ${hint.kind}`);
  return hints.length === 0 ? [] : (await Promise.all(hints.map(follow))).flat();
}

const kubernetesKeys = [/^apiVersion:/m, /^kind:/m, /^metadata:/m];

/** A Kubernetes manifest is often named after the tool that it deploys, and prometheus.yaml is then not that tool's config. */
async function suits(offered: Reference, { text }: CheckedFile, { resources }: Session): Promise<boolean> {
  if (!kubernetesKeys.every((key) => key.test(text))) return true;
  const schema = await resources.load(offered);
  return !schema.found || Buffer.from(schema.bytes).includes('apiVersion');
}

const withWarningsOnly = (bound: Bound): Bound =>
  'load' in bound ? { ...bound, load: async () => warningOfGuesses(await bound.load()) } : bound;

async function named(parsed: ParsedFile, schemas: NamedSchema[], why: string): Promise<Bound[]> {
  const bound: Bound[] = [];
  for (const schema of schemas) {
    const builtin = schema.kind === 'builtin' ? builtinNamed(schema.name) : undefined;
    if (builtin) bound.push(withBuiltin(builtin, parsed.file, 'user', why));
    if (schema.kind === 'builtin') continue;
    bound.push(
      ...(await withLanguages(parsed, { locations: [{ reference: byUser(schema.url) }], chosenBy: 'user' }, why)),
    );
  }
  return bound;
}

/** Many files share one list from the config, and it means the same for all of one format. */
const listsOf = once(() => new Map<string, Promise<Bound[]>>());

function builtinFor(parsed: ParsedFile): BuiltinEntry | undefined {
  const format = formatOf(parsed.file.syntax);
  return (
    builtinsMatching(parsed.file.path).find((each) => each.format === format && !each.declines?.(parsed)) ??
    builtins.find((each) => each.format === format && each.recognises?.(parsed))
  );
}

/** A built-in that yields still checks a file whose own schema is not there, or that has only a DOCTYPE. */
async function recognised(builtin: BuiltinEntry, parsed: ParsedFile, { resources }: Session): Promise<Bound[]> {
  const own = withBuiltin(builtin, parsed.file, 'name', `the file is recognised by ${builtin.sign}`);
  const hints = builtin.yieldsToHints ? parsed.hints() : parsed.supplementHints();
  if (hints.length === 0) return [own];
  const hinted = await withHints(parsed, hints);
  if (!builtin.yieldsToHints) return [own, ...hinted];
  const usable = hinted.flatMap((bound) => ('load' in bound && !bound.isSupplement ? bound.request.locations : []));
  const schemas = await Promise.all(usable.map(({ reference }) => resources.load(reference)));
  return schemas.some(({ found }) => found) ? hinted : [own, ...hinted];
}

/** The language of a file that is itself a schema. */
function asSchema(parsed: ParsedFile): Bound | undefined {
  const { file } = parsed;
  const format = formatOf(file.syntax);
  const language = languageForName(file.path);
  if (language?.format !== format || !language.loadSchemaCheck || language.isSchema?.(parsed) === false)
    return undefined;
  const request: SchemaRequest = { locations: [], chosenBy: 'name' };
  return { names: [language.name], why: 'its name shows that it is a schema', request, load: language.loadSchemaCheck };
}

/** The one place that decides which schemas a file gets: the user's, else a built-in, else its own, else the catalog's. */
export async function bindSchemas(parsed: ParsedFile, binding: Binding, session: Session): Promise<Bound[]> {
  const { schemas } = binding;
  if (schemas) {
    const key = JSON.stringify([formatOf(parsed.file.syntax), binding.glob, schemas]);
    const bound = await getOrMake(listsOf(session), key, () => named(parsed, schemas, whyNamed(binding)));
    const hints = schemas.some(({ kind }) => kind === 'url') ? parsed.mandatoryHints() : [];
    return hints.length === 0 ? bound : bound.concat(await withHints(parsed, hints));
  }
  const builtin = builtinFor(parsed);
  if (builtin) return recognised(builtin, parsed, session);
  const known = asSchema(parsed);
  if (known && (parsed.file.syntax === 'xml' || !parsed.namesItsSchema())) return [known];
  const hinted = await withHints(parsed, parsed.hints());
  const [url, another] = binding.catalog ?? [];
  if (url === undefined || another !== undefined || parsed.namesItsSchema()) return hinted;
  const reference = byUser(url);
  if (!(await suits(reference, parsed.file, session))) return hinted;
  const chosen = await withLanguages(parsed, { locations: [{ reference }], chosenBy: 'catalog' }, byCatalog);
  return hinted.concat(parsed.file.syntax === 'xml' ? chosen.map(withWarningsOnly) : chosen);
}

/** For a file that got no schema, the problem that the catalog has several. */
export function ambiguityIn({ schemas, catalog = [] }: Binding): Problem[] {
  if (schemas || catalog.length < 2) return [];
  const message = `The catalog offers several schemas for this path: ${listOf(catalog, 'and')}`;
  const help = 'Choose one, or "none", under "schemas" in the config.';
  return [{ rule: 'schema/unavailable', message, help, span: startOfFile }];
}
