import { rules } from '../../src/registry/rules.js';
import { examineText } from '../support/examine.js';

/** The file has no neighbours. */
const load = async ({ target }) => ({
  found: false,
  url: target,
  name: target,
  cause: 'missing',
  reason: 'does not exist',
});

/** Runs a built-in on the real reader. Each finding also has its `severity` and the text that it is `at`. */
export async function findingsOf(name, text, path) {
  const { problems } = await examineText(
    { text, path, url: `file://${path}`, syntax: 'xml' },
    [{ kind: 'builtin', name }],
    { load },
  );
  return problems
    .sort((a, b) => a.span.start - b.span.start)
    .map((problem) => ({
      ...problem,
      severity: problem.tolerated ? 'warning' : rules[problem.rule].level,
      at: text.slice(problem.span.start, problem.span.end),
    }));
}

/** One line for each finding: its severity, its rule without the family, and the text that it covers. */
export function summarise(findings) {
  return findings.map(({ severity, rule, at }) => `${severity} ${rule.split('/')[1]} ${at}`);
}
