import type { CheckedFile } from '../contract/context.js';
import { looksLikeLink } from '../files/links.js';
import { relativePath } from '../files/paths.js';
import { isFailure, type ReadFailure, type ReadResult } from '../files/source.js';
import { syntaxOf } from '../files/syntax.js';
import type { Problem } from '../findings/problem.js';
import { declaredLanguage, skipReason } from '../templates/declared.js';
import type { Environment, Environments } from './environment.js';
import { examine, problemsIn, stoppedAt } from './examine.js';
import { decodeContent, isOtherKind, readContent, standInReason } from './read-document.js';
import { changedAmong, isUnaffectedByPath, isUnaffectedByText, noteDependencies } from './recheck-filter.js';
import { isPartOfSchema } from './schema-part.js';
import type { Settings } from './settings.js';
import { toOutcome } from './outcome.js';
import { reportFile } from './report-file.js';
import { readProblem, stopProblem } from './stop-problem.js';
import { linkReason, type Checked, type Outcome, type Task } from './task.js';
import { templateLanguage } from './template-language.js';

const unaffected: Outcome = { kind: 'unaffected' };

function withReason(outcome: Checked, recheckedFor: string | undefined): Checked {
  if (recheckedFor !== undefined) outcome.file.recheckedFor = recheckedFor;
  return outcome;
}

export function stoppedOutcome(task: Task, problem: Problem, settings: Settings): Promise<Checked> {
  return toOutcome(task, '', stoppedAt(problem, task, settings.cwd), settings);
}

/** With `core.symlinks=false` the disk has a link as a plain file, and only the source looks through it. */
async function behindLink(task: Task, bytes: Uint8Array, { source }: Environment): Promise<ReadResult | undefined> {
  const read = await source.read(task.path);
  return isFailure(read) || Buffer.compare(read, bytes) !== 0 ? read : undefined;
}

type Read =
  | ReadFailure
  | { skipped: string }
  | { linked: Uint8Array }
  /** Only --fix needs the bytes, which would otherwise double the memory of a large file. */
  | { file: CheckedFile; isPacked: boolean; bytes?: Uint8Array };

async function readFile(task: Task, environment: Environment): Promise<Read> {
  const { settings } = environment;
  const { bytes, isPacked } = await readContent(task, settings);
  if (isFailure(bytes)) return bytes;
  const standIn = standInReason(bytes);
  if (standIn) return { skipped: standIn };
  const mayBeLink = task.content === undefined && !isPacked && looksLikeLink(bytes);
  const linked = mayBeLink ? await behindLink(task, bytes, environment) : undefined;
  if (linked) return task.named && !isFailure(linked) ? { linked } : { skipped: linkReason };
  return { file: await decodeContent(task, bytes, settings), isPacked, bytes: settings.fix ? bytes : undefined };
}

/** Takes one file from its bytes to its entry in the report. */
async function checkFile(task: Task, environment: Environment): Promise<Outcome> {
  const { settings } = environment;
  const { binding, recheck } = task;
  const [reason, triggers] = typeof recheck === 'string' ? [recheck] : [undefined, recheck];
  const skip = (why: string): Outcome =>
    recheck ? unaffected : { kind: 'skipped', path: relativePath(settings.cwd, task.path), reason: why };
  if (triggers && isUnaffectedByPath(task, triggers, environment)) return unaffected;
  if (isOtherKind(task)) return binding.ifXml === 'named' ? skip('not a known kind of file') : unaffected;

  const read = await readFile(task, environment);
  if ('cause' in read) {
    return triggers ? unaffected : withReason(await stoppedOutcome(task, readProblem(read), settings), reason);
  }
  if ('skipped' in read) return skip(read.skipped);
  if ('linked' in read) return checkFile({ ...task, content: read.linked }, environment);
  const { file, isPacked, bytes } = read;
  if (triggers && isUnaffectedByText(task, file, triggers, environment)) return unaffected;
  const declared = binding.schemas ? undefined : await declaredLanguage(file, environment.source);
  if (declared) return skip(skipReason(declared));

  const found = await examine(file, task, environment);
  // Only the loaded schema shows what its parts are.
  if (isPartOfSchema(task, found)) {
    if (!binding.givenSyntax && !syntaxOf(task.path)) return skip('the schema or a part of it');
    return checkFile({ ...task, binding: { ...binding, schemas: undefined } }, environment);
  }
  const language = binding.schemas ? undefined : await templateLanguage(file, found, task, environment);
  if (language) return skip(skipReason(language));
  const trigger = triggers && changedAmong(noteDependencies(task, found, environment), triggers);
  if (triggers && !trigger) return unaffected;

  // An edit cannot keep the other bytes of a compressed file.
  if (isPacked) for (const problem of problemsIn(found)) problem.fix = undefined;
  // Fixes are for what the user changed, and has on the disk.
  if (bytes && !recheck && !task.content && problemsIn(found).some((problem) => problem.fix)) {
    const { fixFile } = await import('./fix-file.js');
    return fixFile(task, { bytes, file, found }, environment);
  }
  return withReason(await reportFile(task, file, found, environment), reason ?? trigger?.name);
}

/** Checks files side by side, so that they share one watchdog. A crash stays with its file. */
export function checkBatch(tasks: Task[], environments: Environments): Promise<Outcome[]> {
  return Promise.all(
    tasks.map(async (task) => {
      const environment = await environments(task.project);
      try {
        return await checkFile(task, environment);
      } catch (error) {
        return stoppedOutcome(task, stopProblem(error), environment.settings);
      }
    }),
  );
}
