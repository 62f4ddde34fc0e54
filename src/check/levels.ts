import type { RuleLevels } from '../config/config.js';
import { configuredLevel } from '../config/rule-levels.js';
import type { Problem } from '../findings/problem.js';
import { isAssertion, isCustom, type RuleLevel } from '../findings/rule.js';
import { rules } from '../registry/rules.js';

export type Leveller = (problem: Pick<Problem, 'rule' | 'tolerated'>) => RuleLevel;

/** Gives each problem its level. Earlier tables win. */
export function levellerOf(...tables: (RuleLevels | undefined)[]): Leveller {
  return ({ rule, tolerated }) => {
    const usual = isCustom(rule) || isAssertion(rule) ? 'error' : rules[rule].level;
    return configuredLevel(rule, ...tables) ?? (tolerated && usual === 'error' ? 'warning' : usual);
  };
}
