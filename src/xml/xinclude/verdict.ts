import type { Verdict } from '../../contract/validator.js';
import type { Problem } from '../../findings/problem.js';
import { merge, type Merged, type MergeRequest } from './merge.js';

const keyOf = ({ rule, span, message }: Problem): string => `${rule} ${span.start} ${message}`;

/** Whether inclusion cures nothing. The schema then allows the includes, and mending the file itself is enough. */
function curesNothing(asWritten: Verdict, included: Verdict): boolean {
  const left = new Set(included.problems.map(keyOf));
  return asWritten.problems.every((problem) => left.has(keyOf(problem)));
}

/** The verdict on a document that is invalid as written. `asWritten` is asked for only if it is invalid both ways. */
export async function afterInclusion(
  request: MergeRequest,
  asWritten: () => Verdict | Promise<Verdict>,
  judge: (subject: Merged) => Promise<Verdict>,
): Promise<Verdict> {
  const { merged, problems, dependencies } = await merge(request);
  if (problems.length > 0) return { problems, notApplied: 'an include could not be followed', dependencies };
  if (!merged) return asWritten();
  let verdict = await judge(merged);
  if (verdict.problems.length > 0) {
    const written = await asWritten();
    if (curesNothing(written, verdict)) verdict = written;
  }
  return { ...verdict, dependencies: [...dependencies, ...(verdict.dependencies ?? [])] };
}
