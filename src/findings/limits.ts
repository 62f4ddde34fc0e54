import { startOfFile, type Problem, type Span } from './problem.js';

export interface Limits {
  /** The size of a file in MiB, after gunzip too. */
  fileSize: number;
  /** Levels of nested elements, arrays or objects. */
  depth: number;
  /** The characters that XML entities, or the values that YAML aliases, may add to a file. */
  expansion: number;
  /** Findings listed for one file; the rest are counted. */
  findings: number;
  /** Seconds for a small file; a large one gets more. */
  seconds: number;
}

export const defaultLimits: Limits = { fileSize: 128, depth: 1000, expansion: 10_000_000, findings: 1000, seconds: 8 };

/** Ends the check of a file, which then gets one `file/limit` error. */
export class LimitExceeded extends Error {
  constructor(
    readonly limit: keyof Limits,
    message: string,
    readonly span: Span = startOfFile,
  ) {
    super(message);
  }
}

export function limitProblem({ limit, message, span }: Pick<LimitExceeded, 'limit' | 'message' | 'span'>): Problem {
  const help = `If the file is meant to be like this, raise "limits.${limit}" in the config, or list the file under "ignore".`;
  return { rule: 'file/limit', message, help, span };
}
