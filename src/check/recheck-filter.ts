import { pathToFileURL } from 'node:url';
import { isTsconfig, tsconfig } from '../builtin/tsconfig/entry.js';
import type { CheckedFile } from '../contract/context.js';
import { pathOf, realPath } from '../files/paths.js';
import { builtinForPath } from '../registry/validators.js';
import type { Task, Trigger } from './task.js';
import type { Environment } from './environment.js';
import type { Examination } from './examine.js';

const hintSigns = /\$schema|#:schema|chemaLocation|<\?xml-model|<!DOCTYPE|relaxng\.org|"\$ref"/;

/** Git reports a change to the target of a symlink, while the dependency names the link. */
export function withTarget(url: string): string[] {
  const file = url.startsWith('file:///') ? pathOf(url) : undefined;
  return file === undefined ? [url] : [url, pathToFileURL(realPath(file)).href];
}

/** The first change that touches one of these dependencies. A submodule or a link stands for all below it. */
export function changedAmong(dependencies: readonly string[], triggers: Trigger[]): Trigger | undefined {
  const urls = dependencies.flatMap(withTarget);
  return triggers.find(({ url: changed }) => {
    const prefix = changed === 'http' ? changed : `${changed}/`;
    return urls.some((url) => url === changed || url.startsWith(prefix));
  });
}

const keyOf = ({ binding }: Task): string => JSON.stringify(binding.schemas);

/** All that a file depends on. What its named schemas depend on is kept for the next file that has them. */
export function noteDependencies(
  task: Task,
  { syntax, schemas, parsed }: Examination,
  environment: Environment,
): string[] {
  const dependencies = [syntax, ...schemas.map(({ verdict }) => verdict)].flatMap((each) => each.dependencies ?? []);
  const isKnown = parsed && schemas.every(({ verdict }) => verdict.dependencies ?? verdict.notApplied === null);
  const isShared = schemas.every(({ verdict }) => !verdict.variesByFile);
  if (task.binding.schemas && isKnown && isShared) environment.dependencies.set(keyOf(task), dependencies);
  return dependencies;
}

/** Whether the built-in for tsconfig applies, so that the file depends on those that it extends. */
export function followsExtends(file: string, binding: Task['binding'] | undefined): boolean {
  return binding?.schemas?.some((each) => each.kind === 'builtin' && each.name === tsconfig.name) ?? isTsconfig(file);
}

function overridesHints(file: string): boolean {
  const builtin = builtinForPath(file);
  return builtin !== undefined && !builtin.yieldsToHints;
}

/** Whether the user or a built-in gives the file its schemas, and none of those has changed. */
function hasUnchangedSchemas(task: Task, triggers: Trigger[], { dependencies }: Environment): boolean {
  const { schemas, syntax } = task.binding;
  // Any XML file may name rules in Schematron.
  if (!schemas) return syntax !== 'xml' && overridesHints(task.path);
  const known = schemas.some(({ kind }) => kind === 'url') ? dependencies.get(keyOf(task)) : [];
  return known !== undefined && !changedAmong(known, triggers);
}

/** Whether the file need not even be read. XML with a schema file or a check must be, since it may load entities or includes. */
export function isUnaffectedByPath(task: Task, triggers: Trigger[], environment: Environment): boolean {
  const { syntax, schemas, checks } = task.binding;
  const mayLoadEntities = syntax === 'xml' && (Boolean(checks?.length) || schemas?.some(({ kind }) => kind === 'url'));
  return (
    !mayLoadEntities && !followsExtends(task.path, task.binding) && hasUnchangedSchemas(task, triggers, environment)
  );
}

/** Whether the file need not be parsed. */
export function isUnaffectedByText(
  task: Task,
  { text }: CheckedFile,
  triggers: Trigger[],
  environment: Environment,
): boolean {
  const { schemas, catalog, checks } = task.binding;
  if (followsExtends(task.path, task.binding) && text.includes('"extends"')) return false;
  if (!schemas && !checks?.length && overridesHints(task.path)) return !text.includes('<?xml-model');
  if (!schemas) return !catalog && !hintSigns.test(text);
  return !/<!DOCTYPE|\/XInclude/.test(text) && hasUnchangedSchemas(task, triggers, environment);
}
