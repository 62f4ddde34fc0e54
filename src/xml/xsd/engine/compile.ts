import type { CheckContext } from '../../../contract/context.js';
import { labelOf, placeOf } from '../../document/places.js';
import type { EngineSchema } from '../../libxml2/contract.js';
import { withEngine } from '../../libxml2/index.js';
import type { Assembly } from '../../schema/compilation.js';
import { compileMessages, sourcesOf } from '../../schema/engine-sources.js';
import type { SchemaMistake } from '../../schema/mistake.js';
import { brokenAt } from '../../schema/schema-file.js';
import type { MistakeLog } from '../schema/read/mistake-log.js';
import { engineHelp, ownWords } from './wording.js';

export async function compileInEngine(assembly: Assembly, context: CheckContext): Promise<EngineSchema | undefined> {
  const compiled = await withEngine(context, (engine) => engine.compile(sourcesOf(assembly)));
  return Array.isArray(compiled) ? undefined : compiled;
}

/** Why libxml2 refuses a schema: in our words if we find fault with it too. Empty if a part of it is absent. */
export async function refusalOf(assembly: Assembly, log: MistakeLog, context: CheckContext): Promise<SchemaMistake[]> {
  if (log.newerFeature) {
    const { file, element, feature } = log.newerFeature;
    const message = `${feature} is XSD 1.1, and libxml2 knows only XSD 1.0`;
    const help = 'Remove xml.engine from the config: schemagate checks XSD 1.1 itself.';
    return [brokenAt(file, { message, help, span: placeOf(element, 'name') }, 'unsupported')];
  }
  if (log.all.length > 0 || log.lacksPart) return log.all.map((mistake) => ({ ...mistake, tolerated: false }));
  const messages = await withEngine(context, (engine) => compileMessages(engine, sourcesOf(assembly), assembly.parts));
  return messages.map(({ message, file, element }) =>
    brokenAt(file, {
      message: `${labelOf(element)}: ${ownWords(message)}`,
      help: engineHelp,
      span: placeOf(element, 'name'),
    }),
  );
}
