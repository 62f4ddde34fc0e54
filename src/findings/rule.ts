export type Severity = 'error' | 'warning';
export type RuleLevel = Severity | 'off';

/** `bad` must give this rule's finding and no other; `good` must give none. Both run as tests. */
export interface RuleExample {
  /** The name under which both texts are checked. */
  file: string;
  bad: string;
  good: string;
  /** Other files that the example needs, such as a schema or a config. */
  beside?: Record<string, string>;
}

/** Makes examples for one file name from texts that lack their last line end. */
export const examplesIn =
  (file: string) =>
  (bad: string, good: string, beside?: RuleExample['beside']): RuleExample => ({
    file,
    bad: `${bad}\n`,
    good: `${good}\n`,
    beside,
  });

export interface RuleDefinition {
  level: RuleLevel;
  /** One short sentence that names the mistake. */
  summary: string;
  /** Why it matters and how to mend it, in at most 1,024 characters. */
  description: string;
  /** Absent only where no text can provoke the rule. */
  example?: RuleExample;
}

/** Whether a rule is about reading a file, so that it needs no schema. */
export const isOfSyntax = (rule: string): boolean => /^(xml|json|yaml|toml|file)\//.test(rule);

/** The rule of one of the config's `checks`. */
export type CustomRuleId = `custom/${string}`;

export const isCustom = (rule: string): rule is CustomRuleId => rule.startsWith('custom/');

/** The rule of a Schematron assertion with an id. Only the schema knows those, so any id is taken for one. */
export type AssertionRuleId = `schematron/${string}`;

export const isAssertion = (rule: string): rule is AssertionRuleId => /^schematron\/[^\s*]+$/.test(rule);

export type RuleTable = Record<string, RuleDefinition>;

/** Each table of rules adds itself here, so that rule ids are typed although this module imports none of them. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface RuleTables {}

export type BuiltinRuleId = { [Name in keyof RuleTables]: keyof RuleTables[Name] }[keyof RuleTables];

export type RuleId = BuiltinRuleId | CustomRuleId | AssertionRuleId;
