import { byCatalog } from '../binding/by-content.js';
import type { SyntaxResult } from '../contract/parsed-file.js';
import type { SchemaFailure } from '../contract/resources.js';
import type { ProblemsIn } from '../contract/validator.js';
import { relativePath } from '../files/paths.js';
import { startOfFile, type Problem } from '../findings/problem.js';
import { problemsIn, type Examination, type SchemaVerdict } from './examine.js';
import { levellerOf } from './levels.js';
import { reportsOf, unapplied } from './not-applied.js';
import { byPlace, Placer } from './placer.js';
import { reportFailure } from './schema-failures.js';
import type { Settings } from './settings.js';
import { drain, mayHaveDirectives, readComments, type Sink, type Tally } from './sink.js';
import type { Checked, Task } from './task.js';

function failuresIn({ syntax, schemas }: Examination): SchemaFailure[] {
  const ofSchemas = schemas.flatMap(({ verdict: { failures = [] }, isAskedFor }) =>
    failures.map((failure) => (isAskedFor && !failure.hint ? { ...failure, isAskedFor } : failure)),
  );
  return ofSchemas.concat(syntax.failures ?? []);
}

/** Stands for a failure where comments are applied. */
function standIn({ kind, hint = startOfFile }: SchemaFailure): Problem {
  return { rule: kind === 'unavailable' ? 'schema/unavailable' : 'schema/invalid', message: '', span: hint };
}

/** No baseline hides a failure, and a comment hides one only if it is a warning. */
function addFailures(outcome: Checked, failures: Map<Problem, SchemaFailure>, { text, level, covered }: Sink): void {
  const { file } = outcome;
  const placer = new Placer(text);
  const seen = new Set<string>();
  for (const [problem, failure] of failures) {
    const report = reportFailure(failure, { level, placer });
    // Two schemas may need the same file.
    if (!report || seen.has(report.finding.severity + report.finding.message)) continue;
    const { finding } = report;
    seen.add(finding.severity + finding.message);
    if (finding.severity === 'warning' && covered?.has(problem)) {
      file.suppressed = (file.suppressed ?? 0) + 1;
      continue;
    }
    file.findings.unshift(finding);
    file[finding.severity === 'error' ? 'errors' : 'warnings']++;
    file.incomplete ||= report.incomplete;
    if (report.brokenSchema) (outcome.brokenSchemas ??= []).push(report.brokenSchema);
  }
  file.findings.sort(byPlace);
}

/** Slips in a schema are the same for all its files, so each thread passes them on once. */
const reported = new WeakSet<ProblemsIn>();

const isEmpty = ({ problems, failures }: SyntaxResult): boolean => problems.length === 0 && !failures?.length;

const isPassed = ({ verdict }: SchemaVerdict): boolean =>
  isEmpty(verdict) && verdict.notApplied === null && !verdict.inSchema?.length;

/** Turns what was found out about a file into its entry in the report. */
export async function toOutcome(task: Task, text: string, found: Examination, settings: Settings): Promise<Checked> {
  const schemas = found.schemas.flatMap(reportsOf);
  const path = relativePath(settings.cwd, task.path);
  const outcome: Checked = {
    kind: 'checked',
    origins: found.schemas.map(({ why }) => why),
    isUnbound: !task.binding.schemas && found.schemas.every(({ why, isCheck }) => isCheck || why === byCatalog),
    file: { path, schema: schemas[0]?.name ?? null, schemas, findings: [], errors: 0, warnings: 0 },
  };
  if (isEmpty(found.syntax) && found.schemas.every(isPassed) && !mayHaveDirectives(text)) return outcome;

  const level = levellerOf(task.binding.rules, settings.rules);
  const verdicts = found.schemas.map(({ verdict }) => verdict);
  const gaps = unapplied(found, level);
  const failures = new Map(failuresIn(found).map((failure) => [standIn(failure), failure]));
  const all = problemsIn(found).concat(
    gaps.map(({ warning }) => warning),
    [...failures.keys()],
  );
  const { covered, invalid = [], unused = [] } = (await readComments(all, found.parsed, level, settings.checks)) ?? {};
  // A comment may be meant for a check that did not run.
  const ofComments = verdicts.every(({ notApplied }) => notApplied === null) ? invalid.concat(unused) : invalid;

  const sink = { text, parsed: found.parsed, level, covered, baseline: task.baseline, most: settings.limits.findings };
  const withWarnings = (isNeeded: (errors: Problem[]) => boolean): Promise<Tally> => {
    const warnings = gaps.filter(({ errors }) => isNeeded(errors)).map(({ warning }) => warning);
    return drain([found.syntax, ...verdicts, { problems: ofComments.concat(warnings) }], sink);
  };
  let tally = await withWarnings((errors) => errors.every((error) => covered?.has(error)));
  // An error that the baseline hides says nothing either.
  if (tally.errors === 0 && tally.baselined && gaps.length > 0) tally = await withWarnings(() => true);
  const { baselineUse, ...counted } = tally;
  Object.assign(outcome.file, counted);
  outcome.baselineUse = baselineUse;
  addFailures(outcome, failures, sink);

  outcome.inSchemas = verdicts.flatMap(({ inSchema = [] }) => inSchema).filter((slips) => !reported.has(slips));
  for (const slips of outcome.inSchemas) reported.add(slips);
  return outcome;
}
