import { pathToFileURL } from 'node:url';
import { isTsconfig } from '../../builtin/tsconfig/entry.js';
import type { Trigger } from '../../check/task.js';
import { isManifest, isScript, isSearchPlace } from '../../config/places.js';
import { decode } from '../../files/decode.js';
import type { Change } from '../../files/git/changes.js';
import { relativePath } from '../../files/paths.js';
import { isFailure, readFromDisk } from '../../files/source.js';
import { syntaxOf } from '../../files/syntax.js';
import { builtinForPath, languageForName, languages } from '../../registry/validators.js';
import type { Repository } from '../workspace.js';

const partOfSchema = /\.(ent|mod|(json)?schema)$/i;
const namedAsSchema = /(catalog|schema|xsd|jsound)[^\\/]*$|[\\/](schemas?|xsd)[\\/][^\\/]+$/i;
const neverASchema = /[\\/](\.github[\\/]workflows[\\/][^\\/]+|package-lock\.json|pnpm-lock\.yaml)$/;
const saysNothing = /[\\/][^\\/.]+(\.txt)?$/;
const largestSchema = 16 * 1024 * 1024;

const key = (names: string): string => `(^|[\\s"'{,])(${names})["']?\\s*:\\s*`;

/** Any keyword that makes a JSON Schema assert something, or a schema that is empty or a boolean. */
const schemaLike = new RegExp(
  [
    key('\\$ref|\\$defs|\\$id|definitions|\\w*[pP]roperties|propertyNames|(all|any|one)Of|enum|const|not|then|else'),
    key('\\w*[iI]tems|contains|required|dependent\\w+|pattern|format|multipleOf|\\w*[mM](in|ax)(imum|Length)'),
    `${key('type')}[-\\s["']*(object|array|string|number|integer|boolean|null)\\b`,
    'json-schema\\.org/',
    // A field's type in JSound.
    `:[-\\s["']*(string|integer|decimal|double|boolean|date(Time(Stamp)?)?|time|\\w*[dD]uration|anyURI|\\w+Binary)(?![-\\w])`,
    '^\\s*(\\{\\s*\\}|true|false)\\s*$',
  ].join('|'),
);

const configLike = new RegExp(key('schemas|checks|ignore|rules|locations|xml|fetch|limits|\\$import'));

async function textOf(file: string, blob: string | undefined, { index }: Repository): Promise<string | undefined> {
  const bytes = blob === undefined ? readFromDisk(file, largestSchema) : await index.blobs.read(blob, largestSchema);
  return isFailure(bytes) ? undefined : decode(bytes, { xml: false }).text;
}

const isOtherKind = (file: string): boolean => neverASchema.test(file) || builtinForPath(file) !== undefined;

/**
 * A quick look at a changed file, so that a commit with no schema in it reads no other file.
 * A wrong yes costs only time, since each file's real dependencies decide.
 */
export async function mayBeSchema(change: Change, repository: Repository): Promise<boolean> {
  const { kind, path } = change;
  if (kind === 'symlink' || kind === 'submodule' || change.wasLink || partOfSchema.test(path)) return true;
  if (languageForName(path)?.format === 'xml') return true;
  const syntax = syntaxOf(path);
  if ((syntax === undefined && !saysNothing.test(path)) || isOtherKind(path)) return false;
  if (namedAsSchema.test(path)) return true;
  if (syntax === 'toml' || syntax === 'jsonl') return false;
  const text = await textOf(path, kind === 'deleted' ? change.formerBlob : change.blob, repository);
  // A partial clone may lack a deleted file's content.
  if (text === undefined) return kind === 'deleted';
  if (syntax !== 'xml' && !text.trimStart().startsWith('<')) return schemaLike.test(text);
  return languages.some(
    ({ root }) => root && (text.includes(`${root.namespace}"`) || text.includes(`${root.namespace}'`)),
  );
}

/** The same for a file that a tsconfig may extend, before the change or after it. */
export async function mayBeBase({ path, kind, blob, formerBlob }: Change, repository: Repository): Promise<boolean> {
  if (isTsconfig(path)) return true;
  if (!/\.jsonc?$/.test(path) || isOtherKind(path)) return false;
  if (kind === 'deleted' || /[tj]sconfig/.test(path)) return true;
  const versions = [blob, ...(formerBlob === undefined ? [] : [formerBlob])];
  const texts = await Promise.all(versions.map((each) => textOf(path, each, repository)));
  return texts.some((text = '') => /"compilerOptions"|"extends"\s*:[\s[]*"\./.test(text));
}

/** The same for a file that is or was a config, or a part that some config imports. */
export async function mayBeConfig({ path, kind, blob, formerBlob }: Change, repository: Repository): Promise<boolean> {
  const isData = ['json', 'jsonc', 'yaml'].includes(syntaxOf(path) ?? '') && !isOtherKind(path);
  if (isSearchPlace(path) && !isManifest(path)) return true;
  if (!isData && !isScript(path) && !isManifest(path)) return false;
  const sign = isManifest(path) ? /"schemagate"\s*:\s*\{/ : configLike;
  const versions = [...(kind === 'deleted' ? [] : [blob]), ...(formerBlob === undefined ? [] : [formerBlob])];
  return (await Promise.all(versions.map((each) => textOf(path, each, repository)))).some((text = '') =>
    sign.test(text),
  );
}

export function triggerFor(change: Change, cwd: string): Trigger & Change {
  return { ...change, url: pathToFileURL(change.path).href, name: relativePath(cwd, change.path) };
}
