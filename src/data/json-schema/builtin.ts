import type { Validator } from '../../contract/validator.js';
import type { Problem } from '../../findings/problem.js';
import { once } from '../../memo.js';
import type { DataDocument } from '../document/document.js';
import type { ParsedDataFile } from '../parsed-file.js';
import { CodeStore } from './engine/code-store.js';
import { builtinClosure, type BundledSchema } from './load/bundled.js';
import { Schema } from './schema.js';

/** A JSON Schema that ships with the tool, with the few rules that a schema cannot state. */
interface DataBuiltin extends BundledSchema {
  /** The value that the schema judges, where the consumer normalises it first. Must not alter its argument. */
  normalise?(value: unknown): unknown;
  /** The final problems, given the schema's. */
  review?(problems: Problem[], document: DataDocument): Problem[];
}

/** The validator keeps the schema's name and text, by which the build finds and compiles it. */
export function dataBuiltin(builtin: DataBuiltin): Validator<ParsedDataFile> & BundledSchema {
  const load = once(async () => Schema.of(await builtinClosure(builtin), '', CodeStore.precompiled(builtin.name)));
  return {
    ...builtin,
    prepare: (parsed, _schema, context) => async () => {
      const { documents } = parsed.data;
      const normalised = documents.map((document) =>
        builtin.normalise ? { ...document, value: builtin.normalise(document.value) } : document,
      );
      const schema = await load();
      const { problems, unlisted } = await schema.check(normalised, context.isOn('json-schema/format'), context);
      const review = (document: DataDocument, index: number): Problem[] =>
        builtin.review?.(problems[index] ?? [], document) ?? problems[index] ?? [];
      return { problems: documents.flatMap(review), unlisted, notApplied: parsed.whyUnread(documents) };
    },
  };
}
