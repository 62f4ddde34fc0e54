import { oneLine, quote } from '../../../findings/wording.js';
import { matchAt, nameCharacters, nameStartCharacters, skipSpace } from '../../reader/characters.js';
import type { XPathScope } from '../contract.js';
import { fail } from '../error.js';
import { namespaceIn, type ResolvedName } from '../names.js';

interface Token {
  /** A name may have a wildcard for either part. */
  kind: 'string' | 'number' | 'name' | 'symbol' | 'end';
  text: string;
  offset: number;
}

const localName = `(?!:)[${nameStartCharacters}](?:(?!:)[${nameCharacters}])*`;
const tokenPattern = new RegExp(
  [
    `((?:"[^"]*")+|(?:'[^']*')+)`,
    String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`,
    String.raw`((?:Q\{[^{}]*\}|${localName}:|\*:)?(?:${localName}|\*))`,
    String.raw`\/\/|\.\.|::|:=|[!<>]=|<<|>>|=>|\|\||[^]`,
  ].join('|'),
  'uy',
);

/** Comments nest. */
function skipIgnored(text: string, from: number): number {
  let at = skipSpace(text, from);
  while (text.startsWith('(:', at)) {
    const start = at;
    for (let depth = 0; at === start || depth > 0;) {
      const mark = matchAt(/[^]*?(\(:|:\))/y, text, at) ?? fail('a comment is not closed', start);
      depth += mark[1] === '(:' ? 1 : -1;
      at += mark[0].length;
    }
    at = skipSpace(text, at);
  }
  return at;
}

/** The tokens of an expression, with a cursor. */
export class Tokens {
  private readonly all: Token[] = [];
  private readonly end: Token;
  private at = 0;

  constructor(
    private readonly source: string,
    readonly scope: XPathScope,
  ) {
    for (let offset = skipIgnored(source, 0); offset < source.length;) {
      const match = matchAt(tokenPattern, source, offset) as RegExpExecArray;
      const text = match[0];
      if (text === '"' || text === "'") fail('a string is not closed', offset);
      this.all.push({ kind: match[1] ? 'string' : match[2] ? 'number' : match[3] ? 'name' : 'symbol', text, offset });
      offset = skipIgnored(source, offset + text.length);
    }
    if (this.all.length === 0) fail('it is empty');
    this.end = { kind: 'end', text: '', offset: source.trimEnd().length };
  }

  peek(ahead = 0): Token {
    return this.all[this.at + ahead] ?? this.end;
  }

  next(): Token {
    return this.all[this.at++] ?? this.end;
  }

  take(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.reject();
  }

  reject({ kind, offset } = this.peek()): never {
    const rest = oneLine(this.source.slice(offset));
    return fail(kind === 'end' ? 'it ends too soon' : `its syntax is wrong at ${quote(rest)}`, offset);
  }

  /** Either part may be `*`. */
  nameOrWildcard(unprefixed: string): ResolvedName {
    const token = this.next();
    if (token.kind !== 'name') this.reject(token);
    const { text: written, offset } = token;
    const isBraced = written.startsWith('Q{');
    const split = written.lastIndexOf(isBraced ? '}' : ':');
    const [prefix, local] = [written.slice(0, Math.max(split, 0)), written.slice(split + 1)];
    if (isBraced) return { namespace: prefix.slice(2), local, written, offset };
    if (prefix === '*' || written === '*') return { namespace: '*', local, written, offset };
    const namespace = prefix ? namespaceIn(this.scope, prefix) : unprefixed;
    return {
      namespace: namespace ?? fail(`the prefix ${quote(prefix)} is not declared`, offset),
      local,
      written,
      offset,
    };
  }

  name(unprefixed: string): ResolvedName {
    if (this.peek().text.includes('*')) this.reject();
    return this.nameOrWildcard(unprefixed);
  }
}
