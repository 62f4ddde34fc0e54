import type { CheckContext } from '../../contract/context.js';
import type { Problem } from '../../findings/problem.js';
import type { DataDocument } from '../document/document.js';
import { isObject } from '../document/nodes.js';
import { CodeStore } from '../json-schema/engine/code-store.js';
import type { Source } from '../json-schema/load/source.js';
import { Schema } from '../json-schema/schema.js';
import { readCompact } from './compact.js';
import { SchemaFile, type Written } from './declarations.js';
import { isVerbose } from './likeness.js';
import { Resolver, type Sample } from './resolver.js';
import { respell } from './spelling.js';
import { translate } from './translate.js';
import { alternativesOf, type Type } from './types.js';
import { readVerbose } from './verbose.js';

export interface Compiled {
  types: Map<string, Type>;
  /** In the order of the file. */
  problems: Problem[];
  schemaOf(type: Type): Schema;
}

/** The compact syntax writes a default as text, in which an object or an array is JSON. */
function valueOf({ value, path, isPart }: Written, type: Type, file: SchemaFile): unknown {
  if (!isPart) return respell(value, type, file.document, file, path);
  const takesContainers = alternativesOf(type).some(({ kind }) => kind === 'object' || kind === 'array');
  try {
    return takesContainers && /^[[{]/.test(String(value)) ? JSON.parse(String(value)) : value;
  } catch {
    return value;
  }
}

/** Validates a sample as the one field of a document, so that the findings name its role. */
async function checkSample(
  { role, written, type }: Sample,
  schemaOf: Compiled['schemaOf'],
  file: SchemaFile,
  context: CheckContext,
): Promise<Problem[]> {
  const field = { type, isRequired: true, isUnique: false, hasDefault: false };
  const document: DataDocument = {
    ...file.document,
    value: { [role]: valueOf(written, type(), file) },
    locate: ([, ...path]) =>
      written.isPart
        ? { value: file.spanOf(written), head: file.spanOf(written) }
        : file.document.locate([...written.path, ...path]),
  };
  const schema = schemaOf({ kind: 'object', fields: new Map([[role, field]]) });
  const { problems } = await schema.check([document], true, { ...context, isOn: () => true });
  return problems.flat().map(({ message, help, span }) => ({ rule: 'schema/invalid', message, help, span }));
}

/** Reads a schema in either syntax, and finds all its mistakes. */
export async function compile(source: Source, document: DataDocument, context: CheckContext): Promise<Compiled> {
  const { value } = document;
  const file = new SchemaFile(document, source.text, source.syntax);
  if (!isObject(value)) file.misshapen({ value, path: [] }, 'an object');
  const named = isObject(value) ? (isVerbose(value) ? readVerbose : readCompact)(value, file) : [];
  if (named.length + file.problems.length === 0) file.report({ path: [] }, 'The schema declares no type');
  const resolver = new Resolver(file);
  const types = resolver.resolve(named);
  const store = CodeStore.cached(context.session.cache, ['JSound', source.text]);
  const schemaOf = (type: Type): Schema => new Schema(() => translate(type, source), store);
  const { problems } = file;
  for (const sample of resolver.samples) problems.push(...(await checkSample(sample, schemaOf, file, context)));
  return { types, schemaOf, problems: problems.sort((a, b) => a.span.start - b.span.start) };
}
