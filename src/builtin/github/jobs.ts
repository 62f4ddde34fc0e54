import { isPartial } from '../../data/document/document.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { capitalised, listOf, quote } from '../../findings/wording.js';
import type { Field } from './field.js';
import type { Log } from './log.js';
import { checkShell, checkSteps, idMistake } from './steps.js';

const rule = 'github/invalid-value';
const usualRunners = ['ubuntu-latest', 'windows-latest', 'macos-latest', 'self-hosted'];

export function checkNotEmpty(field: Field | undefined, noun: string, log: Log): void {
  if (!field?.isEmpty) return;
  log.atKey(field, { rule, message: `${capitalised(field.label)} is empty`, help: `Add at least one ${noun}.` });
}

export function checkConcurrency(owner: Field, log: Log): void {
  const concurrency = owner.get('concurrency');
  const queue = concurrency?.get('queue');
  if (queue?.value !== 'max' || concurrency?.get('cancel-in-progress')?.value !== true) return;
  const message = '"queue: max" is not allowed beside "cancel-in-progress: true"';
  log.atKey(queue, { rule: 'github/conflicting-keys', message, help: 'Remove one of them.' });
}

function checkMatrix(matrix: Field, log: Log): void {
  checkNotEmpty(matrix, 'key', log);
  const vectors = matrix.entries.filter(({ key }) => key !== 'include' && key !== 'exclude');
  for (const vector of vectors) if (Array.isArray(vector.value)) checkNotEmpty(vector, 'value', log);
  const names = vectors.map(({ key }) => key);
  if (log.isFlawed(matrix) || isPartial(matrix.value) || names.join().includes('${{')) return;
  for (const entry of matrix.get('exclude')?.children.flatMap(({ entries }) => entries) ?? []) {
    if (matrix.named(entry.key) || entry.key.includes('${{')) continue;
    const message = `${quote(entry.key)} under "exclude" is not a key of the matrix`;
    const otherwise = names.length > 0 ? `Its keys are ${listOf(names.map(quote), 'and')}.` : 'Remove it.';
    const help = didYouMean(nearest(entry.key, names)) ?? otherwise;
    log.atKey(entry, { rule: 'github/unknown-key', message, help });
  }
}

function checkCall(uses: Field, log: Log): void {
  const form =
    /^(?:[.$]\/\.github\/workflows\/[^@]+\.ya?ml|[^\s@/.][^\s@/]*\/[^\s@/]+\/\.github\/workflows\/[^@]+\.ya?ml@\S+)$/;
  if (uses.text === undefined || form.test(uses.text.trim())) return;
  const message = `${quote(uses.text)} names no workflow that a job can call`;
  const help =
    'Write owner/repository/.github/workflows/name.yml@ref or ./.github/workflows/name.yml. An action belongs in a step.';
  log.atValue(uses, { rule, message, help });
}

/** Any label may be that of the user's own runner, so even a near miss is only a doubt. */
function checkLabel(label: Field, log: Log): void {
  const { text = '' } = label;
  const meant = usualRunners.includes(text.toLowerCase()) ? undefined : nearest(text, usualRunners, 2);
  if (!meant || /^-\w$/.test(text.slice(meant.length))) return;
  const message = `${quote(text)} is not a label of GitHub's runners`;
  log.atValue(label, { rule, message, help: didYouMean(meant), tolerated: true });
}

export function checkJob(job: Field, log: Log): void {
  const mistake = idMistake(job.key);
  if (mistake && !job.key.includes('${{')) log.stray(job, mistake, job.key);
  const [uses, steps, runsOn] = [job.get('uses'), job.get('steps'), job.get('runs-on')];
  if (uses && !steps) checkCall(uses, log);
  if (runsOn && !uses && !steps) log.lack(job, ['steps']);
  if (Array.isArray(steps?.value)) checkNotEmpty(steps, 'step', log);
  for (const label of runsOn?.items ?? []) checkLabel(label, log);
  checkSteps(job, log);
  checkShell(job.get('defaults')?.get('run')?.get('shell'), log);
  checkConcurrency(job, log);
  const matrix = job.get('strategy')?.get('matrix');
  if (matrix) checkMatrix(matrix, log);
}
