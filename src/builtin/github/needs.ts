import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { isPartial } from '../../data/document/document.js';
import type { Field } from './field.js';
import type { Log } from './log.js';

const rule = 'github/invalid-needs';

function reportUnknown(need: Field, id: string, job: Field, jobs: Field, log: Log): void {
  const ids = jobs.entries.flatMap((each) => (each === job ? [] : each.key));
  const meant = jobs.entries.find((each) => each.get('name')?.text === id)?.key ?? nearest(id, ids);
  const otherwise = ids.length > 0 ? `The other jobs are ${listOf(ids.map(quote), 'and')}.` : 'Remove it.';
  const help = id.includes(',') ? 'Put several jobs in brackets.' : (didYouMean(meant) ?? otherwise);
  // A job whose id is refused is likely the one that is meant.
  if (meant && log.isAstray(meant)) return;
  log.atValue(need, { rule, message: `${quote(id)} is needed, but is not a job of this workflow`, help });
}

/** Reports each need that leads nowhere, and each that closes a circle. */
export function checkNeeds(jobs: Field, log: Log): void {
  const byId = new Map(jobs.entries.map((job) => [job.key.toLowerCase(), job]));
  const done = new Set<Field>();
  const trail: Field[] = [];

  function visit(job: Field): void {
    if (done.has(job)) return;
    trail.push(job);
    for (const need of job.get('needs')?.items ?? []) {
      if (need.text === undefined) continue;
      const needed = byId.get(need.text.toLowerCase());
      if (needed && trail.includes(needed)) reportCircle(trail.slice(trail.indexOf(needed)));
      else if (needed) visit(needed);
      else if (!isPartial(jobs.value)) reportUnknown(need, need.text, job, jobs, log);
    }
    trail.pop();
    done.add(job);
  }

  /** Jobs mostly need those above them, so the circle is reported at its topmost job. */
  function reportCircle(circle: Field[]): void {
    const at = circle.indexOf(jobs.entries.find((job) => circle.includes(job)) as Field);
    const [first, next] = [circle[at], circle[(at + 1) % circle.length]] as [Field, Field];
    const need = first.get('needs')?.items.find(({ text }) => byId.get(text?.toLowerCase() ?? '') === next);
    const chain = [...circle.slice(at), ...circle.slice(0, at + 1)].map(({ key }) => quote(key)).join(' → ');
    const message =
      circle.length === 1 ? `The job ${quote(first.key)} needs itself` : `Jobs need each other in a circle: ${chain}`;
    if (need) log.atValue(need, { rule, message, help: 'Remove the need that closes the circle.' });
  }

  for (const job of jobs.entries) visit(job);
}
