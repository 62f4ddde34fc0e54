import { ambiguityIn, bindSchemas, nameOf, whyNamed, type Bound } from '../binding/by-content.js';
import { bindCheck } from '../binding/bind-check.js';
import type { CheckContext, CheckedFile } from '../contract/context.js';
import type { ParsedFile, SyntaxResult } from '../contract/parsed-file.js';
import { notApplied, type Validation, type Verdict } from '../contract/validator.js';
import type { Problem } from '../findings/problem.js';
import { once } from '../memo.js';
import { createContext, type Environment } from './environment.js';
import { levellerOf, type Leveller } from './levels.js';
import { stopProblem } from './stop-problem.js';
import type { Task } from './task.js';

export interface SchemaVerdict extends Pick<Bound, 'names' | 'why' | 'isCheck'> {
  verdict: Verdict;
  /** The config or `--schema` names the schema. */
  isAskedFor?: boolean;
}

/** All that was found out about a file, before the config's levels apply. */
export interface Examination {
  syntax: SyntaxResult;
  schemas: SchemaVerdict[];
  parsed?: ParsedFile;
  /** The check ended early, so the file may have schemas that are not known. */
  isStopped?: boolean;
}

const loadXml = once(() => import('../xml/parse.js'));
const loadData = once(() => import('../data/parsed-file.js'));
const loadOpaqueValues = once(() => import('../templates/opaque-values.js'));

export async function parse(file: CheckedFile, context: CheckContext): Promise<ParsedFile> {
  if (file.syntax === 'xml') return new (await loadXml()).ParsedXml(file, context);
  return (await loadData()).ParsedDataFile.parse(file, context);
}

const stopped = 'the check of the file was stopped';

/** A limit or a crash in one validator leaves the verdicts of the others standing. */
const stoppedBy = (error: unknown): Verdict => ({ problems: [stopProblem(error)], notApplied: stopped });

async function prepare(bound: Bound, parsed: ParsedFile, context: CheckContext): Promise<Validation> {
  try {
    if ('verdict' in bound) return () => Promise.resolve(bound.verdict);
    return await (await bound.load()).prepare(parsed, bound.request, context);
  } catch (error) {
    return () => Promise.resolve(stoppedBy(error));
  }
}

/** For a file whose check ends with one problem. */
export function stoppedAt(problem: Problem, { binding }: Task, cwd: string, bound: Bound[] = []): Examination {
  const named = binding.schemas?.map((schema) => ({ names: [nameOf(schema, cwd)], why: whyNamed(binding) }));
  const known = named ?? bound.filter(({ request }) => request.locations.length > 0 || !request.hint);
  const schemas = known.map(({ names, why }) => ({ names, why, verdict: notApplied(stopped) }));
  return { syntax: { problems: [problem] }, schemas, isStopped: true };
}

/** Puts one cause in place of all that it led to. */
function withOnly(problems: Problem[], reason: string, { syntax, schemas }: Examination): Examination {
  const withdrawn = (verdict: Verdict): Verdict => ({ ...verdict, ...notApplied(reason), unlisted: [] });
  return {
    syntax: { ...syntax, problems, unlisted: [] },
    schemas: schemas.map((each) => ({ ...each, verdict: withdrawn(each.verdict) })),
  };
}

export const problemsIn = ({ syntax, schemas }: Examination): Problem[] =>
  syntax.problems.concat(...schemas.map(({ verdict }) => verdict.problems));

/** Undecodable bytes and conflict markers each explain whatever else is found. */
async function withRootCause(file: CheckedFile, found: Examination, level: Leveller): Promise<Examination> {
  if (file.problem && level(file.problem) === 'error')
    return withOnly([file.problem], 'the file cannot be decoded', found);
  let result = found;
  if (problemsIn(found).some(({ tolerated }) => !tolerated) && /<{7}|>{7}/.test(file.text)) {
    const markers = (await import('../files/conflict-markers.js')).findConflictMarkers(file.text);
    if (markers.length > 0) result = withOnly(markers, 'the file has merge conflict markers', found);
  }
  const doubt = file.problem ?? file.doubt;
  return doubt ? { ...result, syntax: { ...result.syntax, problems: [doubt, ...result.syntax.problems] } } : result;
}

/** Parses a file once, and has each of its validators judge it. A limit or a crash is a problem of this file alone. */
export async function examine(file: CheckedFile, task: Task, environment: Environment): Promise<Examination> {
  const { binding } = task;
  const { cwd, rules } = environment.settings;
  const level = levellerOf(binding.rules, rules);
  const context = createContext(environment, file, level);
  let bound: Bound[] = [];
  try {
    const parsed = await parse(file, context);
    const own = await bindSchemas(parsed, binding, context.session);
    const checks = binding.checks?.filter((check) => level(check) !== 'off') ?? [];
    bound = own.concat(checks.map((check) => bindCheck(check, file, context.session)));
    const validations: Validation[] = [];
    for (const each of bound) validations.push(await prepare(each, parsed, context));
    const syntax = await parsed.finish(own.map(({ request }) => request));

    const schemas: SchemaVerdict[] = [];
    for (const [at, { names, why, request, isCheck }] of bound.entries()) {
      const again: Validation = async () => validations[at]?.().catch(stoppedBy);
      let verdict = await again();
      const isAskedFor = request.chosenBy === 'user';
      if (verdict && !binding.schemas && !isAskedFor && (verdict.problems.length > 0 || verdict.failures?.length)) {
        const { withOpaqueValues } = await loadOpaqueValues();
        verdict = await withOpaqueValues({ verdict, request, again }, parsed, environment.source);
      }
      if (verdict) schemas.push({ names, why, verdict, isAskedFor, isCheck });
    }
    if (schemas.length === checks.length) syntax.problems = syntax.problems.concat(ambiguityIn(binding));
    const found = { syntax, schemas, parsed };
    const isSound = !file.problem && !file.doubt && problemsIn(found).length === 0;
    return isSound ? found : await withRootCause(file, found, level);
  } catch (error) {
    return stoppedAt(stopProblem(error), task, cwd, bound);
  }
}
