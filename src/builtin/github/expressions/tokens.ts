import { Lexer, TokenType, type Token } from '@actions/expressions/lexer';
import type { Span } from '../../../findings/problem.js';

/** A name in an expression. */
export interface Name extends Span {
  text: string;
}

/** A context with the properties that are read from it, as far as they are written out. */
export type Access = [context: Name, ...properties: Name[]];

/** On one line, a token's column is its offset. */
export const tokensOf = (source: string): Token[] => new Lexer(source.replaceAll('\n', ' ')).lex().tokens;

export const nameOf = ({ range, lexeme, type }: Token): Name => ({
  text: type === TokenType.STRING ? lexeme.slice(1, -1) : lexeme,
  start: range.start.column,
  end: range.end.column,
});

/** Each `${{ }}` of a text, with its delimiters. One that is not closed comes last, and is only its opening. */
export function* expressionsIn(text: string): Generator<Span & { isClosed: boolean }> {
  for (let start = text.indexOf('${{'); start >= 0;) {
    const delimiter = /'[^']*'?|\}\}/g;
    delimiter.lastIndex = start;
    let match = delimiter.exec(text);
    while (match && match[0] !== '}}') match = delimiter.exec(text);
    yield { start, end: match ? delimiter.lastIndex : start + 3, isClosed: match !== null };
    start = match ? text.indexOf('${{', delimiter.lastIndex) : -1;
  }
}

export function accessAt(tokens: Token[], at: number): Access {
  const access: Access = [nameOf(tokens[at] as Token)];
  for (let next = at + 1; ;) {
    const [operator, name, close] = tokens.slice(next, next + 3);
    const isIndex = operator?.type === TokenType.LEFT_BRACKET && close?.type === TokenType.RIGHT_BRACKET;
    const wanted = isIndex ? TokenType.STRING : operator?.type === TokenType.DOT && TokenType.IDENTIFIER;
    if (!name || name.type !== wanted) return access;
    access.push(nameOf(name));
    next += isIndex ? 3 : 2;
  }
}

/** The first token of each argument of the function whose name is at `at`. */
export function argumentsAt(tokens: Token[], at: number): Token[] {
  const starts: Token[] = [];
  let depth = 0;
  for (const [index, { type }] of tokens.slice(at + 1).entries()) {
    if (type === TokenType.LEFT_PAREN) depth++;
    if (type === TokenType.RIGHT_PAREN && --depth === 0) break;
    const next = tokens[at + index + 2];
    const opens = depth === 1 && (type === TokenType.COMMA || index === 0);
    if (opens && next && next.type !== TokenType.RIGHT_PAREN) starts.push(next);
  }
  return starts;
}
