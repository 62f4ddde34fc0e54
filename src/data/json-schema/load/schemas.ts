import type { CheckedFile, Session } from '../../../contract/context.js';
import type { Reference, SchemaFailure } from '../../../contract/resources.js';
import type { ProblemsIn } from '../../../contract/validator.js';
import { getOrMake, once } from '../../../memo.js';
import type { DataDocument } from '../../document/document.js';
import { CodeStore } from '../engine/code-store.js';
import { Schema } from '../schema.js';
import { metaschemaClosure, metaschemaName } from './bundled.js';
import { loadClosure } from './closure.js';
import { draftNamedBy } from './dialects.js';
import { isFailure, loadSource } from './source.js';
import { splitReference } from './survey.js';

/** The result of looking for a schema. Without one, `failures` say why. */
export interface Lookup {
  name: string;
  schema?: Schema;
  isMetaschema?: boolean;
  failures: SchemaFailure[];
  dependencies: readonly string[];
  /** For a translated schema: the slips in its file, and a document as it is to see it. */
  warnings?: ProblemsIn[];
  adapt?: (document: DataDocument, file: CheckedFile) => DataDocument;
}

const lookupsOf = once(() => new Map<string, Promise<Lookup>>());

/** The schema that a reference names. Each is loaded once in a session. */
export async function referencedSchema(reference: Reference, session: Session): Promise<Lookup> {
  const draft = draftNamedBy(reference.target);
  if (typeof draft === 'number') {
    return getOrMake(lookupsOf(session), metaschemaName(draft), async () => {
      const closure = await metaschemaClosure(draft);
      const schema = Schema.of(closure, '', CodeStore.precompiled(metaschemaName(draft)));
      return { name: closure.root.id, schema, isMetaschema: true, failures: [], dependencies: [] };
    });
  }
  const source = await loadSource(reference, session);
  if (isFailure(source)) return { name: source.resource.name, failures: [source], dependencies: [source.resource.url] };

  const { fragment } = splitReference(reference.target);
  return getOrMake(lookupsOf(session), `${source.trusted} ${source.url}#${fragment}`, async () => {
    const closure = await loadClosure(source, (inner) => loadSource(inner, session));
    const { dependencies } = closure;
    const identity = [fragment, ...dependencies, ...closure.sources.map(({ text }) => text)];
    const schema = Schema.of(closure, fragment, CodeStore.cached(session.cache, identity));
    const failures = await schema.ownFailures(session.limits);
    return { name: source.name, schema: failures.length > 0 ? undefined : schema, failures, dependencies };
  });
}
