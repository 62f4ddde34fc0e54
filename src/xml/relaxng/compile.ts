import type { Limits } from '../../findings/limits.js';
import { readTree, valueOf } from '../document/element.js';
import { placeOf } from '../document/places.js';
import type { EngineSchema, SchemaSources } from '../libxml2/contract.js';
import { withEngine } from '../libxml2/index.js';
import { unreadable, type Assembly, type Compiler } from '../schema/compilation.js';
import { compileMessages, sourcesOf } from '../schema/engine-sources.js';
import type { SchemaMistake } from '../schema/mistake.js';
import type { Part } from '../schema/parts.js';
import { brokenAt, type SchemaFile } from '../schema/schema-file.js';
import { datatypeOf, type DatatypeMistake } from './datatypes.js';
import { startPattern } from './grammar.js';
import { States } from './states.js';
import { structureOnly, valuePatternsIn } from './structure-only.js';

export interface RelaxNgSchema {
  /** Present if the config names an engine. It judges only the structure: its schema takes any text for a typed value. */
  inEngine?: EngineSchema;
  states: States;
}

export function placedIn(file: SchemaFile, { element, at, message, help }: DatatypeMistake): SchemaMistake {
  return brokenAt(file, { message, help, span: placeOf(element, at) });
}

function datatypeMistakes({ file }: Part): SchemaMistake[] {
  return valuePatternsIn(file.tree().elements[0])
    .flatMap((element) => datatypeOf(element)?.mistakes ?? [])
    .map((mistake) => ({ ...placedIn(file, mistake), tolerated: mistake.spoils !== 'schema' }));
}

/** libxml2 would refuse these, but never sees a link as it was written. */
function fragmentMistakes({ file, links }: Part): SchemaMistake[] {
  const message = 'A link in RELAX NG cannot have a fragment';
  const help = 'Remove the "#" and what follows it. A link takes in the whole file.';
  return links
    .filter(({ element }) => /#./.test(valueOf(element, 'href') ?? ''))
    .map(({ element }) =>
      brokenAt(file, { message, help, span: placeOf(element, { attribute: 'href', part: 'value' }) }),
    );
}

function engineSources(assembly: Assembly, limits: Limits, bypasses: boolean): SchemaSources {
  const sources = sourcesOf(assembly);
  const texts = assembly.parts.map(({ name, file }): [string, string] => {
    const text = sources.texts.get(name) ?? '';
    const { elements } = text === file.source ? file.tree() : readTree(text, limits);
    return [name, structureOnly(text, elements[0], bypasses)];
  });
  return { ...sources, texts: new Map(texts) };
}

export const compiler: Compiler<RelaxNgSchema> = {
  language: 'relaxng',
  dispose: ({ inEngine }) => inEngine?.dispose(),
  async compile(assembly, context) {
    const { entries, parts } = assembly;
    const { limits } = context.session;
    const syntax = unreadable(parts);
    if (syntax.length > 0 || !entries[0]) return { mistakes: syntax };
    const mistakes = parts.flatMap((part) => [...fragmentMistakes(part), ...datatypeMistakes(part)]);
    const validator = await withEngine(context, (engine) => engine.compile(engineSources(assembly, limits, true)));
    if (Array.isArray(validator)) {
      const sources = engineSources(assembly, limits, false);
      const messages = await withEngine(context, (engine) => compileMessages(engine, sources, parts));
      return { mistakes: [...(await import('./schema-mistakes.js')).schemaMistakes(messages, parts), ...mistakes] };
    }
    const isUsable = mistakes.every(({ tolerated }) => tolerated);
    // libxml2 refuses some valid documents, in `interleave` above all, so it judges them only on request.
    const inEngine = isUsable && context.session.xml.engine ? validator : undefined;
    if (!inEngine) validator.dispose();
    return isUsable ? { schema: { inEngine, states: new States(startPattern(entries[0])) }, mistakes } : { mistakes };
  },
};
