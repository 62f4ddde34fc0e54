import { syntaxOf } from '../src/files/syntax.js';
import type { RuleExample, BuiltinRuleId } from '../src/findings/rule.js';
import { ruleIds, rules } from '../src/registry/rules.js';

const prose = (text: string): string => text.replace(/[\\<&*_|[]/g, '\\$&');

function block(caption: string, file: string, text: string): string {
  const shown = text
    .trimEnd()
    .replace(/(?![\t\n])\p{Control}/gu, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
  return `${caption} \`${file}\`:\n\n\`\`\`${syntaxOf(file) ?? 'text'}\n${shown}\n\`\`\``;
}

function exampleBlocks({ file, bad, good, beside = {} }: RuleExample): string[] {
  const given = Object.entries(beside).map(([name, text]) => block('Given', name, text));
  return [...given, block('Bad', file, bad), block('Good', file, good)];
}

function section(id: BuiltinRuleId): string[] {
  const { level, summary, description, example } = rules[id];
  return [
    `## ${id}`,
    `${prose(summary)} Default: ${level}.`,
    prose(description),
    ...(example ? exampleBlocks(example) : []),
  ];
}

const familyOf = (id: BuiltinRuleId): string => id.slice(0, id.indexOf('/'));

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function page(title: string, parts: string[]): string {
  return `${[`# ${title}`, '<!-- "npm run docs" writes this page from the rules in src/. -->', ...parts].join('\n\n')}\n`;
}

function familyPage(family: string, ids: BuiltinRuleId[]): string {
  const rows = ids.map((id) => [`[${id}](#${id.replace('/', '')})`, rules[id].level, prose(rules[id].summary)]);
  return page(`${family} rules`, [
    `One family of the [rules](../rules.md). In the [config](../config.md), \`${family}/*\` sets the level of all of them.`,
    table(['Rule', 'Default', 'Mistake'], rows),
    ...ids.flatMap(section),
  ]);
}

function indexPage(families: [string, BuiltinRuleId[]][]): string {
  const rows = families.map(([family, ids]) => [
    `[${family}](rules/${family}.md)`,
    String(ids.length),
    ...ids.slice(0, 1).map((id) => prose(rules[id].summary)),
  ]);
  return page('Rules', [
    "A rule's id starts with its family, and each family has a page with the examples of its rules.",
    'Set a level under `rules` in the [config](config.md). `schemagate explain <rule>` prints the same text as the page.',
    table(['Family', 'Rules', 'For example'], rows),
  ]);
}

/** Holds the page of each family, and nothing else. */
export const familyFolder = 'docs/rules';

/** The text of the index and of each family's page, by its path from the project's root. */
export function rulePages(): Map<string, string> {
  const names = [...new Set(ruleIds.map(familyOf))].sort();
  const families = names.map((name): [string, BuiltinRuleId[]] => [
    name,
    ruleIds.filter((id) => familyOf(id) === name),
  ]);
  return new Map([
    ['docs/rules.md', indexPage(families)],
    ...families.map(([name, ids]) => [`${familyFolder}/${name}.md`, familyPage(name, ids)] as const),
  ]);
}
