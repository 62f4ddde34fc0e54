import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DataDocument } from '../../data/document/document.js';
import { isObject } from '../../data/document/nodes.js';
import type { Problem, Span } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { getOrMake, once } from '../../memo.js';
import type { Surroundings } from '../surroundings.js';
import { isForEditors, readChain, readValue, type Config } from './chain.js';
import { conflictsIn, type Conflict } from './conflicts.js';
import { isTsconfig } from './entry.js';
import { pathOfBase } from './extends.js';

const basesOf = ({ bases }: Config): Config[] =>
  bases.flatMap(({ config }) => (config ? [config, ...basesOf(config)] : []));

/** The repository's configs, by each file that they extend. */
async function findExtenders(around: Surroundings): Promise<Map<string, Config[]>> {
  const extenders = new Map<string, Config[]>();
  const urls = (await around.session.resources.list?.('.json')) ?? [];
  for (const file of urls.filter(isTsconfig).map((url) => fileURLToPath(url))) {
    const resource = await around.load(file);
    const value = resource.found ? await readValue(resource, around) : undefined;
    if (!value) continue;
    const config = await readChain(file, value, around);
    for (const base of basesOf(config)) getOrMake(extenders, base.file, (): Config[] => []).push(config);
  }
  return extenders;
}

const searchOf = once((): { extenders?: Promise<Map<string, Config[]>> } => ({}));

/** Whether tsc is evidently run on this very file. Any other may be only a base, which a package passes on. */
function isProject({ file, value }: Config): boolean {
  if (/base|common|shared/i.test(path.basename(file))) return false;
  if ([value.include, value.files].some((list) => Array.isArray(list) && list.length > 0)) return true;
  return /^[tj]sconfig\.json$/.test(path.basename(file)) && !/config/i.test(path.basename(path.dirname(file)));
}

const has = (config: Config, { message }: Conflict): boolean =>
  conflictsIn(config).some((each) => each.message === message);

/** The place to edit. Undefined where a base has the same finding. */
function placeOf(conflict: Conflict, config: Config, document: DataDocument): Span | undefined {
  if (conflict.path) return document.locate(conflict.path).value;
  const { compilerOptions } = config.value;
  const own = conflict.options.find((name) => isObject(compilerOptions) && name in compilerOptions);
  if (own) return document.locate(['compilerOptions', own]).head;
  if (basesOf(config).some((base) => isTsconfig(base.file) && has(base, conflict))) return undefined;
  const index = config.bases.findLastIndex((base) => conflict.options.some((name) => base.config?.options.has(name)));
  return document.locate(pathOfBase(config, index)).value;
}

/** A sentence on an option that the reader will not find in this file. */
function inheritance({ options }: Conflict, config: Config): string {
  const { compilerOptions } = config.value;
  const isOwn = (name: string): boolean => isObject(compilerOptions) && name in compilerOptions;
  const name = options.find((each) => !isOwn(each) && config.options.has(each));
  const base = config.bases.findLast((each) => name !== undefined && each.config?.options.has(name));
  return base ? ` "${name}" comes from ${quote(base.written)}.` : '';
}

/** What tsc refuses in the merged options. A file that others extend need not be complete in itself. */
export async function mergedProblems(config: Config, document: DataDocument, around: Surroundings): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const conflict of conflictsIn(config)) {
    const span = placeOf(conflict, config, document);
    if (!span) continue;
    const extenders = (await (searchOf(around.session).extenders ??= findExtenders(around))).get(config.file) ?? [];
    const mending = extenders.filter((extender) => !has(extender, conflict));
    if (!isProject(config) && mending.length > 0 && mending.length === extenders.length) continue;
    const isUsed = isProject(config) || extenders.some(isProject);
    const tolerated = conflict.tolerated === true || mending.length > 0 || !isUsed || isForEditors(config);
    const { rule, message, help } = conflict;
    problems.push({ rule, message, help: `${help}${inheritance(conflict, config)}`, span, tolerated });
  }
  return problems;
}
