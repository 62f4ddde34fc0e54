import type { CheckContext } from '../../contract/context.js';
import { notApplied, type Validator, type Verdict } from '../../contract/validator.js';
import { labelOf, problemAt } from '../document/places.js';
import { withEngine } from '../libxml2/index.js';
import { reword } from '../libxml2/wording.js';
import type { ParsedXml } from '../parse.js';
import { compilingOnce, failedToCompile } from '../schema/compilation.js';
import { subjectOf, type Subject } from '../schema/subject.js';
import { orAfterInclusion } from '../xinclude/index.js';
import { compiler, type RelaxNgSchema } from './compile.js';

const compile = compilingOnce(compiler);

async function judge(schema: RelaxNgSchema, subject: Subject, context: CheckContext): Promise<Verdict> {
  const [first] = await withEngine(context, () => schema.validator.validate(subject.text, subject.utf8));
  if (!first) return { problems: [], notApplied: null };
  if (first.kind === 'syntax') return notApplied(`libxml2 cannot read this well-formed file (${reword(first)})`);
  const { explainRelaxNg } = await import('./relaxng-problems.js');
  const { elements } = await subject.tree();
  const problems = await withEngine(context, (engine) => explainRelaxNg(schema.entry, elements, engine));
  // The verdict is libxml2's, also where no better words are found for it.
  const culprit = elements[first.element ?? 0];
  if (culprit && problems.length === 0) {
    const message = `${labelOf(culprit)} does not match the schema: ${reword(first)}`;
    problems.push(problemAt(culprit, 'name', { rule: 'relaxng/invalid', message }));
  }
  return { problems, notApplied: null };
}

/** Applies a RELAX NG schema with libxml2. */
export const validator: Validator<ParsedXml> = {
  async prepare(parsed, request, context) {
    const compilation = await compile(request, context);
    const { schema, dependencies } = compilation;
    if (!schema) return () => Promise.resolve(failedToCompile(compilation, request));
    parsed.needsExpansion = true;
    return async () => {
      const subject = subjectOf(parsed, context);
      if ('problems' in subject) return { ...subject, dependencies };
      const apply = (each: Subject): Promise<Verdict> => judge(schema, each, context);
      const verdict = await orAfterInclusion(await apply(subject), parsed, context, apply);
      return { ...verdict, dependencies: verdict.dependencies?.concat(dependencies) ?? dependencies };
    };
  },
};
