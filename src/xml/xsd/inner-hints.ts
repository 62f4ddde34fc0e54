import type { CheckContext } from '../../contract/context.js';
import type { SchemaLocation } from '../../contract/parsed-file.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { locationsOn, type Holder } from '../hints.js';
import type { StartTag } from '../reader/events.js';
import { scanXml } from '../reader/scan.js';
import { hasRootOf, notASchema, roots } from '../schema/language.js';
import { openSchemaFile } from '../schema/schema-file.js';

export interface InnerHints {
  locations: SchemaLocation[];
  /** By namespace. */
  failures: Map<string, SchemaFailure>;
}

/**
 * The schemas that elements name for further namespaces: in the checked file, which comes first, and in those that it
 * includes. The first hint for each namespace counts.
 */
export async function innerHints(
  files: readonly Holder[],
  isKnown: (namespace: string) => boolean,
  context: CheckContext,
): Promise<InnerHints> {
  const byNamespace = new Map<string, SchemaLocation>();
  for (const file of files) {
    const start = (tag: StartTag): void => {
      for (const location of tag.attributes.length > 0 ? locationsOn(tag, file).locations : []) {
        const { namespace = '' } = location;
        if (isKnown(namespace) || byNamespace.has(namespace)) continue;
        byNamespace.set(namespace, file === files[0] ? location : { ...location, locate: undefined });
      }
    };
    scanXml(file.text, { start, ignoresSpace: true }, context.session);
  }
  const hints: InnerHints = { locations: [], failures: new Map() };
  for (const [namespace, location] of byNamespace) {
    const opened = await openSchemaFile(location.reference, context);
    const hint = location.locate?.();
    if ('found' in opened) hints.failures.set(namespace, { kind: 'unavailable', resource: opened, hint });
    else if (hasRootOf({ root: roots.xsd }, opened)) hints.locations.push(location);
    else hints.failures.set(namespace, { ...notASchema(opened), hint });
  }
  return hints;
}
