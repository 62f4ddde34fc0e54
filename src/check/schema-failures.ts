import path from 'node:path';
import { notFetched } from '../binding/remote.js';
import { isUsersOwn, type BrokenSchema, type SchemaFailure, type Unavailable } from '../contract/resources.js';
import { didYouMean, nearest } from '../findings/nearest.js';
import { startOfFile } from '../findings/problem.js';
import type { FileResult, ShownFinding } from '../findings/results.js';
import { builtins } from '../registry/validators.js';
import type { Leveller } from './levels.js';
import { Placer } from './placer.js';

interface FailureReport {
  finding: ShownFinding;
  /** The user asked for this schema, so the check could not be done. */
  incomplete: boolean;
  /** The finding in the schema's own file. */
  brokenSchema?: FileResult;
}

interface Place {
  placer: Placer;
  level: Leveller;
}

function helpFor({ name, help, cause }: Unavailable): string | undefined {
  const word = path.posix.basename(name);
  const names = [...builtins.map((builtin) => builtin.name), 'none'];
  if (cause !== 'missing' || word.includes('.') || names.includes(word)) return help;
  return didYouMean(nearest(word, names)) ?? help ?? `The built-in schemas are ${names.slice(0, -1).join(', ')}.`;
}

function unavailable(resource: Unavailable, failure: SchemaFailure, at: Place): FailureReport | undefined {
  const incomplete = failure.isAskedFor === true || resource.cause === 'damaged';
  const severity = incomplete ? 'error' : at.level({ rule: 'schema/unavailable' });
  if (severity === 'off') return undefined;
  const finding = {
    rule: 'schema/unavailable',
    severity,
    message: `The schema ${resource.name} ${resource.reason}`,
    help: helpFor(resource),
    ...at.placer.place(failure.hint ?? startOfFile),
    foldKey: resource.url,
    isUnfetched:
      severity === 'warning' && resource.cause === 'not-fetched' && resource.reason === notFetched('').reason,
  };
  return { finding, incomplete };
}

function broken(failure: BrokenSchema & SchemaFailure, at: Place): FailureReport | undefined {
  const { resource, message, help } = failure;
  const isOwn = isUsersOwn(resource);
  const incomplete = failure.isAskedFor === true || (isOwn && failure.kind === 'invalid');
  const severity = failure.isAskedFor ? 'error' : at.level({ rule: 'schema/invalid', tolerated: !incomplete });
  if (severity === 'off') return undefined;

  const inSchema = new Placer(failure.text).place(failure.span);
  const { line, column } = inSchema.range.start;
  const verdict = failure.kind === 'invalid' ? 'is broken' : 'is not supported';
  const common = { rule: 'schema/invalid', severity, help, foldKey: `${resource.url}:${line}:${column}` };
  const finding = {
    ...common,
    message: `The schema ${resource.name}:${line}:${column} ${verdict}: ${message}`,
    ...at.placer.place(failure.hint ?? startOfFile),
    related: [{ message, path: resource.name, ...inSchema }],
  };
  if (!isOwn || severity !== 'error') return { finding, incomplete: incomplete && severity === 'error' };
  const findings = [{ ...common, message, ...inSchema }];
  return {
    finding,
    incomplete,
    brokenSchema: { path: resource.name, schema: null, schemas: [], findings, errors: 1, warnings: 0 },
  };
}

/** Words the reason why a document's schema could not be applied. Undefined where the config turns that off. */
export function reportFailure(failure: SchemaFailure, at: Place): FailureReport | undefined {
  return failure.kind === 'unavailable' ? unavailable(failure.resource, failure, at) : broken(failure, at);
}
