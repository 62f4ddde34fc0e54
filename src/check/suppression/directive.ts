import { nearestRuleName, ruleNameTest } from '../../config/rule-names.js';
import type { Checks } from '../../custom/check.js';
import { didYouMean } from '../../findings/nearest.js';
import type { Problem, Span } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';

/** A `schemagate-ignore` comment. */
export interface Directive {
  span: Span;
  coversFile: boolean;
  /** Rule ids, and families such as `xsd/*`. */
  rules: string[];
  /** What is wrong with it. The rules that it names rightly still count. */
  problems: Problem[];
}

const directive = /^(?:<!--|\/\*|\/\/|#)[\s*#/]*(schemagate-ignore[\w-]*)([^]*)/;
const form = 'Write schemagate-ignore <rule>[, <rule>][: reason], or the same with schemagate-ignore-file.';

/** Undefined for a comment that merely mentions the word. */
export function readDirective(span: Span, text: string, checks: Checks): Directive | undefined {
  const comment = text.slice(span.start, span.end);
  const isBlock = /^(<|\/\*)/.test(comment);
  const [, word, rest = ''] = directive.exec(isBlock ? comment.replace(/-->$|\*\/$/, '') : comment) ?? [];
  if (word === undefined) return undefined;
  const invalid = (message: string, help = form): Problem => ({ rule: 'suppression/invalid', message, help, span });
  const names = rest.split(':', 1)[0]?.match(/[^\s,]+/g) ?? [];
  const coversFile = word === 'schemagate-ignore-file';
  if (!coversFile && word !== 'schemagate-ignore') {
    return { span, coversFile, rules: [], problems: [invalid(`${word} is not a kind of comment that is known`)] };
  }
  const isKnown = ruleNameTest(checks);
  const unknown = names.find((name) => !isKnown(name));
  const problems = names.length === 0 ? [invalid('This comment names no rule, so it silences nothing')] : [];
  if (unknown !== undefined)
    problems.push(invalid(`${quote(unknown)} is not a rule`, didYouMean(nearestRuleName(unknown, checks))));
  return { span, coversFile, rules: names.filter((name) => isKnown(name)), problems };
}
