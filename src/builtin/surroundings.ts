import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CheckedFile, Session } from '../contract/context.js';
import type { ParsedFile } from '../contract/parsed-file.js';
import type { Resource, Unavailable } from '../contract/resources.js';
import type { Validator, Verdict } from '../contract/validator.js';
import { decode } from '../files/decode.js';
import { foldersUpward } from '../files/paths.js';

/** The files around the one under check, as the run sees them. Paths are absolute. */
export class Surroundings {
  constructor(
    readonly file: CheckedFile,
    readonly session: Session,
  ) {}

  load(file: string): Promise<Resource | Unavailable> {
    return this.session.resources.load({ target: pathToFileURL(file).href, from: this.file });
  }

  async hasAny(folder: string, names: readonly string[]): Promise<boolean> {
    const resources = await Promise.all(names.map((name) => this.load(path.join(folder, name))));
    return resources.some(({ found }) => found);
  }

  /** Empty where there is no such file. */
  async textOf(file: string): Promise<string> {
    const resource = await this.load(file);
    return resource.found ? decode(resource.bytes, { xml: false }).text : '';
  }

  /** The folder of a file and all above it. Those beyond the repository hold nothing that loads. */
  foldersAbove(file = this.file.path): Iterable<string> {
    return foldersUpward(path.dirname(file));
  }
}

/** A built-in whose verdict on the file alone is then amended in the light of other files. */
export function withSurroundings<Parsed extends ParsedFile, Builtin>(
  builtin: Builtin & Validator<Parsed>,
  amend: (verdict: Verdict, around: Surroundings, parsed: Parsed) => Verdict | Promise<Verdict>,
): Builtin & Validator<Parsed> {
  const prepare: Validator<Parsed>['prepare'] = async (parsed, schema, context) => {
    const validate = await builtin.prepare(parsed, schema, context);
    return async () => {
      const verdict = await validate();
      return verdict && amend(verdict, new Surroundings(parsed.file, context.session), parsed);
    };
  };
  return { ...builtin, prepare };
}
