import ajvManifest from 'ajv/package.json' with { type: 'json' };
import fs from 'node:fs';
import { fingerprint, type Cache } from '../../../files/cache.js';
import { builtFile } from '../../../package.js';
import { getOrMake } from '../../../memo.js';

/** Code by the full text of its unit, so that an entry can be unused but never stale. */
type Codes = Map<string, string>;

/** Raise this when compiled code calls its host in another way, or when the checks of a schema itself change. */
const revision = 2;

/** A key among the codes that is no unit's text. */
const noWarnings = 'no warnings';

/** Thrown out of a validation that reaches a unit with no code yet. Call `loadCompiler`, then start again. */
export class CompilerNeeded extends Error {}

let compile: ((text: string) => string) | undefined;

export async function loadCompiler(): Promise<void> {
  compile = (await import('./compiler.js')).compileUnit;
}

/** Schemas have many units in common. */
const compiledHere: Codes = new Map();

export function serialiseCodes(codes: Codes): string {
  return JSON.stringify([...codes]);
}

function parseCodes(read: () => Buffer | undefined): Codes | undefined {
  try {
    const bytes = read();
    return bytes && new Map(JSON.parse(bytes.toString()) as [string, string][]);
  } catch {
    return undefined;
  }
}

export function precompiledName(name: string): string {
  return `validators/${name}.json`;
}

/** The compiled units of one schema. */
export class CodeStore {
  /** Whether an earlier run, or the build, has used this very schema. */
  readonly isWarm: boolean;
  private readonly codes: Codes;
  private isSaved: boolean;

  private constructor(
    known: Codes | undefined,
    private readonly entry?: { cache: Cache; key: string },
  ) {
    this.codes = known ?? new Map<string, string>();
    this.isWarm = this.isSaved = known !== undefined;
  }

  /** `identity` is the content of the schema and of all that it refers to. */
  static cached(cache: Cache, identity: string[]): CodeStore {
    const key = `ajv-${ajvManifest.version}-${revision}-${fingerprint(identity)}`;
    return new CodeStore(
      parseCodes(() => cache.read(key)),
      { cache, key },
    );
  }

  static precompiled(name: string): CodeStore {
    return new CodeStore(parseCodes(() => fs.readFileSync(builtFile(precompiledName(name)))));
  }

  /** Whether an earlier run has found nothing to warn of in the schema. */
  get hasNoWarnings(): boolean {
    return this.codes.has(noWarnings);
  }

  noteNoWarnings(): void {
    this.codes.set(noWarnings, '');
    this.isSaved = false;
    this.save();
  }

  codeOf(text: string): string {
    return getOrMake(this.codes, text, () => {
      this.isSaved = false;
      return getOrMake(compiledHere, text, () => {
        if (!compile) throw new CompilerNeeded();
        return compile(text);
      });
    });
  }

  /** Merges in what parallel runs have saved. If two save at once, a later run compiles the lost units again. */
  save(): void {
    if (this.isSaved || !this.entry) return;
    const { cache, key } = this.entry;
    for (const [text, code] of parseCodes(() => cache.read(key)) ?? []) this.codes.set(text, code);
    cache.write(key, Buffer.from(serialiseCodes(this.codes)));
    this.isSaved = true;
  }
}
