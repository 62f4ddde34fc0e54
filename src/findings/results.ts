import type { FileReport, Finding, RelatedPlace, Report, SkippedFile, Summary } from './report.js';
import type { RuleDefinition } from './rule.js';

/** The line on which a range starts, or the part of a long line around it. */
export interface Excerpt {
  text: string;
  /** The column of the first character of `text`. */
  column: number;
  /** Whether the line goes on after `text`. */
  continues: boolean;
}

/** What the reporters need beyond the public report. */
export interface ShownFinding extends Finding {
  excerpt?: Excerpt;
  related?: (RelatedPlace & { excerpt?: Excerpt })[];
  /** What the baseline knows it by. It stays the same when lines move. */
  offendingText?: string;
  /** Findings with the same key have one cause, and the terminal shows them as one. */
  foldKey?: string;
  /** A warning that a remote schema has not been fetched. The terminal counts these apart. */
  isUnfetched?: boolean;
}

export interface FileResult extends FileReport {
  findings: ShownFinding[];
  /** The warnings that `--quiet` took out of `findings`. */
  quieted?: ShownFinding[];
  errors: number;
  warnings: number;
  incomplete?: boolean;
  baselined?: number;
  suppressed?: number;
}

export interface Results {
  files: FileResult[];
  skipped: SkippedFile[];
  summary: Summary;
  /** The rules of the configs' checks, by id. */
  customRules?: Record<string, RuleDefinition>;
  /** What the paths are relative to. */
  cwd: string;
  /** The git root, else the project root. */
  repositoryRoot: string;
  /** In a whole run, how many files `schemagate fetch` might get a schema for. */
  fetchable: number;
  /** How many entries of the baseline match nothing. */
  stale: number;
  /** How many files could not be checked because a sparse checkout lacks them. */
  absent: number;
}

/** Whether every selected file was there to be read, and got the schema that it asks for. */
export const isComplete = ({ summary, absent }: Results): boolean => summary.incomplete === 0 && absent === 0;

function without<Value extends object>(value: Value, hidden: (keyof Value)[]): Value {
  const kept = Object.entries(value).filter(([key, field]) => field !== undefined && !hidden.includes(key as never));
  return Object.fromEntries(kept) as Value;
}

function publicFinding(finding: ShownFinding): Finding {
  const related = finding.related?.map((place) => without(place, ['excerpt']));
  return without({ ...finding, related }, ['excerpt', 'offendingText', 'foldKey', 'isUnfetched']);
}

export function publicFile(file: FileResult): FileReport {
  return without({ ...file, findings: file.findings.map(publicFinding) }, [
    'quieted',
    'errors',
    'warnings',
    'incomplete',
    'baselined',
    'suppressed',
  ]);
}

export function publicReport({ files, skipped, summary }: Results): Report {
  return { version: 1, files: files.map(publicFile), skipped, summary };
}
