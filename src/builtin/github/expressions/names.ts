import { wellKnownFunctions } from '@actions/expressions/funcs';
import { TokenType, type Token } from '@actions/expressions/lexer';
import { splitAllowedContext } from '@actions/workflow-parser/templates/allowed-context';
import { didYouMean, nearest } from '../../../findings/nearest.js';
import { count, listOf, quote } from '../../../findings/wording.js';
import { once } from '../../../memo.js';
import { isSameName } from '../field.js';
import type { Mistake } from './syntax.js';
import { argumentsAt, nameOf, type Access } from './tokens.js';

const contexts = 'github env vars job jobs steps runner secrets strategy matrix needs inputs'.split(' ');
const statusFunctions = ['always', 'cancelled', 'failure', 'success'];

/** Gitea and Forgejo run the same files, and add these. */
const ofOtherForges = /^(gitea|forgejo|forge)$/i;

/** The contexts and the functions of a place. */
export const offeredBy = once((allowed: string[]) => {
  const { namedContexts, functions } = splitAllowedContext(allowed);
  return { contexts: namedContexts, functions: [...Object.values(wellKnownFunctions), ...functions] };
});

export type Offer = ReturnType<typeof offeredBy>;

function helpForUnavailable(name: string, { contexts: offered }: Offer): string {
  // Every place in a workflow has `vars`, and none in an action.
  if (isSameName(name, 'secrets') && !offered.includes('vars')) return 'Pass the secret to the action as an input.';
  if (isSameName(name, 'secrets') && offered.includes('env')) return 'Put the secret under "env", and read it there.';
  return `The contexts here are ${listOf(offered, 'and')}.`;
}

export function contextMistake([name, property]: Access, offer: Offer, where: string): Mistake | undefined {
  const { text, start, end } = name;
  const isIn = (names: string[]): boolean => names.some((each) => isSameName(each, text));
  if (isIn(offer.contexts)) return undefined;
  if (isIn(contexts)) {
    const message = `The context ${quote(text)} is not available in ${where}`;
    return { message, help: helpForUnavailable(text, offer), start, end };
  }
  const meant = isIn(statusFunctions)
    ? `${text}()`
    : nearest(text, property ? contexts : ['true', 'false', 'null', ...contexts]);
  const otherwise = property
    ? `The contexts here are ${listOf(offer.contexts, 'and')}.`
    : 'Put a string in single quotes, and the name of its context before a variable, as in env.NAME.';
  const help = didYouMean(meant) ?? otherwise;
  return { message: `${quote(text)} is not a known context`, help, start, end, tolerated: ofOtherForges.test(text) };
}

/** `format()` fails only when it is evaluated, which it may never be. */
function formatMistake(tokens: Token[], [template, ...values]: Token[]): Mistake | undefined {
  const after = template && tokens[tokens.indexOf(template) + 1]?.type;
  if (template?.type !== TokenType.STRING || (after !== TokenType.COMMA && after !== TokenType.RIGHT_PAREN))
    return undefined;
  for (const { 0: written, 1: number, index } of template.lexeme.matchAll(/\{\{|\}\}|\{(\d+)(?::[^}]*)?\}|[{}]/g)) {
    const start = template.range.start.column + index;
    const span = { start, end: start + written.length };
    if (written.length === 1) {
      const message = `${quote(written)} in the text of format() belongs to no placeholder`;
      return { message, help: `Write ${written}${written} for the brace itself.`, ...span };
    }
    if (Number(number) >= values.length) {
      const message = `format() has ${count(values.length, 'value')} after its text, and none for ${written}`;
      return { message, help: 'Add the value. Placeholders count from {0}.', ...span };
    }
  }
  return undefined;
}

export function callMistake(tokens: Token[], at: number, offer: Offer, where: string): Mistake | undefined {
  const { text, start, end } = nameOf(tokens[at] as Token);
  const called = offer.functions.find(({ name }) => isSameName(name, text));
  if (!called) {
    const special = [...statusFunctions, 'hashFiles'];
    if (special.some((name) => isSameName(name, text))) {
      const help = isSameName(text, 'hashFiles') ? 'Call it in a step.' : 'Call it in an "if".';
      return { message: `${text}() is not available in ${where}`, help, start, end };
    }
    const known = offer.functions.map(({ name }) => name);
    const meant = nearest(text, [...known, ...special]);
    const help = didYouMean(meant) ?? `The functions here are ${listOf(known, 'and')}.`;
    return { message: `${quote(text)} is not a known function`, help, start, end, tolerated: !meant };
  }
  const { name, minArgs, maxArgs } = called;
  const given = argumentsAt(tokens, at);
  const wrong = (expected: string): Mistake => ({
    message: `${name}() has ${count(given.length, 'argument')}, but takes ${expected}`,
    help: 'Check its commas and brackets.',
    start,
    end,
  });
  if (given.length < minArgs) return wrong(minArgs === maxArgs ? `${minArgs}` : `at least ${minArgs}`);
  if (given.length > maxArgs) return wrong(minArgs === maxArgs ? `${maxArgs}` : `at most ${maxArgs}`);
  if (name === 'case' && given.length % 2 === 0) return wrong('pairs of a condition and a value, and then a default');
  return name === 'format' ? formatMistake(tokens, given) : undefined;
}
