import type { DataPath } from '../../data/document/document.js';
import { isObject } from '../../data/document/nodes.js';
import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { once } from '../../memo.js';
import { unknown, type Config } from './chain.js';
import { constraints, type Constraint, type Read } from './constraints.js';

/** What tsc refuses when it is run on a config. */
export interface Conflict extends Omit<Problem, 'span'> {
  /** The options that it follows from. */
  options: string[];
  /** Where it is in the config, if that is not at one of those options. */
  path?: DataPath;
}

const allConstraints = once(constraints);

/** The result of `judge` with the options that it read, unless one of those is not known. */
function judged<Result>({ options, isOpen }: Config, judge: (read: Read) => Result): [Result, string[]] | [] {
  const names: string[] = [];
  const result = judge((name) => {
    names.push(name);
    return options.get(name);
  });
  return names.some((name) => (options.has(name) ? options.get(name) === unknown : isOpen)) ? [] : [result, names];
}

function firstBroken(group: Constraint[], config: Config): Conflict | [] {
  for (const constraint of group) {
    const [words, options = []] = judged(config, (read) => constraint.check(read));
    if (!words) continue;
    const { doubt } = constraint;
    const help = doubt ? `${words.help} ${doubt}` : words.help;
    return {
      rule: 'tsconfig/conflicting-options',
      options,
      message: words.message,
      help,
      tolerated: doubt !== undefined,
    };
  }
  return [];
}

const needsNoBaseUrl = /^(?:\.\.?(?:$|[\\/])|[\\/]|[a-z]:|\w+:\/\/|\$\{configDir\})/i;

/** One `baseUrl` mends them all, so only the first path is reported. */
function nonRelativePath(config: Config): Conflict | [] {
  const [paths, options = []] = judged(config, (read) => read('paths') && !read('baseUrl') && read('paths'));
  const targets = Object.entries(isObject(paths) ? paths : {}).flatMap(([pattern, list]) =>
    (Array.isArray(list) ? list : []).flatMap((target: unknown, index) =>
      typeof target === 'string' && !needsNoBaseUrl.test(target) ? { target, pattern, index } : [],
    ),
  );
  if (!targets[0]) return [];
  const { target, pattern, index } = targets[0];
  const { compilerOptions } = config.value;
  const isOwn = isObject(compilerOptions) && compilerOptions.paths === paths;
  return {
    rule: 'tsconfig/non-relative-path',
    options,
    path: isOwn ? ['compilerOptions', 'paths', pattern, index] : undefined,
    message: `${quote(target)} in "paths" must start with ./ or ../, because there is no "baseUrl"`,
    help: `Write ${quote(`./${target}`)}${targets.length > 1 ? `, and likewise for ${targets.length - 1} more` : ''}.`,
  };
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

function emptyFiles({ value, isOpen }: Config): Conflict | [] {
  if (!isEmptyList(value.files) || 'extends' in value || isOpen || !isEmptyList(value.references ?? [])) return [];
  return {
    rule: 'tsconfig/empty-files',
    options: [],
    path: ['files'],
    message: '"files" is empty, which tsc takes only beside "references" or "extends"',
    help: value.include ? 'Remove it: "include" is enough.' : 'List the files, or use "include" in its place.',
  };
}

export const conflictsIn = once((config: Config): Conflict[] =>
  [...allConstraints().map((group) => firstBroken(group, config)), nonRelativePath(config), emptyFiles(config)].flat(),
);
