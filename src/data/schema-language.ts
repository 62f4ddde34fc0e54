import type { Session } from '../contract/context.js';
import type { Reference } from '../contract/resources.js';
import { isObject } from './document/nodes.js';
import { jsonSchema } from './json-schema/entry.js';
import { draftNamedBy } from './json-schema/load/dialects.js';
import { isFailure, loadSource } from './json-schema/load/source.js';
import { jsound } from './jsound/entry.js';

const jsonType = /^(object|array|string|number|integer|boolean|null)$/;

/** The keywords with which a JSON Schema checks something. */
const checking =
  /^(\$\w+Ref|type|enum|const|format|pattern|required|(all|any|one)Of|not|if|properties|items|contains|multipleOf|propertyNames|dependen(cies|tRequired|tSchemas)|(min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|(additional|unevaluated|pattern|prefix|unique)(Properties|Items))$/;

/** Whether a schema is a JSON Schema whatever its name. */
export function isPlainlyJsonSchema(schema: unknown): boolean {
  if (!isObject(schema)) return typeof schema === 'boolean';
  const has = (keys: string): boolean => keys.split(' ').some((key) => Object.hasOwn(schema, key));
  const isTyped = typeof schema.type === 'string' && jsonType.test(schema.type);
  return (
    draftNamedBy(schema.$schema) !== undefined || has('$id $ref $defs') || (isTyped && has('properties required items'))
  );
}

async function isJSound(reference: Reference, session: Session): Promise<boolean> {
  const { target } = reference;
  const isNamedSo = jsound.ending.test(target);
  const fragment = /#(.*)/s.exec(target)?.[1] ?? '';
  if (draftNamedBy(target) || fragment.startsWith('/')) return false;
  const source = await loadSource(reference, session);
  if (isFailure(source)) return isNamedSo;
  const { value, text } = source;
  if (isPlainlyJsonSchema(value)) return false;
  if (isNamedSo || !isObject(value)) return isNamedSo;
  if (fragment && (/\$(dynamicA|a)nchor/.test(text) || text.includes(`#${fragment}`))) return false;
  if (fragment && Object.hasOwn(value, fragment)) return true;
  return (
    !Object.keys(value).some((key) => checking.test(key)) &&
    (await import('./jsound/likeness.js')).looksLikeJSound(value)
  );
}

/** The name of a schema's language. A file under an ordinary name is JSound only if it would check nothing as JSON Schema. */
export async function languageOf(reference: Reference, session: Session): Promise<string> {
  return ((await isJSound(reference, session)) ? jsound : jsonSchema).name;
}
