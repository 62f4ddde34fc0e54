import type { Problems } from '../findings/problem-list.js';
import { startOfFile, type Problem } from '../findings/problem.js';
import type { SchemaReport } from '../findings/report.js';
import { notAppliedMessage } from '../findings/wording.js';
import type { Examination, SchemaVerdict } from './examine.js';
import type { Leveller } from './levels.js';

/** The warning that a check did not run, with the errors that would say so in its place. */
interface Gap {
  warning: Problem;
  errors: Problem[];
}

const gap = (message: string, help: string, errors: Problem[]): Gap => ({
  warning: { rule: 'schema/not-applied', message, help, span: startOfFile },
  errors,
});

export function reportsOf({ names, verdict: { name, notApplied } }: SchemaVerdict): SchemaReport[] {
  return (name === undefined ? names : [name]).map((each) =>
    notApplied === null ? { name: each, applied: true } : { name: each, applied: false, reason: notApplied },
  );
}

function gapOfCheck({ names, verdict }: SchemaVerdict, syntaxErrors: Problem[], level: Leveller): Gap {
  const message = `The check ${names.join()} was not applied: ${verdict.notApplied}`;
  const help = 'If the check is not meant for this file, narrow its "files" in the config.';
  // Of its own problems, only one about the whole file says that it did not run.
  const own = verdict.problems.filter((problem) => problem.span.end === 0 && level(problem) !== 'off');
  return gap(message, help, syntaxErrors.concat(own));
}

/** A gap for each schema that was not applied, or one for a file that was stopped before its schemas were known. */
export function unapplied({ syntax, schemas, isStopped }: Examination, level: Leveller): Gap[] {
  if (isStopped && schemas.length === 0 && syntax.problems.every((problem) => level(problem) === 'off')) {
    return [
      gap(`The file was not checked: ${syntax.problems[0]?.message}`, 'To leave it out, add it to "ignore".', []),
    ];
  }
  const errorsOf = ({ problems }: Problems): Problem[] => problems.filter((problem) => level(problem) === 'error');
  // Whoever turns `schema/unavailable` off knows that those schemas are not applied.
  const isKnown = ({ verdict: { failures = [] }, isAskedFor }: SchemaVerdict): boolean =>
    failures.some(({ kind }) => kind === 'unavailable' || isAskedFor || level({ rule: 'schema/invalid' }) !== 'off');
  // The schemas of one hint may fail together.
  const failed = new Set(schemas.filter(isKnown).map(({ why }) => why));
  return schemas
    .filter(({ verdict, why }) => verdict.notApplied !== null && !failed.has(why))
    .map((schema) => {
      if (schema.isCheck) return gapOfCheck(schema, errorsOf(syntax), level);
      const message = notAppliedMessage(reportsOf(schema)[0]);
      const help = 'If this file is not meant to be validated, bind it to "none" under "schemas" in the config.';
      return gap(message, help, errorsOf(syntax).concat(errorsOf(schema.verdict)));
    });
}
