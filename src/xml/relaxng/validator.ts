import type { CheckContext } from '../../contract/context.js';
import { notApplied, syntaxError, verdictOf, type Validator, type Verdict } from '../../contract/validator.js';
import { labelOf, problemAt } from '../document/places.js';
import { withEngine } from '../libxml2/index.js';
import { reword } from '../libxml2/wording.js';
import type { ParsedXml } from '../parse.js';
import { compilingOnce, failedToCompile, withSchema } from '../schema/compilation.js';
import { subjectOf, type Subject } from '../schema/subject.js';
import { orAfterInclusion } from '../xinclude/index.js';
import { compiler, placedIn, type RelaxNgSchema } from './compile.js';
import { matchDocument } from './match.js';
import { Values } from './values.js';

const compile = compilingOnce(compiler);

async function judge(schema: RelaxNgSchema, subject: Subject, context: CheckContext): Promise<Verdict> {
  const { states, inEngine } = schema;
  const values = new Values();
  const { misfit, hasIdMistake, refusal } = await withEngine(context, () => {
    const match = matchDocument(subject.text, states, values, context.session.limits);
    const [refusal] = inEngine && match.misfit === undefined ? inEngine.validate(subject.text) : [];
    return { ...match, refusal };
  });
  if (refusal?.kind === 'syntax') return notApplied(`libxml2 cannot read this well-formed file (${reword(refusal)})`);
  const fits = misfit === undefined && !refusal;
  if (fits && !hasIdMistake) return { problems: [], notApplied: null };
  if (misfit !== undefined && values.broken) {
    return verdictOf({ failures: [placedIn(values.broken.file, values.broken.mistake)] });
  }

  const { explainRelaxNg } = await import('./relaxng-problems.js');
  const { elements } = await subject.tree();
  const [root] = elements;
  if (!root) return notApplied(syntaxError);
  const { content, ids } = await context.withinTime(() => explainRelaxNg(states.start, root));
  if (fits) return { problems: ids, notApplied: null };
  // The verdict stands, also where no better words are found for it.
  if (content.length === 0) {
    const culprit = elements[misfit ?? refusal?.element ?? 0] ?? root;
    const message = `${labelOf(culprit)} does not match the schema${refusal ? `: ${reword(refusal)}` : ''}`;
    content.push(problemAt(culprit, 'name', { rule: 'relaxng/invalid', message }));
  }
  return { problems: content.concat(ids), notApplied: null };
}

/** Applies a RELAX NG schema that libxml2 has found sound. */
export const validator: Validator<ParsedXml> = {
  async prepare(parsed, request, context) {
    const compilation = await compile(request, context);
    const { schema } = compilation;
    if (!schema) return () => Promise.resolve(failedToCompile(compilation, request));
    parsed.needsExpansion = parsed.hasGrammar = true;
    return async () => {
      const subject = subjectOf(parsed, context);
      if ('problems' in subject) return withSchema(subject, compilation);
      const apply = (each: Subject): Promise<Verdict> => judge(schema, each, context);
      const verdict = await orAfterInclusion(await apply(subject), parsed, context, apply);
      return withSchema(verdict, compilation);
    };
  },
};
