import path from 'node:path';
import { byPlace } from '../check/placer.js';
import type { Checked, Outcome } from '../check/task.js';
import type { ProblemsIn } from '../contract/validator.js';
import { customRulesOf, definitionOf } from '../custom/entry.js';
import { byPath } from '../files/paths.js';
import { syntaxOf } from '../files/syntax.js';
import type { SkippedFile, Summary } from '../findings/report.js';
import type { FileResult, Results } from '../findings/results.js';
import type { Baselines } from './baseline/baselines.js';
import type { Selection } from './select/selection.js';
import type { Workspace } from './workspace.js';

/** Adds the slips in schemas and configs that the check of other files has shown. */
export async function withBeside(
  outcomes: Outcome[],
  inConfigs: ProblemsIn[],
  baselines: Baselines,
  workspace: Workspace,
): Promise<Outcome[]> {
  const found = outcomes
    .flatMap((outcome) => (outcome.kind === 'checked' && outcome.inSchemas) || [])
    .concat(inConfigs);
  return found.length === 0 ? outcomes : (await import('./beside.js')).addBeside(outcomes, found, baselines, workspace);
}

/** A broken schema gets one entry, however many files need it and whether or not it was checked itself. */
function addBrokenSchema(files: Map<string, FileResult>, schema: FileResult): void {
  const entry = files.get(schema.path);
  if (!entry) return void files.set(schema.path, schema);
  for (const finding of schema.findings) {
    const known = entry.findings.find(
      (other) => other.range.start.line === finding.range.start.line && other.severity === 'error',
    );
    if (known) {
      known.foldKey ??= finding.foldKey;
    } else {
      entry.findings.push(finding);
      entry.findings.sort(byPlace);
      entry.errors++;
    }
  }
}

function summarise(files: FileResult[], skipped: SkippedFile[]): Summary {
  const total = (amount: (file: FileResult) => number): number => files.reduce((sum, file) => sum + amount(file), 0);
  const withSchema = total((file) => Number(file.schemas.some(({ applied }) => applied)));
  return {
    files: files.length,
    errors: total((file) => file.errors),
    warnings: total((file) => file.warnings),
    withSchema,
    syntaxOnly: files.length - withSchema,
    skipped: skipped.length,
    baselined: total((file) => file.baselined ?? 0),
    suppressed: total((file) => file.suppressed ?? 0),
    incomplete: total((file) => Number(file.incomplete ?? false)),
  };
}

/** Puts outcomes into path order, so that the report does not depend on which thread was first. */
export function collect(
  outcomes: Outcome[],
  selection: Pick<Selection, 'skipped' | 'isWhole' | 'absent'>,
  { cwd, boundary, projects }: Workspace,
): Results {
  const checked = outcomes.filter((outcome) => outcome.kind === 'checked').sort((a, b) => byPath(a.file, b.file));
  const entries = new Map(checked.map(({ file }) => [file.path, file]));
  for (const schema of checked.flatMap(({ brokenSchemas }) => brokenSchemas ?? [])) addBrokenSchema(entries, schema);

  const files = [...entries.values()].sort(byPath);
  const skippedLate = outcomes
    .filter((outcome) => outcome.kind === 'skipped')
    .map(({ path, reason }) => ({ path, reason }));
  const skipped = [...selection.skipped, ...skippedLate].sort(byPath);
  const mayGainFromFetch = ({ file, isUnbound }: Checked): boolean => {
    if (file.findings.some(({ isUnfetched }) => isUnfetched)) return true;
    // The public catalog has no schemas for XML.
    const project = isUnbound && syntaxOf(file.path) !== 'xml' && projects.of(path.resolve(cwd, file.path));
    return project && !project.settings.pins && project.config?.config.fetch?.catalog !== false;
  };
  // Where configs share an id, the run's own describes it.
  const customRules = projects.all.toReversed().flatMap(({ settings }) => customRulesOf(settings.checks));
  return {
    files,
    skipped,
    summary: summarise(files, skipped),
    customRules: Object.fromEntries(customRules.map((each) => [each.rule, definitionOf(each)])),
    cwd,
    repositoryRoot: boundary,
    fetchable: selection.isWhole ? checked.filter(mayGainFromFetch).length : 0,
    stale: 0,
    absent: selection.absent.size,
  };
}
