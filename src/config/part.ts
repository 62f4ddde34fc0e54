import type { DataPath } from '../data/document/document.js';
import type { Cache } from '../files/cache.js';
import { didYouMean } from '../findings/nearest.js';
import type { Problem } from '../findings/problem.js';
import { UserError } from '../findings/user-error.js';
import { quote } from '../findings/wording.js';
import { optionsOf, type Config, type RuleLevels } from './config.js';

type Wording = Pick<Problem, 'message' | 'help'>;

export interface ProblemAtPath extends Wording {
  path: DataPath;
  /** Where in the string at that path. Without it, the problem is at the key. */
  offset?: number;
}

/** One file of a config, which has the right shape. `$import` merges several. */
export interface ConfigPart {
  config: Config;
  /** As in `.schemagaterc.yaml:3:5`. */
  placeOf(problem: ProblemAtPath): string;
}

export function complain<Each extends Wording>(problems: Each[], placeOf: (problem: Each) => string): void {
  if (problems.length === 0) return;
  const lines = problems.map((problem) => `${placeOf(problem)}: ${problem.message}. ${problem.help ?? ''}`.trim());
  throw new UserError(lines.join('\n'));
}

function ruleTables(config: Config): [DataPath, RuleLevels][] {
  const ofGlobs = Object.entries(config.schemas ?? {}).flatMap(([glob, value]): [DataPath, RuleLevels][] => {
    const { rules } = optionsOf(value);
    return rules ? [[['schemas', glob, 'rules'], rules]] : [];
  });
  return config.rules ? [[['rules'], config.rules], ...ofGlobs] : ofGlobs;
}

export async function unknownRules(config: Config, { checks }: Config): Promise<ProblemAtPath[]> {
  const tables = ruleTables(config);
  if (tables.length === 0) return [];
  const { nearestRuleName, ruleNameTest } = await import('./rule-names.js');
  const isKnown = ruleNameTest(checks);
  return tables.flatMap(([path, table]) =>
    Object.keys(table)
      .filter((name) => !isKnown(name))
      .map((name) => ({
        path: [...path, name],
        message: `${quote(name)} under "rules" is not a rule`,
        help: didYouMean(nearestRuleName(name, checks)) ?? '"schemagate explain" lists the rules.',
      })),
  );
}

/** Checks what a schema cannot. One part may set the level of a check in another, so this waits for the whole. */
export async function verifyParts(parts: ConfigPart[], whole: Config, cache: Cache): Promise<void> {
  for (const part of parts) {
    const { config } = part;
    const ofChecks = config.checks ? await (await import('./checks.js')).brokenChecks(config, whole, cache) : [];
    complain(ofChecks.concat(await unknownRules(config, whole)), (problem) => part.placeOf(problem));
  }
}
