import { fetchAndRun } from './lint.js';
import type { Report } from './findings/report.js';
import { publicReport } from './findings/results.js';
import { libraryOptions } from './run/library-options.js';
import type { LintOptions } from './run/lint-options.js';
import type * as Dom from './xml/dom/types.js';

export type { Config } from './config/config.js';
export type { FileReport, Finding, Position, Range, Report } from './findings/report.js';
export { UserError } from './findings/user-error.js';
export { createChecker, type Checker, type CheckerOptions } from './run/checker.js';
export { parseXml, type ParseXmlOptions, type ParseXmlResult } from './run/parse-xml.js';
export type { Dom };
export { XmlReader, type XmlEvent } from './xml/reader/incremental.js';
export type { LintOptions };

/** Does what the command does and gives its JSON report. Rejects with a `UserError` where the run cannot start. */
export async function lint(options: LintOptions = {}): Promise<Report> {
  return publicReport(await fetchAndRun(libraryOptions(options)));
}
