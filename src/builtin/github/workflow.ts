import { checkEvents } from './events.js';
import { checkConcurrency, checkJob, checkNotEmpty } from './jobs.js';
import { checkNeeds } from './needs.js';
import { checkShell } from './steps.js';
import { workflowSchema } from './structure/workflow-schema.js';
import { githubValidator } from './validator.js';
import { bareBraces, mergeKeys } from './yaml-features.js';

export const validator = githubValidator({
  noun: 'workflow',
  schema: workflowSchema,
  rootDefinition: 'workflow-root-strict',
  unsupported: [mergeKeys, bareBraces],
  check(root, log) {
    const [on, jobs] = [root.get('on'), root.get('jobs')];
    checkNotEmpty(jobs, 'job', log);
    if (on) checkEvents(on, log);
    for (const job of jobs?.entries ?? []) checkJob(job, log);
    if (jobs) checkNeeds(jobs, log);
    checkShell(root.get('defaults')?.get('run')?.get('shell'), log);
    checkConcurrency(root, log);
  },
});
