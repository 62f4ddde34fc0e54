import { familyPattern } from '../../config/rule-levels.js';
import type { ParsedFile } from '../../contract/parsed-file.js';
import type { Checks } from '../../custom/check.js';
import type { Problem } from '../../findings/problem.js';
import { isAssertion } from '../../findings/rule.js';
import { listOf } from '../../findings/wording.js';
import { ruleIdsWith } from '../../registry/rules.js';
import type { Leveller } from '../levels.js';
import { readDirective, type Directive } from './directive.js';
import { reachesOf } from './reach.js';

export interface Suppression {
  /** The problems that a comment covers. */
  covered: Set<Problem>;
  /** Comments that are wrong, or that cover nothing. */
  invalid: Problem[];
  unused: Problem[];
}

/** These show only when other files are checked. */
const foundByOthers = /^config\/|^json-schema\/ineffective-keyword$/;

const names = ({ rules }: Directive, { rule }: Pick<Problem, 'rule'>): boolean =>
  rules.includes(rule) || rules.includes(familyPattern(rule));

function unusedProblem({ span, rules, coversFile }: Directive): Problem {
  const reach = coversFile ? '' : ' It covers the next element or key, or the one that it stands behind.';
  const message = `This comment covers no finding of ${listOf(rules)}`;
  return { rule: 'suppression/unused', message, help: `Remove it, or move it to its finding.${reach}`, span };
}

/** Applies the `schemagate-ignore` comments of a file. */
export async function suppress(
  problems: Problem[],
  parsed: ParsedFile,
  level: Leveller,
  checks: Checks,
): Promise<Suppression> {
  const comments = await parsed.commentsWith('schemagate-ignore');
  const directives = comments.flatMap((comment) => readDirective(comment, parsed.file.text, checks) ?? []);
  const named = problems.filter((problem) => directives.some((directive) => names(directive, problem)));
  const paths = await parsed.pathsAt(named.map(({ span }) => span.start));
  const reaches = await reachesOf(
    directives.map(({ span }) => span),
    parsed,
  );

  const covered = new Set<Problem>();
  const unused = directives.filter((directive, index) => {
    const own = named.filter(
      (problem, at) =>
        names(directive, problem) && (directive.coversFile || reaches[index]?.(problem.span.start, paths[at])),
    );
    for (const problem of own) covered.add(problem);
    if (own.length > 0 || directive.problems.length > 0) return false;
    const known = ruleIdsWith(checks).concat(directive.rules.filter(isAssertion));
    const isOn = known.some((rule) => names(directive, { rule }) && level({ rule }) !== 'off');
    return isOn && !directive.rules.some((rule) => foundByOthers.test(rule));
  });
  return { covered, invalid: directives.flatMap((each) => each.problems), unused: unused.map(unusedProblem) };
}
