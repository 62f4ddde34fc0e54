import fs from 'node:fs';
import { whyNamed } from '../binding/by-content.js';
import { nearestRuleName } from '../config/rule-names.js';
import type { Checks } from '../custom/check.js';
import { customRulesOf, definitionOf } from '../custom/entry.js';
import { UserError } from '../findings/user-error.js';
import { exitCodes, type ExitCode } from '../report/exit-code.js';
import { plainText } from '../report/plain-text.js';
import { isAssertion, type RuleDefinition } from '../findings/rule.js';
import { rules } from '../registry/rules.js';
import { explainFile, type Explanation } from '../run/explain-file.js';
import { allChecks, ownChecks } from '../run/find-checks.js';
import type { LintOptions } from '../run/lint-options.js';
import { stdout, write } from '../terminal/output.js';
import { parseFlags } from './flags.js';

const indented = (text: string): string => text.trimEnd().replace(/^/gm, '    ');

type Rule = [id: string, definition: RuleDefinition];

function aboutRule([id, { level, summary, description, example }]: Rule): string {
  const parts = [`${id} (${level} by default)\n${summary}`, description];
  if (example) {
    for (const [name, text] of Object.entries(example.beside ?? {})) parts.push(`Given ${name}:\n${indented(text)}`);
    parts.push(`Bad ${example.file}:\n${indented(example.bad)}`, `Good ${example.file}:\n${indented(example.good)}`);
  }
  return parts.join('\n\n');
}

function ruleList(listed: Rule[]): string {
  const width = Math.max(...listed.map(([id]) => id.length));
  return listed.map(([id, { level, summary }]) => `${id.padEnd(width)}  ${level.padEnd(7)}  ${summary}`).join('\n');
}

function aboutFile({ outcome, binding, configFile }: Explanation): string {
  if (outcome.kind === 'skipped') return `File     ${plainText(outcome.path)}\nSkipped  ${outcome.reason}`;
  const { file, origins } = outcome;
  const failures = file.findings.filter(({ rule }) => rule.startsWith('schema/') && rule !== 'schema/not-applied');
  const noSchema = 'no glob in the config, no built-in schema, no hint in the file and no fetched catalog gives it one';
  const schemas = file.schemas.map(({ name, reason }) => (reason ? `${name}, not applied: ${reason}` : name));
  const none = binding?.schemas && whyNamed(binding);
  const whys = origins.length > 0 ? origins : [none ?? (failures.length > 0 ? 'see the problem below' : noSchema)];
  return [
    `File     ${file.path}`,
    `Syntax   ${binding?.syntax === 'sniff' ? 'told from its content' : binding?.syntax}`,
    ...(schemas.length > 0 ? schemas : ['none, so only its syntax is checked']).map((each) => `Schema   ${each}`),
    ...Array.from(new Set(whys), (why) => `Why      ${why}`),
    ...failures.map(({ message, help }) => `Problem  ${message}. ${help ?? ''}`.trimEnd()),
    `Config   ${configFile ?? 'none found'}`,
  ]
    .map(plainText)
    .join('\n');
}

function rulesOf(checks: Checks): Rule[] {
  return customRulesOf(checks).map((check) => {
    const { level, summary, description } = definitionOf(check);
    return [plainText(check.rule), { level, summary: plainText(summary), description: plainText(description) }];
  });
}

function aboutRules(subject: string, known: Rule[]): string | undefined {
  const rule = known.find(([id]) => id === subject);
  const family = known.filter(([id]) => id.startsWith(`${subject.replace(/\/\*?$/, '')}/`));
  return rule ? aboutRule(rule) : family.length > 0 ? ruleList(family) : undefined;
}

/** A broken config must not keep the built-in rules from being looked up, so it is read only where it may help. */
async function answer(subject: string, options: LintOptions): Promise<string> {
  if (fs.statSync(subject, { throwIfNoEntry: false })?.isFile()) return aboutFile(await explainFile(subject, options));
  const builtIn = aboutRules(subject, Object.entries(rules));
  if (builtIn !== undefined) return builtIn;
  if (isAssertion(subject)) return aboutRule([plainText(subject), rules['schematron/assertion']]);
  const checks = await (/^custom\b/.test(subject) ? allChecks(options) : ownChecks(options));
  const custom = aboutRules(subject, rulesOf(checks));
  if (custom !== undefined) return custom;
  if (/^custom(\/\*?)?$/.test(subject)) return 'The config has no checks.';
  const meant = nearestRuleName(subject, checks);
  throw new UserError(`${subject} is neither a file nor a rule${meant ? `; did you mean ${meant}?` : ''}`);
}

export async function explain(args: string[]): Promise<ExitCode> {
  const { values, positionals } = parseFlags(args, { config: { type: 'string' }, schema: { type: 'string' } });
  const answers: string[] = [];
  if (positionals.length === 0) answers.push(ruleList([...Object.entries(rules), ...rulesOf(await ownChecks(values))]));
  for (const subject of positionals) answers.push(await answer(subject, values));
  write(stdout, `${answers.join('\n\n')}\n`);
  return exitCodes.passed;
}
