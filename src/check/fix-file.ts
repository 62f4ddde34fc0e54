import type { CheckedFile } from '../contract/context.js';
import { applyEdits } from '../files/apply-edits.js';
import { systemReason } from '../files/source.js';
import { writeAtomically } from '../files/write-atomically.js';
import { startOfFile, type Edit } from '../findings/problem.js';
import type { Environment } from './environment.js';
import { examine, problemsIn, type Examination } from './examine.js';
import { levellerOf } from './levels.js';
import { toDocument } from './read-document.js';
import { toOutcome } from './outcome.js';
import { reportFile } from './report-file.js';
import { readComments } from './sink.js';
import type { Checked, Task } from './task.js';

interface Examined {
  bytes: Uint8Array;
  file: CheckedFile;
  found: Examination;
}

/** One fix can uncover another. */
const mostRounds = 5;

/** Applies a file's safe fixes, checks the result, and writes it once. */
export async function fixFile(task: Task, original: Examined, environment: Environment): Promise<Checked> {
  const { settings } = environment;
  const level = levellerOf(task.binding.rules, settings.rules);
  const editsOf = async (found: Examination): Promise<Edit[]> => {
    const fixable = problemsIn(found).filter((each) => each.fix && level(each) !== 'off');
    const comments = await readComments(fixable, found.parsed, level, settings.checks);
    return fixable.flatMap((each) => (each.fix && !comments?.covered.has(each) ? each.fix : []));
  };

  let { bytes, file, found } = original;
  let fixed = 0;
  for (let round = 0, edits = await editsOf(found); round < mostRounds && edits.length > 0; round++) {
    const edited = applyEdits(bytes, file, edits);
    if (edited === bytes) break;
    fixed += edits.length;
    bytes = edited;
    file = toDocument(task, bytes, settings);
    found = await examine(file, task, environment);
    edits = await editsOf(found);
  }
  // A Ctrl+C that came during the check takes effect before anything is written.
  await new Promise(setImmediate);
  try {
    if (fixed > 0) writeAtomically(task.path, bytes);
  } catch (error) {
    const message = `The fixes could not be written: ${systemReason(error)}`;
    original.found.syntax.problems.push({ rule: 'file/unreadable', message, span: startOfFile });
    return toOutcome(task, original.file.text, original.found, settings);
  }
  const outcome = await reportFile(task, file, found, environment);
  if (fixed > 0) outcome.file.fixed = fixed;
  return outcome;
}
