import type { Checks } from '../custom/check.js';
import { customRulesOf } from '../custom/entry.js';
import { jsonRules } from '../data/json/rules.js';
import { tomlRules } from '../data/toml/rules.js';
import { yamlRules } from '../data/yaml/rules.js';
import { fileRules } from '../findings/file-rules.js';
import type { BuiltinRuleId, RuleDefinition, RuleId, RuleTable } from '../findings/rule.js';
import { xmlRules } from '../xml/reader/rules.js';
import { xmlValidityRules } from '../xml/validity-rules.js';
import { validators } from './validators.js';

const tables: (RuleTable | undefined)[] = [
  ...[xmlRules, xmlValidityRules, jsonRules, yamlRules, tomlRules],
  ...validators.map((entry) => entry.rules),
  fileRules,
];

export const rules = Object.assign({}, ...tables) as Record<BuiltinRuleId, RuleDefinition>;

export const ruleIds = Object.keys(rules) as BuiltinRuleId[];

export const ruleIdsWith = (checks?: Checks): RuleId[] => [
  ...customRulesOf(checks).map(({ rule }) => rule),
  ...ruleIds,
];
