import type { EngineSchema } from '../libxml2/contract.js';
import { withEngine } from '../libxml2/index.js';
import { unreadable, type Compiler } from '../schema/compilation.js';
import { compileMessages, sourcesOf } from '../schema/engine-sources.js';
import type { Part } from '../schema/parts.js';

export interface RelaxNgSchema {
  validator: EngineSchema;
  entry: Part;
}

export const compiler: Compiler<RelaxNgSchema> = {
  language: 'relaxng',
  async compile(assembly, context) {
    const { entries, parts } = assembly;
    const sources = sourcesOf(assembly);
    const validator = await withEngine(context, (engine) => engine.compile(sources));
    if (!Array.isArray(validator)) return { schema: entries[0] && { validator, entry: entries[0] }, mistakes: [] };
    const syntax = unreadable(parts);
    if (syntax.length > 0) return { mistakes: syntax };
    const messages = await withEngine(context, (engine) => compileMessages(engine, sources, parts));
    return { mistakes: (await import('./schema-mistakes.js')).schemaMistakes(messages, parts) };
  },
};
