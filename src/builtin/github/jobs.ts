import { isPartial } from '../../data/document/document.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { capitalised, type Field } from './field.js';
import type { Findings } from './findings.js';
import { checkShell, checkSteps, idMistake } from './steps.js';

const rule = 'github/invalid-value';
const usualRunners = ['ubuntu-latest', 'windows-latest', 'macos-latest', 'self-hosted'];

export function checkNotEmpty(field: Field | undefined, noun: string, findings: Findings): void {
  if (!field?.isEmpty) return;
  findings.atKey(field, { rule, message: `${capitalised(field.label)} is empty`, help: `Add at least one ${noun}.` });
}

export function checkConcurrency(owner: Field, findings: Findings): void {
  const concurrency = owner.get('concurrency');
  const queue = concurrency?.get('queue');
  if (queue?.value !== 'max' || concurrency?.get('cancel-in-progress')?.value !== true) return;
  const message = '"queue: max" is not allowed beside "cancel-in-progress: true"';
  findings.atKey(queue, { rule: 'github/conflicting-keys', message, help: 'Remove one of them.' });
}

function checkMatrix(matrix: Field, findings: Findings): void {
  checkNotEmpty(matrix, 'key', findings);
  const vectors = matrix.entries.filter(({ key }) => key !== 'include' && key !== 'exclude');
  for (const vector of vectors) if (Array.isArray(vector.value)) checkNotEmpty(vector, 'value', findings);
  const names = vectors.map(({ key }) => key);
  if (findings.isFlawed(matrix) || isPartial(matrix.value) || names.join().includes('${{')) return;
  for (const entry of matrix.get('exclude')?.children.flatMap(({ entries }) => entries) ?? []) {
    if (matrix.named(entry.key) || entry.key.includes('${{')) continue;
    const message = `${quote(entry.key)} under "exclude" is not a key of the matrix`;
    const otherwise = names.length > 0 ? `Its keys are ${listOf(names.map(quote), 'and')}.` : 'Remove it.';
    const help = didYouMean(nearest(entry.key, names)) ?? otherwise;
    findings.atKey(entry, { rule: 'github/unknown-key', message, help });
  }
}

function checkCall(uses: Field, findings: Findings): void {
  const form =
    /^(?:[.$]\/\.github\/workflows\/[^@]+\.ya?ml|[^\s@/.][^\s@/]*\/[^\s@/]+\/\.github\/workflows\/[^@]+\.ya?ml@\S+)$/;
  if (uses.text === undefined || form.test(uses.text.trim())) return;
  const message = `${quote(uses.text)} names no workflow that a job can call`;
  const help =
    'Write owner/repository/.github/workflows/name.yml@ref or ./.github/workflows/name.yml. An action belongs in a step.';
  findings.atValue(uses, { rule, message, help });
}

/** Any label may be that of the user's own runner, so even a near miss is only a doubt. */
function checkLabel(label: Field, findings: Findings): void {
  const { text = '' } = label;
  const meant = usualRunners.includes(text.toLowerCase()) ? undefined : nearest(text, usualRunners, 2);
  if (!meant || /^-\w$/.test(text.slice(meant.length))) return;
  const message = `${quote(text)} is not a label of GitHub's runners`;
  findings.atValue(label, { rule, message, help: didYouMean(meant), tolerated: true });
}

export function checkJob(job: Field, findings: Findings): void {
  const mistake = idMistake(job.key);
  if (mistake && !job.key.includes('${{')) findings.stray(job, mistake, job.key);
  const [uses, steps, runsOn] = [job.get('uses'), job.get('steps'), job.get('runs-on')];
  if (uses && !steps) checkCall(uses, findings);
  if (runsOn && !uses && !steps) findings.lack(job, ['steps']);
  if (Array.isArray(steps?.value)) checkNotEmpty(steps, 'step', findings);
  for (const label of runsOn?.items ?? []) checkLabel(label, findings);
  checkSteps(job, findings);
  checkShell(job.get('defaults')?.get('run')?.get('shell'), findings);
  checkConcurrency(job, findings);
  const matrix = job.get('strategy')?.get('matrix');
  if (matrix) checkMatrix(matrix, findings);
}
