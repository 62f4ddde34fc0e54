import type { Entry } from '../baseline/entries.js';
import { offendingText } from '../baseline/offending-text.js';
import type { ParsedFile } from '../contract/parsed-file.js';
import type { Checks } from '../custom/check.js';
import type { Problems } from '../findings/problem-list.js';
import type { Problem } from '../findings/problem.js';
import type { FileResult, ShownFinding } from '../findings/results.js';
import { withoutDuplicates, type Rated } from './duplicates.js';
import type { Leveller } from './levels.js';
import { byPlace, copyOf, Placer } from './placer.js';
import type { Suppression } from './suppression/index.js';
import type { BaselineUse } from './task.js';

export interface Sink {
  text: string;
  parsed?: ParsedFile;
  level: Leveller;
  /** The problems that a comment covers. */
  covered?: ReadonlySet<Problem>;
  /** The file's entries, where there is a baseline. */
  baseline?: readonly Entry[];
  /** How many findings are listed. */
  most: number;
}

export interface Tally extends Pick<
  FileResult,
  'findings' | 'errors' | 'warnings' | 'omitted' | 'suppressed' | 'baselined'
> {
  baselineUse?: BaselineUse;
}

export const mayHaveDirectives = (text: string): boolean => text.includes('schemagate-ignore');

export async function readComments(
  problems: Problem[],
  parsed: ParsedFile | undefined,
  level: Leveller,
  checks: Checks,
): Promise<Suppression | undefined> {
  if (!parsed || !mayHaveDirectives(parsed.file.text)) return undefined;
  return (await import('./suppression/index.js')).suppress(problems, parsed, level, checks);
}

async function pathsOf(rated: Rated[], parsed: ParsedFile | undefined): Promise<Map<Rated, string | undefined>> {
  const paths = rated.length > 0 ? await parsed?.pathsAt(rated.map(({ problem }) => problem.span.start)) : undefined;
  return new Map(rated.map((each, at) => [each, each.problem.documentPath ?? paths?.[at]]));
}

async function applyBaseline(
  paths: Map<Rated, string | undefined>,
  baseline: readonly Entry[],
  text: string,
): Promise<{ old: Set<Rated>; use: BaselineUse }> {
  const { canBeRecorded, entryOf, matchEntries } = await import('../baseline/entries.js');
  const rated = [...paths.keys()].filter(({ problem }) => canBeRecorded(problem.rule));
  const found = rated.map((each) => entryOf(each.problem, paths.get(each), text));
  const matches = matchEntries(found, baseline);
  const matched = matches.filter((match) => match !== undefined);
  return { old: new Set(rated.filter((_, at) => matches[at])), use: { found, matched } };
}

/** Every problem becomes a finding here: after its rule's level, the comments, the baseline and the cap, in that order. */
export async function drain(
  sources: Problems[],
  { text, parsed, level, covered, baseline, most }: Sink,
): Promise<Tally> {
  const rate = (problem: Problem): Rated | [] => {
    const severity = level(problem);
    return severity === 'off' ? [] : { problem, isError: severity === 'error' };
  };
  const isCovered = ({ problem }: Rated): boolean => covered?.has(problem) === true;
  const levelled = sources.map(({ problems }) => problems.flatMap(rate));
  const suppressed = withoutDuplicates(levelled.map((list) => list.filter(isCovered))).length;
  let rated = withoutDuplicates(levelled.map((list) => list.filter((each) => !isCovered(each))));
  rated.sort((a, b) => Number(b.isError) - Number(a.isError) || a.problem.span.start - b.problem.span.start);

  const paths = await pathsOf(baseline ? rated : rated.slice(0, most), parsed);
  const { old, use } = baseline && rated.length > 0 ? await applyBaseline(paths, baseline, text) : {};
  rated = rated.filter((each) => !old?.has(each));

  const errors = rated.filter(({ isError }) => isError).length;
  const totals = { error: errors, warning: rated.length - errors, off: 0 };
  for (const kind of sources.flatMap(({ unlisted = [] }) => unlisted)) totals[level(kind)] += kind.amount;
  const placer = new Placer(text);
  const findings = rated.slice(0, most).map((each): ShownFinding => ({
    ...placer.finding(each.problem, each.isError ? 'error' : 'warning'),
    documentPath: paths.get(each),
    offendingText: copyOf(offendingText(each.problem, paths.get(each), text)),
  }));
  return {
    findings: findings.sort(byPlace),
    errors: totals.error,
    warnings: totals.warning,
    omitted: totals.error + totals.warning - findings.length || undefined,
    suppressed,
    baselined: old?.size,
    baselineUse: use,
  };
}
