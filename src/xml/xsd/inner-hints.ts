import type { CheckContext } from '../../contract/context.js';
import type { SchemaLocation } from '../../contract/parsed-file.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { locationsOn } from '../hints.js';
import type { ParsedXml } from '../parse.js';
import { scanXml } from '../reader/scan.js';
import type { StartTag } from '../reader/events.js';
import { namespaces } from '../namespaces.js';
import { hasRootOf, notASchema } from '../schema/language.js';
import { openSchemaFile } from '../schema/schema-file.js';

export interface InnerHints {
  locations: SchemaLocation[];
  /** By namespace. */
  failures: Map<string, SchemaFailure>;
}

/** The schemas that elements below the root name for further namespaces. The first hint for each counts. */
export async function innerHints(
  { file }: ParsedXml,
  isKnown: (namespace: string) => boolean,
  context: CheckContext,
): Promise<InnerHints> {
  const byNamespace = new Map<string, SchemaLocation>();
  const start = (tag: StartTag): void => {
    if (tag.attributes.length === 0) return;
    for (const location of locationsOn(tag, file).locations) {
      const { namespace = '' } = location;
      if (!isKnown(namespace) && !byNamespace.has(namespace)) byNamespace.set(namespace, location);
    }
  };
  scanXml(file.text, { start, ignoresSpace: true }, context.session);
  const hints: InnerHints = { locations: [], failures: new Map() };
  for (const [namespace, location] of byNamespace) {
    const opened = await openSchemaFile(location.reference, context);
    const hint = location.locate?.();
    if ('found' in opened) hints.failures.set(namespace, { kind: 'unavailable', resource: opened, hint });
    else if (hasRootOf({ root: { namespace: namespaces.xsd, local: 'schema' } }, opened))
      hints.locations.push(location);
    else hints.failures.set(namespace, { ...notASchema(opened), hint });
  }
  return hints;
}
