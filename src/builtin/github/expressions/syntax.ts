import { ExpressionError, MAX_EXPRESSION_LENGTH, MAX_PARSER_DEPTH } from '@actions/expressions/errors';
import { TokenType, type Token } from '@actions/expressions/lexer';
import { Parser } from '@actions/expressions/parser';
import type { Span } from '../../../findings/problem.js';
import { count, messageOf, quote } from '../../../findings/wording.js';
import type { Wording } from '../log.js';
import { nameOf, tokensOf } from './tokens.js';

/** A mistake in an expression, with its offsets there. */
export type Mistake = Omit<Wording, 'rule'> & Span & Partial<Pick<Wording, 'rule'>>;

const operators = new Map(
  Object.entries({
    '=': '==',
    '===': '==',
    '!==': '!=',
    '<>': '!=',
    '&': '&&',
    '|': '||',
    and: '&&',
    or: '||',
    not: '!',
  }),
);

function unexpected(source: string, at: number): Mistake {
  const start = at - (/[=!<]*$/.exec(source.slice(0, at))?.[0].length ?? 0) * Number(/[=>]/.test(source.charAt(at)));
  const symbol = /^(?:"[^"]*"|\$\{\{|[=!<>&|]+|'[^']*'|[^\s()[\],.=!<>&|]+|.)/.exec(source.slice(start))?.[0] ?? '';
  const operator = operators.get(symbol.toLowerCase());
  let help = 'Check the operators, commas and brackets around it.';
  if (operator) help = `Write ${operator}.`;
  else if (symbol.startsWith('"')) help = 'Put strings in single quotes.';
  else if (symbol === '${{') help = 'Expressions do not nest. Close the one before, or remove the inner ${{ and }}.';
  else if (symbol.includes('}')) help = 'End the expression with }}.';
  else if (/^[-+*/%?:]/.test(symbol)) help = 'Expressions have no arithmetic and no "?:". Join strings with format().';
  const shown = symbol.startsWith('"') ? `The string ${quote(symbol.replaceAll('"', ''))}` : quote(symbol);
  return { message: `${shown} is not expected here in an expression`, help, start, end: start + symbol.length };
}

function unfinished(tokens: Token[]): Mistake {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.type === TokenType.LEFT_PAREN || token.type === TokenType.LEFT_BRACKET) open.push(token);
    if (token.type === TokenType.RIGHT_PAREN || token.type === TokenType.RIGHT_BRACKET) open.pop();
  }
  const { text, start, end } = nameOf((open.at(-1) ?? tokens.at(-2)) as Token);
  if (open.length === 0)
    return { message: `The expression ends after ${quote(text)}`, help: 'Complete it, or remove that.', start, end };
  const help = `Add ${text === '(' ? '")"' : '"]"'}.`;
  return { message: `${quote(text)} is not closed in the expression`, help, start, end };
}

/** The tokens of an expression that GitHub can parse, whatever its names mean; or its first mistake. */
export function parseExpression(source: string): Token[] | Mistake {
  const whole = { start: 0, end: source.length };
  if (source.length > MAX_EXPRESSION_LENGTH) {
    const message = `The expression is longer than ${count(MAX_EXPRESSION_LENGTH, 'character')}`;
    return { message, help: 'Split it up.', ...whole };
  }
  let tokens: Token[] = [];
  try {
    tokens = tokensOf(source);
    // Under one name, every context and function passes, so the parser judges only the syntax.
    const anonymous = tokens.map((token) => (token.type === TokenType.IDENTIFIER ? { ...token, lexeme: 'x' } : token));
    new Parser(anonymous, ['x'], [{ name: 'x', minArgs: 0, maxArgs: Infinity }]).parse();
    return tokens;
  } catch (error) {
    const message = messageOf(error);
    if (!(error instanceof ExpressionError)) {
      const start = Number(/Located at position (\d+)/.exec(message)?.[1] ?? 1) - 1;
      if (source[start] !== "'") return unexpected(source, start);
      return { message: 'The string is not closed', help: "End it with '.", start, end: source.length };
    }
    if (message.startsWith('Exceeded'))
      return { message: `The expression is nested more than ${MAX_PARSER_DEPTH} deep`, help: 'Split it up.', ...whole };
    const isAtEnd = message.startsWith('Unexpected end') || message.endsWith("'EOF'");
    if (isAtEnd) return unfinished(tokens);
    const before = tokens[tokens.findIndex(({ range }) => range.start.column === error.pos.column) - 1];
    return unexpected(source, before?.lexeme === 'not' ? before.range.start.column : error.pos.column);
  }
}
