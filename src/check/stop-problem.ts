import type { ReadFailure } from '../files/source.js';
import { LimitExceeded, limitProblem } from '../findings/limits.js';
import { startOfFile, type Problem } from '../findings/problem.js';
import { UserError } from '../findings/user-error.js';
import { messageOf } from '../findings/wording.js';
import { version } from '../package.js';

export function readProblem({ cause, reason, help }: ReadFailure): Problem {
  const message = `The file ${reason}`;
  if (cause === 'too-large') return limitProblem({ limit: 'fileSize', message, span: startOfFile });
  return { rule: 'file/unreadable', message, help, span: startOfFile };
}

/** The one finding for a check that did not come to its end. A `UserError` is thrown on, since it ends the run. */
export function stopProblem(error: unknown): Problem {
  if (error instanceof UserError) throw error;
  if (error instanceof LimitExceeded) return limitProblem(error);
  if (/allocate Wasm memory/i.test(messageOf(error))) {
    const message = 'libxml2 cannot start, since the address space of this process is limited';
    return { rule: 'file/limit', message, help: 'Set NODE_OPTIONS=--disable-wasm-trap-handler.', span: startOfFile };
  }
  if (/call stack size|out of memory|memory limit|Invalid string length|allocation failed/i.test(messageOf(error))) {
    const help = 'List the file under "ignore" in the config, or give Node more memory with --max-old-space-size.';
    return {
      rule: 'file/limit',
      message: 'The file is too large or too deep to check in memory',
      help,
      span: startOfFile,
    };
  }
  return {
    rule: 'file/crash',
    message: `schemagate ${version} failed on this file: ${messageOf(error).split('\n')[0]}`,
    help: 'This is a bug in schemagate. Please report it with the file; list the file under "ignore" until it is mended.',
    span: startOfFile,
  };
}
