import { isPartial } from '../../../data/document/document.js';
import { isObject } from '../../../data/document/nodes.js';
import { didYouMean, nearest } from '../../../findings/nearest.js';
import { listOf, quote } from '../../../findings/wording.js';
import { isSameName, stepsOf, type Field } from '../field.js';
import type { Log } from '../log.js';
import type { Mistake } from './syntax.js';
import type { Access, Name } from './tokens.js';

/** By a context, or with `.*` by any member of it. */
const fixedProperties: Record<string, string | undefined> = {
  github:
    'action action_path action_ref action_repository action_status actor actor_id api_url artifact_cache_size_limit base_ref env event event_name event_path graphql_url head_ref job job_workflow_ref job_workflow_sha output path ref ref_name ref_protected ref_type repository repository_id repository_owner repository_owner_id repository_visibility repositoryUrl retention_days run_attempt run_id run_number secret_source server_url sha state step_summary token triggering_actor workflow workflow_ref workflow_sha workspace',
  job: 'check_run_id container services status workflow_file_path workflow_ref workflow_repository workflow_sha',
  runner: 'arch debug environment name os temp tool_cache workspace',
  strategy: 'fail-fast job-index job-total max-parallel',
  'jobs.*': 'outputs result',
  'needs.*': 'outputs result',
  'steps.*': 'conclusion outcome outputs',
};

function fixedMistake(owner: string, name: Name | undefined): Mistake | undefined {
  const known = fixedProperties[owner]?.split(' ');
  if (!name || !known || known.some((each) => isSameName(each, name.text))) return undefined;
  const meant = nearest(name.text, known);
  const message = `${quote(name.text)} is not a known property of ${owner.replace('*', '<id>')}, so it is empty`;
  const help = didYouMean(meant) ?? `The properties are ${listOf(known, 'and')}.`;
  return { message, help, start: name.start, end: name.end, tolerated: !meant };
}

/** The names that a file defines for a context, with the end of the sentence that says a name is not among them. */
type Defined = [names: string[] | undefined, absence: string];

/** Undefined where an expression, a template or a mistake hides some of them. */
function keysIn(mapping: Field | undefined): string[] | undefined {
  if (!mapping || mapping.value === null) return [];
  const keys = mapping.entries.map(({ key }) => key);
  return isObject(mapping.value) && !isPartial(mapping.value) && !keys.join().includes('${{') ? keys : undefined;
}

const joined = (lists: (string[] | undefined)[]): string[] | undefined =>
  lists.includes(undefined) ? undefined : (lists as string[][]).flat();

const textsOf = (fields: (Field | undefined)[]): string[] | undefined =>
  joined(fields.map((field) => (field ? (field.text === undefined ? undefined : [field.text]) : [])));

/** Finds what the file defines, as seen from one field. */
class Scope {
  private readonly job?: Field;

  constructor(
    private readonly field: Field,
    private readonly root: Field,
    private readonly log: Log,
  ) {
    const [top, id] = field.path;
    this.job = top === 'jobs' ? root.get('jobs')?.get(String(id)) : undefined;
  }

  steps(): Defined {
    const steps = stepsOf(this.job ?? this.root.get('runs'));
    const ids = steps.map((step) => step.get('id'));
    const isSure = ids.every((id) => !this.log.isFlawed(id)) && joined(steps.map(keysIn));
    let own: Field | undefined = this.field;
    while (own && !steps.includes(own)) own = own.parent;
    const earlier = own ? ids.slice(0, steps.indexOf(own) + 1) : ids;
    return [
      this.unless(['id', 'steps'], isSure ? textsOf(earlier) : undefined),
      `the id of ${own ? 'an earlier' : 'a'} step`,
    ];
  }

  needs(): Defined {
    const needs = this.job?.get('needs');
    const names = this.log.isFlawed(needs) ? undefined : textsOf(needs?.items ?? []);
    return [this.unless(['needs'], names), 'under "needs" of this job'];
  }

  jobs(): Defined {
    return [keysIn(this.root.get('jobs')), 'a job of this workflow'];
  }

  outputs(id: string): Defined {
    const job = this.root.get('jobs')?.named(id);
    const names = !job || job.get('uses') ? undefined : keysIn(job.get('outputs'));
    return [this.unless(['outputs', 'uses'], names), `an output of the job ${quote(id)}`];
  }

  /** An action sees the matrix of whichever job calls it. */
  matrix(): Defined {
    const strategy = this.job?.get('strategy');
    const matrix = strategy?.get('matrix');
    const lists = [matrix, ...(matrix?.get('include')?.items ?? [])].map(keysIn);
    const isSure = this.job && keysIn(strategy) && !this.log.isFlawed(strategy);
    const names = isSure ? joined(lists)?.filter((key) => key !== 'include' && key !== 'exclude') : undefined;
    return [this.unless(['strategy', 'matrix', 'include'], names), 'a key of the matrix of this job'];
  }

  inputs(): Defined {
    const on = this.root.get('on');
    const owners = on ? [on.get('workflow_call'), on.get('workflow_dispatch')] : [this.root];
    const isSure = !this.log.isFlawed(on ?? this.root.get('inputs')) && (on ?? !this.root.get('jobs'));
    const names = isSure ? joined(owners.map((owner) => keysIn(owner?.get('inputs')))) : undefined;
    return [this.unless(['inputs'], names), 'a declared input'];
  }

  private unless(astray: string[], names: string[] | undefined): string[] | undefined {
    return astray.some((key) => this.log.isAstray(key)) ? undefined : names;
  }
}

function undefinedMistake(name: Name | undefined, [names, absence]: Defined): Mistake | undefined {
  if (!name || !names || names.some((each) => isSameName(each, name.text))) return undefined;
  const others = names.length > 0 ? `, or use ${listOf([...new Set(names)].map(quote))}` : '';
  return {
    rule: 'github/undefined-reference',
    message: `${quote(name.text)} is not ${absence}, so it is empty`,
    help: didYouMean(nearest(name.text, names)) ?? `Add it${others}.`,
    start: name.start,
    end: name.end,
  };
}

/** A property that is not there gives an empty value, and no error. */
export function propertyMistake(access: Access, field: Field, root: Field, log: Log): Mistake | undefined {
  const [{ text }, member, property, output] = access;
  const context = text.toLowerCase();
  if (!member) return undefined;
  if (!/^(steps|needs|jobs|matrix|inputs)$/.test(context)) return fixedMistake(context, member);
  const scope = new Scope(field, root, log);
  const readsOutput = context !== 'steps' && `${context}.*` in fixedProperties && property?.text === 'outputs';
  return (
    undefinedMistake(member, scope[context as 'steps' | 'needs' | 'jobs' | 'matrix' | 'inputs']()) ??
    fixedMistake(`${context}.*`, property) ??
    (readsOutput ? undefinedMistake(output, scope.outputs(member.text)) : undefined)
  );
}
