import type { Session } from '../../../contract/context.js';
import { LimitExceeded } from '../../../findings/limits.js';
import type { Engine, EngineLimits, Message, Parsed, ParseRequest, SchemaSources, EngineSchema } from '../contract.js';
import { documentName } from '../messages.js';
import { parseOption } from './layout.js';
import { Library } from './library.js';
import { libxml2Module } from './module.js';
import { CompiledSchema } from './schema.js';

const withDtd = parseOption.replaceEntities | parseOption.loadDtd | parseOption.defaultAttributes;

/** libxml2 as WebAssembly, from the libxml2-wasm package. */
export class WasmEngine implements Engine {
  private library: Library | undefined;

  constructor(
    private readonly limits: EngineLimits,
    private readonly tuning?: Session['tuning'],
  ) {}

  reset(): void {
    this.library = undefined;
  }

  /** An exception leaves C code halfway, so the instance is dropped with all that it holds. */
  private use<Result>(work: (library: Library) => Result): Result {
    try {
      return work((this.library ??= new Library(libxml2Module(this.tuning), this.limits)));
    } catch (error) {
      this.reset();
      if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
      throw new LimitExceeded('depth', 'The file or its schema is nested too deeply for libxml2');
    }
  }

  parse({ text, files, validate, output }: ParseRequest): Parsed {
    return this.use((library) => {
      const requested = new Set<string>();
      library.serve((name) => {
        requested.add(name);
        return files(name);
      });
      const document = library.parse(text, documentName, withDtd | (validate ? parseOption.validate : 0));
      const parsed: Parsed = { messages: library.takeMessages(), requested: [...requested] };
      if (document === 0) return parsed;
      if (output) parsed.output = library.serialise(document, output);
      library.c.xmlFreeDoc(document);
      return parsed;
    });
  }

  compile(sources: SchemaSources): EngineSchema | Message[] {
    const first = this.use((library) => CompiledSchema.compile(library, sources));
    if (Array.isArray(first)) return first;
    let schema = first;
    const inside = (library: Library): CompiledSchema => {
      if (schema.library === library) return schema;
      const again = CompiledSchema.compile(library, sources);
      if (Array.isArray(again)) throw new Error('A schema that compiled once failed the second time');
      return (schema = again);
    };
    return {
      validate: (text) => this.use((library) => inside(library).validate(text)),
      dispose: () => {
        if (schema.library === this.library) schema.dispose();
      },
    };
  }
}
