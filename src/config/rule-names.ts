import type { Checks } from '../custom/check.js';
import { nearest } from '../findings/nearest.js';
import { isAssertion } from '../findings/rule.js';
import { ruleIdsWith } from '../registry/rules.js';
import { familyPattern } from './rule-levels.js';

/** Every key that `rules` accepts in a config with these checks, apart from Schematron's ids. */
export function ruleNames(checks?: Checks): string[] {
  const ids = ruleIdsWith(checks);
  return [...ids, ...new Set([...ids.map(familyPattern), 'custom/*'])];
}

/** Whether `rules` and comments may name it. */
export function ruleNameTest(checks?: Checks): (name: string) => boolean {
  const known = new Set(ruleNames(checks));
  return (name) => known.has(name) || isAssertion(name);
}

export function nearestRuleName(name: string, checks?: Checks): string | undefined {
  const names = ruleNames(checks);
  const lacksFamily = names.find((known) => known.endsWith(`/${name}`) || known === `${name}/*`);
  return lacksFamily ?? nearest(name, names, Math.ceil(name.length / 3));
}
