import path from 'node:path';
import { relativePath } from '../files/paths.js';
import type { Finding } from '../findings/report.js';
import type { Results } from '../findings/results.js';

interface ReportOptions {
  colour: boolean;
  /** The width of the terminal, if there is one. */
  columns?: number;
  /** The terminal report goes to the same log, so there is no need to list findings again. */
  besidePretty: boolean;
  /** Only errors are wanted. The results have lost their warnings already. */
  quiet?: boolean;
}

export type Reporter = (results: Results, options: ReportOptions) => string;

/** GitHub and GitLab want paths from the root of the repository. */
export function repositoryPath({ cwd, repositoryRoot }: Results, file: string): string {
  return relativePath(repositoryRoot, path.resolve(cwd, file));
}

/** A finding's message and help, for a format that has one field for both. */
export function fullMessage({ message, help }: Finding, separator = ' '): string {
  if (help === undefined) return message;
  // The message of a check may be a whole sentence.
  return `${message}${/[\p{L}\d)"'][.!?]$/u.test(message) ? '' : '.'}${separator}${help}`;
}
